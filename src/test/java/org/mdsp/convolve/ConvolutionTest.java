package org.mdsp.convolve;

import static org.mdsp.testing.Images.assertClose;
import static org.mdsp.testing.Images.noise;
import static org.mdsp.testing.Images.row;
import static org.mdsp.testing.Images.samples;

import org.junit.jupiter.api.Test;
import org.mdsp.signal.Boundary;
import org.mdsp.signal.internal.Grid;

class ConvolutionTest {
  @Test
  void isTrueConvolution() {
    assertClose(
        Convolution.with(Kernel.of(1, 2, 3)).apply(row(0, 0, 1, 0, 0)), row(0, 1, 2, 3, 0), 0);
    assertClose(Convolution.with(Kernel.of(1, 2)).apply(row(0, 0, 1, 0, 0)), row(0, 1, 2, 0, 0), 0);
  }

  @Test
  void agreesWithPlainLoops() {
    Grid x = noise(1, 7, 6, 5);
    Kernel h = Kernel.of(noise(2, 4, 3, 2));
    for (Boundary boundary : Boundary.values()) {
      for (Extent extent : Extent.values()) {
        assertClose(
            samples(Convolution.with(h).boundary(boundary).extent(extent).apply(x)),
            PlainLoops.convolve(x, h, boundary, extent),
            1e-5);
      }
    }
  }
}
