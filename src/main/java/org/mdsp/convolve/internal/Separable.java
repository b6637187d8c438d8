package org.mdsp.convolve.internal;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.mdsp.convolve.Extent;
import org.mdsp.convolve.Kernel;
import org.mdsp.signal.Job;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Shapes;

/** The separable method, for h(n1, n2, ...) = h1(n1) h2(n2) ... */
final class Separable implements Engine {
  /** The share of the taps' magnitude that a product may miss: a few roundings to 32 bits. */
  private static final double TOLERANCE = 4e-7;

  /** One sweep serves x, y and z; each further axis takes another. */
  private final List<Sweep> sweeps = new ArrayList<>();

  /** For a kernel with these {@link #factors}. */
  Separable(Problem problem, Kernel[] factors, Extent extent) {
    int[] shape = problem.image;
    for (int d = 3; d < factors.length; d++) {
      if (!factors[d].equals(Kernel.of(1))) {
        Problem pass = new Problem(factors[d].along(d), shape, problem.boundary, extent);
        sweeps.add(Sweep.direct(pass));
        shape = pass.result;
      }
    }
    Kernel volume =
        sweeps.isEmpty()
            ? problem.kernel
            : factors[0].convolve(factors[1].along(1)).convolve(factors[2].along(2));
    Problem rest = new Problem(volume, shape, problem.boundary, extent);
    sweeps.add(Sweep.separable(rest, factors[0], factors[1], factors[2]));
  }

  /**
   * The 1-D kernels, three or more, whose product is h, or null if there are none. If h is a
   * product, the lines through its largest tap are the factors, up to scale.
   */
  static Kernel[] factors(Kernel h) {
    double[] taps = h.taps();
    int[] shape = Shapes.of(Math.max(3, h.numDimensions()), h::size);
    int peak = 0;
    double magnitude = 0;
    for (int i = 0; i < taps.length; i++) {
      peak = Math.abs(taps[i]) > Math.abs(taps[peak]) ? i : peak;
      magnitude += Math.abs(taps[i]);
    }
    double[][] lines = new double[shape.length][];
    int carrier = 0;
    while (carrier < shape.length - 1 && shape[carrier] == 1) {
      carrier++;
    }
    for (int d = 0; d < shape.length; d++) {
      lines[d] = new double[shape[d]];
      int[] index = Shapes.index(peak, shape);
      for (index[d] = 0; index[d] < shape[d]; index[d]++) {
        lines[d][index[d]] = taps[Shapes.flat(index, shape)];
      }
      if (d != carrier && magnitude > 0) {
        // A kernel of whole numbers gets whole factors, and so keeps whole images exact.
        double scale = unit(lines[d]);
        double[] line = lines[d];
        Arrays.setAll(line, i -> line[i] / scale);
      }
    }
    int[] index = Shapes.index(peak, shape);
    double excess = magnitude > 0 ? product(lines, index) / taps[peak] : 1;
    double[] scaled = lines[carrier];
    Arrays.setAll(scaled, i -> scaled[i] / excess);
    Arrays.fill(index, 0);
    double missed = 0;
    for (int i = 0; i < taps.length; i++, Shapes.next(index, shape)) {
      missed += Math.abs(taps[i] - product(lines, index));
      if (missed > TOLERANCE * magnitude) {
        return null;
      }
    }
    Kernel[] factors = new Kernel[shape.length];
    Arrays.setAll(factors, d -> Kernel.of(lines[d]).withOrigin(h.origin(d)));
    return factors;
  }

  /** The common divisor of a line of whole numbers, or else its largest magnitude. */
  private static double unit(double[] line) {
    if (line.length == 1) {
      return line[0];
    }
    double largest = 0;
    BigInteger divisor = BigInteger.ZERO;
    boolean whole = true;
    for (double tap : line) {
      largest = Math.max(largest, Math.abs(tap));
      whole &= tap == (int) tap;
      divisor = whole ? divisor.gcd(BigInteger.valueOf((int) tap)) : divisor;
    }
    return whole ? divisor.doubleValue() : largest;
  }

  private static double product(double[][] lines, int[] index) {
    double product = 1;
    for (int d = 0; d < lines.length; d++) {
      product *= lines[d][index[d]];
    }
    return product;
  }

  @Override
  public double cost() {
    double cost = 0;
    for (Sweep sweep : sweeps) {
      cost += sweep.cost();
    }
    return cost;
  }

  @Override
  public double bytes() {
    return sweeps.get(sweeps.size() - 1).bytes();
  }

  @Override
  public Grid applyIfFinite(Grid image) {
    return sweeps.size() == 1
        ? sweeps.get(0).applyIfFinite(image)
        : Engine.super.applyIfFinite(image);
  }

  @Override
  public Grid apply(Grid image) {
    return applyOver(image, null);
  }

  @Override
  public Grid applyOver(Grid image, Grid spare) {
    Grid result = image;
    double count = sweeps.size();
    for (int i = 0; i < count; i++) {
      Sweep sweep = sweeps.get(i);
      Grid input = result;
      Grid room = i + 1 == count ? spare : null;
      result =
          Job.current().part(i / count, (i + 1) / count).run(() -> sweep.applyOver(input, room));
    }
    return result;
  }
}
