package org.mdsp.cepstrum;

import java.util.function.DoubleBinaryOperator;
import org.mdsp.convolve.Kernel;
import org.mdsp.fourier.internal.DoubleFft;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Memory;
import org.mdsp.signal.internal.Names;
import org.mdsp.signal.internal.Parallel;

/** One period of a complex 2-D array in double precision. Operations work in place. */
final class Periodic {
  final int width;
  final int height;

  /** Real and imaginary parts in turn, x running fastest. */
  final double[] data;

  private final DoubleFft fft;

  /** Real values by position. */
  @FunctionalInterface
  interface Samples {
    double at(int x, int y);
  }

  Periodic(int width, int height) {
    this.width = width;
    this.height = height;
    fft = DoubleFft.of(width, height);
    Memory.require(16.0 * width * height, "A cepstrum of " + Names.size(width, height));
    data = new double[2 * width * height];
  }

  /** The kernel's taps at their positions. */
  static Periodic of(Kernel kernel, int width, int height) {
    Periodic array = new Periodic(width, height);
    double[] taps = kernel.taps();
    int w = kernel.size(0);
    for (int i = 0; i < taps.length; i++) {
      array.data[array.index(i % w - kernel.origin(0), i / w - kernel.origin(1))] += taps[i];
    }
    return array;
  }

  /** A plane in the first corner, with zeros around it. */
  static Periodic of(Grid plane, int width, int height) {
    Periodic array = new Periodic(width, height);
    for (int y = 0; y < plane.height(); y++) {
      for (int x = 0; x < plane.width(); x++) {
        array.data[2 * (y * width + x)] = plane.get(x, y);
      }
    }
    return array;
  }

  /** A 32-bit plane of samples. */
  static Grid sample(int width, int height, Samples samples) {
    Grid grid = Grid.create(width, height);
    for (int i = 0; i < width * height; i++) {
      grid.plane(0)[i] = (float) samples.at(i % width, i / width);
    }
    return grid;
  }

  /** The position nearest to zero of index k in a period of n. */
  static int position(int k, int n) {
    return k < n - n / 2 ? k : k - n;
  }

  /** Where the real part at a position lies. */
  int index(int x, int y) {
    return 2 * (Math.floorMod(y, height) * width + Math.floorMod(x, width));
  }

  double real(int x, int y) {
    return data[index(x, y)];
  }

  void set(int x, int y, double re, double im) {
    int i = index(x, y);
    data[i] = re;
    data[i + 1] = im;
  }

  /**
   * The logarithm of every magnitude, with zeros raised to 1e-10 of the peak, or to 1 if all are.
   */
  Periodic logMagnitude() {
    double peak = map((re, im) -> re * re + im * im).max();
    double floor = peak > 0 ? 1e-20 * peak : 1;
    return map((power, zero) -> Math.log(Math.max(power, floor)) / 2);
  }

  Periodic copy() {
    Periodic copy = new Periodic(width, height);
    System.arraycopy(data, 0, copy.data, 0, data.length);
    return copy;
  }

  Periodic forward() {
    fft.forward(data);
    return this;
  }

  Periodic inverse() {
    fft.inverse(data);
    return this;
  }

  /** Replaces every sample by a real function of its real and imaginary part. */
  Periodic map(DoubleBinaryOperator function) {
    Parallel.ranges(
        width * height,
        1 << 15,
        (from, to) -> {
          for (int i = 2 * from; i < 2 * to; i += 2) {
            data[i] = function.applyAsDouble(data[i], data[i + 1]);
            data[i + 1] = 0;
          }
        });
    return this;
  }

  /** The complex exponential of every sample. */
  Periodic exp() {
    Parallel.ranges(
        width * height,
        1 << 15,
        (from, to) -> {
          for (int i = 2 * from; i < 2 * to; i += 2) {
            double magnitude = Math.exp(data[i]);
            data[i] = magnitude * Math.cos(data[i + 1]);
            data[i + 1] = magnitude * Math.sin(data[i + 1]);
          }
        });
    return this;
  }

  /** Multiplies by a real function of the position. */
  Periodic weight(DoubleBinaryOperator window) {
    for (int y = 0, i = 0; y < height; y++) {
      for (int x = 0; x < width; x++, i += 2) {
        double weight = window.applyAsDouble(position(x, width), position(y, height));
        data[i] *= weight;
        data[i + 1] *= weight;
      }
    }
    return this;
  }

  /** The largest real part. */
  double max() {
    double max = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < data.length; i += 2) {
      max = Math.max(max, data[i]);
    }
    return max;
  }

  /** The real parts in the box between two corners, both included, at their positions. */
  Kernel box(int left, int top, int right, int bottom) {
    int w = right - left + 1;
    double[] taps = new double[w * (bottom - top + 1)];
    for (int i = 0; i < taps.length; i++) {
      taps[i] = real(left + i % w, top + i / w);
    }
    return Kernel.of(taps, w, taps.length / w).withOrigin(-left, -top);
  }
}
