package org.mdsp.fir.internal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.mdsp.convolve.Kernel;
import org.mdsp.signal.internal.Shapes;

/**
 * The free taps of a symmetric kernel. Each basis function is the sum of cos(2 pi f.n) over an
 * orbit: the positions n that the symmetry makes equal.
 */
public final class TapBasis implements ResponseBasis {
  private final int[] radii;
  private final Symmetry symmetry;
  private final List<List<int[]>> orbits;

  /** For all taps within these radii. */
  public TapBasis(int[] radii, Symmetry symmetry) {
    this(radii, symmetry, n -> true);
  }

  /** For the taps within these radii that are in the support, which has the symmetry too. */
  public TapBasis(int[] radii, Symmetry symmetry, Predicate<int[]> support) {
    this.radii = radii;
    this.symmetry = symmetry;
    Map<Integer, List<int[]>> found = new LinkedHashMap<>();
    int[] shape = shape();
    int[] index = new int[shape.length];
    do {
      int[] n = Shapes.of(shape.length, d -> index[d] - radii[d]);
      if (support.test(n) && (symmetry != Symmetry.HEXAGONAL || HexPlane.steps(n) <= radii[0])) {
        int[] folded = n.clone();
        symmetry.fold(folded);
        found.computeIfAbsent(place(folded), key -> new ArrayList<>()).add(n);
      }
    } while (Shapes.next(index, shape));
    orbits = new ArrayList<>(found.values());
  }

  private int[] shape() {
    return Shapes.of(radii.length, d -> 2 * radii[d] + 1);
  }

  private int place(int[] n) {
    return Shapes.flat(Shapes.of(n.length, d -> n[d] + radii[d]), shape());
  }

  @Override
  public int size() {
    return orbits.size();
  }

  @Override
  public double[] values(double[] f) {
    return sums(n -> wave(f, n));
  }

  /** cos(2 pi f.n). */
  public static double wave(double[] f, int[] n) {
    double turns = 0;
    for (int d = 0; d < Math.min(f.length, n.length); d++) {
      turns += f[d] * n[d];
    }
    return Math.cos(2 * Math.PI * turns);
  }

  /** For each orbit, the sum of a function over its positions. */
  public double[] sums(ToDoubleFunction<int[]> term) {
    double[] sums = new double[orbits.size()];
    for (int i = 0; i < sums.length; i++) {
      for (int[] n : orbits.get(i)) {
        sums[i] += term.applyAsDouble(n);
      }
    }
    return sums;
  }

  /** The coefficients of the nearest kernel that has the symmetry. */
  public double[] coefficients(Kernel h) {
    double[] a = sums(h::at);
    for (int i = 0; i < a.length; i++) {
      a[i] /= orbits.get(i).size();
    }
    return a;
  }

  /** The kernel with these coefficients. */
  public Kernel kernel(double[] coefficients) {
    double[] taps = new double[(int) Shapes.count(shape())];
    for (int i = 0; i < coefficients.length; i++) {
      for (int[] n : orbits.get(i)) {
        taps[place(n)] = coefficients[i];
      }
    }
    return Kernel.of(taps, shape());
  }

  /**
   * A product of two cosines is a sum of cosines, so the Gram matrix follows from the moments of
   * the weights out to twice the radii, and no matrix of all frequencies is ever formed.
   */
  @Override
  public BasisMatrix at(double[][] points) {
    Moments near = new Moments(points, radii, symmetry);
    Moments far = new Moments(points, Shapes.of(radii.length, d -> 2 * radii[d]), symmetry);
    int[][] inNear = places(near);
    int[][] inFar = places(far);
    int centre = far.place(new int[radii.length]);
    return new BasisMatrix() {
      @Override
      public double[] times(double[] coefficients) {
        double[] taps = new double[near.size()];
        for (int i = 0; i < inNear.length; i++) {
          for (int place : inNear[i]) {
            taps[place] = coefficients[i];
          }
        }
        return near.response(taps);
      }

      @Override
      public double[] transposeTimes(double[] w) {
        return orbitSums(near.of(w), inNear, inNear.length, 0, 1);
      }

      @Override
      public double[][] gram(double[] w) {
        double[] moments = far.of(w);
        double[][] gram = new double[inFar.length][];
        for (int i = 0; i < gram.length; i++) {
          gram[i] = orbitSums(moments, inFar, i + 1, inFar[i][0] - centre, inFar[i].length);
        }
        return gram;
      }
    };
  }

  private int[][] places(Moments box) {
    return orbits.stream()
        .map(o -> o.stream().mapToInt(box::place).toArray())
        .toArray(int[][]::new);
  }

  private static double[] orbitSums(
      double[] moments, int[][] places, int count, int shift, int factor) {
    double[] sums = new double[count];
    for (int j = 0; j < count; j++) {
      for (int place : places[j]) {
        sums[j] += factor * moments[place + shift];
      }
    }
    return sums;
  }
}
