package org.mdsp.fir.internal;

import java.util.Arrays;
import org.mdsp.fir.FilterSpec;
import org.mdsp.signal.InputException;
import org.mdsp.signal.Job;
import org.mdsp.signal.internal.Doubles;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Missing;
import org.mdsp.signal.internal.Names;
import org.mdsp.signal.internal.Shapes;

/** A desired response and its weights, given as centred images and interpolated periodically. */
public final class CustomResponse {
  /** The most samples in the image of a response. */
  public static final int MAX_SAMPLES = 1 << 22;

  /** In an image with a shorter side, the slope between two samples is transition enough. */
  private static final int COARSE = 16;

  private final int[] shape;
  private final double[] gains;
  private final double[] weights;
  private final double peak;
  private final Symmetry symmetry;

  private CustomResponse(int[] shape, double[] gains, double[] weights) {
    this.shape = shape;
    this.gains = gains;
    this.weights = weights;
    peak = Doubles.peak(gains);
    symmetry = symmetryOf(gains).and(symmetryOf(weights));
  }

  /** Reads the images of a custom specification, averaging each with its point reflection. */
  static CustomResponse of(FilterSpec spec) {
    Grid desired = Grid.of(spec.desired());
    int n = spec.dims().axes().size();
    int[] shape =
        Shapes.of(n, d -> n == 1 && desired.width() == 1 ? desired.height() : desired.size(d));
    if (Shapes.count(shape) != desired.size() || Arrays.stream(shape).anyMatch(s -> s < 2)) {
      throw new InputException(
          "desired is %s, which does not suit dims=%s; give an image with %d axes, or change dims.",
          Names.size(desired.shape()), Names.of(spec.dims()), n);
    } else if (desired.size() > MAX_SAMPLES) {
      throw new InputException(
          "desired is %s; reduce it to at most %d samples.", Names.size(shape), MAX_SAMPLES);
    }
    double[] given = desired.toDoubles();
    double[] weights = new double[given.length];
    Arrays.fill(weights, 1);
    if (spec.weights() != null) {
      Grid image = Grid.of(spec.weights());
      weights = image.toDoubles();
      if (weights.length != given.length
          || image.width() != desired.width()
          || Arrays.stream(weights).anyMatch(w -> w < 0)) {
        throw new InputException(
            "weights does not suit desired; give an image of %s without negative values.",
            Names.size(shape));
      }
    }
    for (int i = 0; i < given.length; i++) {
      weights[i] = Double.isFinite(given[i] + weights[i]) ? weights[i] : 0;
    }
    return new CustomResponse(shape, Missing.of(desired).filled().toDoubles(), weights).zeroPhase();
  }

  private CustomResponse zeroPhase() {
    double[] g = new double[gains.length];
    double[] w = new double[gains.length];
    double change = 0;
    double used = 0;
    for (int i = 0; i < g.length; i++) {
      int j = reflected(i, -1);
      g[i] = (gains[i] + gains[j]) / 2;
      w[i] = Math.min(weights[i], weights[j]);
      change += Math.abs(g[i] - gains[i]);
      used += w[i] > 0 ? Math.abs(g[i]) : 0;
    }
    if (used == 0) {
      throw new InputException(
          "desired is zero wherever it counts; give a gain that is the same at f and -f, and"
              + " positive weights.");
    } else if (change > 0.05 * used) {
      Job.current()
          .warn(
              "desired is not symmetric about its centre, so it was averaged with its reflection.");
    }
    return new CustomResponse(shape, g, w);
  }

  /** The sample opposite this one along an axis, or along all for -1. */
  private int reflected(int flat, int axis) {
    int[] index = Shapes.index(flat, shape);
    for (int d = 0; d < shape.length; d++) {
      index[d] = axis < 0 || d == axis ? (shape[d] / 2 * 2 - index[d]) % shape[d] : index[d];
    }
    return Shapes.flat(index, shape);
  }

  private Symmetry symmetryOf(double[] samples) {
    boolean octal = shape.length == 1 || shape.length == 2 && shape[0] == shape[1];
    for (int i = 0; i < samples.length; i++) {
      for (int d = 0; d < shape.length; d++) {
        if (samples[i] != samples[reflected(i, d)]) {
          return Symmetry.POINT;
        }
      }
      octal =
          octal
              && (shape.length == 1
                  || samples[i] == samples[i % shape[0] * shape[0] + i / shape[0]]);
    }
    return octal ? Symmetry.OCTAL : Symmetry.QUADRANT;
  }

  /** With no weight within half this width of a jump by more than half the peak. */
  CustomResponse withTransition(double width) {
    if (width == 0 || side() < COARSE) {
      return this;
    }
    int n = shape.length;
    // Squared distances to the nearest jump, found one axis after another.
    double[] distance = new double[gains.length];
    for (int i = 0; i < gains.length; i++) {
      distance[i] = Double.POSITIVE_INFINITY;
      for (int k = 0; k < 2 * n; k++) {
        boolean jump = Math.abs(gains[i] - gains[moved(i, k / 2, k % 2 * 2 - 1)]) > peak / 2;
        distance[i] = jump ? 0 : distance[i];
      }
    }
    for (int d = 0; d < n; d++) {
      double[] known = distance.clone();
      int reach = (int) (width / 2 * shape[d]);
      for (int i = 0; i < known.length; i++) {
        for (int k = -reach; k <= reach && known[i] < 1; k++) {
          int j = moved(i, d, k);
          distance[j] = Math.min(distance[j], known[i] + Math.pow((double) k / shape[d], 2));
        }
      }
      Job.current().checkCancelled();
    }
    double radius = Math.max(1e-9, width / 2 - 1.0 / shape[0]);
    double[] w = new double[weights.length];
    Arrays.setAll(w, i -> distance[i] < radius * radius ? 0 : weights[i]);
    return new CustomResponse(shape, gains, w);
  }

  private int moved(int flat, int axis, int steps) {
    int stride = 1;
    for (int d = 0; d < axis; d++) {
      stride *= shape[d];
    }
    int index = flat / stride % shape[axis];
    return flat + (Math.floorMod(index + steps, shape[axis]) - index) * stride;
  }

  /** The longest side of the image. */
  public int side() {
    return Arrays.stream(shape).max().getAsInt();
  }

  double peak() {
    return peak;
  }

  Symmetry symmetry() {
    return symmetry;
  }

  double gain(double[] f) {
    return interpolate(gains, f, false);
  }

  /** Zero next to any sample without weight. */
  double weight(double[] f) {
    return interpolate(weights, f, true);
  }

  private double interpolate(double[] samples, double[] f, boolean zeroSpreads) {
    double sum = 0;
    for (int corner = 0; corner < 1 << shape.length; corner++) {
      double share = 1;
      int flat = 0;
      for (int d = shape.length - 1; d >= 0; d--) {
        double position = f[d] * shape[d] + shape[d] / 2;
        int index = (int) Math.floor(position) + (corner >> d & 1);
        share *= 1 - Math.abs(position - index);
        flat = flat * shape[d] + Math.floorMod(index, shape[d]);
      }
      if (zeroSpreads && samples[flat] == 0 && share > 1e-9) {
        return 0;
      }
      sum += share * samples[flat];
    }
    return sum;
  }
}
