package org.mdsp.restore;

import java.io.File;
import org.mdsp.convolve.Convolution;
import org.mdsp.convolve.Extent;
import org.mdsp.convolve.Kernel;
import org.mdsp.convolve.internal.Padding;
import org.mdsp.io.ImageFiles;
import org.mdsp.signal.internal.Grid;
import org.mdsp.testing.Images;

/** Photographs blurred as a camera would, by kernels drawn otherwise than the product's own. */
public final class Scenes {
  /** A blurred, noisy image with honest edges, and the part of the scene that it shows. */
  public record Shot(Grid blurred, Grid sharp) {
    /** How close a restoration comes, in dB, up to the very edge. */
    public double psnr(Restoration restoration) {
      return Images.psnr(Grid.of(restoration.image()), sharp, 0);
    }
  }

  private Scenes() {}

  /** The first channel of a test image. */
  public static Grid photo(String name) {
    return Grid.of(ImageFiles.read(new File("test-images", name + ".png")).channel(0));
  }

  /** The valid part of the convolution, plus noise of this standard deviation. */
  public static Shot shoot(Grid scene, Kernel h, double noise) {
    Grid blurred = Grid.of(Convolution.with(h.normalized()).extent(Extent.VALID).apply(scene));
    int[] start = new int[scene.numDimensions()];
    for (int d = 0; d < start.length; d++) {
      start[d] = h.size(d) - 1 - h.origin(d);
    }
    blurred.add(noise, Images.noise(7, blurred.shape()));
    return new Shot(blurred, Padding.cut(scene, start, blurred.shape()));
  }

  /** Points along a segment, each shared among its four nearest pixels. */
  public static Kernel line(double length, double angle) {
    int size = 2 * (int) (length / 2) + 3;
    double[] taps = new double[size * size];
    for (int k = 0; k < 2000; k++) {
      double t = ((k + 0.5) / 2000 - 0.5) * length;
      double x = size / 2 + t * Math.cos(Math.toRadians(angle));
      double y = size / 2 - t * Math.sin(Math.toRadians(angle));
      for (int i = (int) x; i <= (int) x + 1; i++) {
        for (int j = (int) y; j <= (int) y + 1; j++) {
          taps[j * size + i] += (1 - Math.abs(x - i)) * (1 - Math.abs(y - j));
        }
      }
    }
    return Kernel.of(taps, size, size);
  }

  /** The pixels whose centres lie within a radius. */
  public static Kernel disk(double radius) {
    int size = 2 * (int) radius + 1;
    return Kernel.sample(n -> Math.hypot(n[0], n[1]) <= radius ? 1 : 0, size, size);
  }
}
