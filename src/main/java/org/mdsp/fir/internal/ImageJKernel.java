package org.mdsp.fir.internal;

import java.util.Arrays;
import org.mdsp.convolve.Kernel;
import org.mdsp.signal.InputException;
import org.mdsp.signal.Job;
import org.mdsp.signal.internal.Doubles;

/** A kernel as ImageJ's Process &gt; Filters &gt; Convolve needs it. */
public final class ImageJKernel {
  private ImageJKernel() {}

  /**
   * Square, odd, centred, and flipped because ImageJ correlates. ImageJ also divides by the sum of
   * the taps unless that is exactly zero, so they are rounded to a common binary step on which a
   * sum of 0 or 1 is exact in 32 bits.
   */
  public static Kernel of(Kernel h) {
    if (h.size(2) * h.size(3) > 1) {
      throw new InputException("export=imagej holds one plane; use dims=xy, or leave export out.");
    }
    int radius = 0;
    for (int d = 0; d < 2; d++) {
      radius = Math.max(radius, Math.max(h.origin(d), h.size(d) - 1 - h.origin(d)));
    }
    double peak = Doubles.peak(h.taps());
    double step = 2 * Math.ulp((float) peak);
    int side = 2 * radius + 1;
    double[] taps =
        Kernel.sample(n -> step * Math.rint(h.at(-n[0], -n[1]) / step), side, side).taps();
    double whole = Math.rint(h.sum());
    if ((whole == 0 || whole == 1) && Math.abs(h.sum() - whole) < 1e-6) {
      taps[taps.length / 2] += whole - Arrays.stream(taps).sum();
    } else {
      Job.current()
          .warn("The taps sum to neither 0 nor 1, so turn off Normalize Kernel in ImageJ.");
    }
    return Kernel.of(taps, side, side);
  }
}
