package org.mdsp.spectrum;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.mdsp.signal.Table;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Shapes;

/** Reductions of a centred density whose bins have the given widths. */
final class Profiles {
  private static final int DEGREES = 180;

  private Profiles() {}

  static Table radial(Grid density, double[] widths) {
    int[] shape = density.shape();
    double reach = 0;
    double step = Double.MAX_VALUE;
    for (int d = 0; d < shape.length; d++) {
      reach = Math.max(reach, shape[d] / 2 * widths[d]);
      step = shape[d] > 1 ? Math.min(step, widths[d]) : step;
    }
    step = Math.max(step, reach / 4096);
    int rings = (int) Math.round(reach / step) + 1;
    double[] sums = new double[rings];
    double[] counts = new double[rings];
    int[] bin = new int[shape.length];
    for (int p = 0; p < density.planeCount(); p++) {
      for (float value : density.plane(p)) {
        double squared = 0;
        for (int d = 0; d < shape.length; d++) {
          double f = (bin[d] - shape[d] / 2) * widths[d];
          squared += f * f;
        }
        int ring = (int) Math.round(Math.sqrt(squared) / step);
        if (ring < rings) {
          sums[ring] += value;
          counts[ring]++;
        }
        Shapes.next(bin, shape);
      }
    }
    int[] filled = IntStream.range(1, rings).filter(r -> counts[r] > 0).toArray();
    double width = step;
    return new Table("Radial profile")
        .with("frequency", Arrays.stream(filled).mapToDouble(r -> r * width).toArray())
        .with("period", Arrays.stream(filled).mapToDouble(r -> 1 / (r * width)).toArray())
        .with("density", Arrays.stream(filled).mapToDouble(r -> sums[r] / counts[r]).toArray());
  }

  /** Each bin's power is spread over the angles that it covers, so that none is left empty. */
  static Table angular(Grid plane, double across, double down) {
    double reach =
        Math.min(
            plane.width() > 1 ? plane.width() * across : Double.MAX_VALUE,
            plane.height() > 1 ? plane.height() * down : Double.MAX_VALUE);
    double[] power = new double[DEGREES];
    for (int y = 0; y < plane.height(); y++) {
      for (int x = 0; x < plane.width(); x++) {
        double fx = (x - plane.width() / 2) * across;
        double fy = (y - plane.height() / 2) * down;
        double squared = fx * fx + fy * fy;
        if (squared > 0 && squared <= reach * reach / 4) {
          double middle = Math.toDegrees(Math.atan2(-fy, fx));
          // A triangle as wide as the step to the neighbouring bins.
          double half = Math.toDegrees(Math.hypot(fy * across, fx * down) / squared);
          spread(plane.get(x, y) * across * down, middle, Math.max(1, Math.min(90, half)), power);
        }
      }
    }
    return new Table("Angular profile")
        .with("angle", IntStream.range(0, DEGREES).asDoubleStream().toArray())
        .with("power", power);
  }

  private static void spread(double amount, double middle, double half, double[] power) {
    int from = (int) Math.ceil(middle - half);
    double total = 0;
    for (int a = from; a <= middle + half; a++) {
      total += half - Math.abs(a - middle);
    }
    for (int a = from; a <= middle + half; a++) {
      power[Math.floorMod(a, DEGREES)] += amount * (half - Math.abs(a - middle)) / total;
    }
  }

  static Grid projection(Grid density, double[] widths, int across, int down) {
    int[] shape = density.shape();
    double weight = 1;
    for (int d = 0; d < shape.length; d++) {
      weight *= d == across || d == down ? 1 : widths[d];
    }
    Grid plane = Grid.create(density.size(across), density.size(down));
    int[] bin = new int[Math.max(shape.length, Math.max(across, down) + 1)];
    for (int p = 0; p < density.planeCount(); p++) {
      for (float value : density.plane(p)) {
        plane.plane(0)[bin[down] * plane.width() + bin[across]] += (float) (weight * value);
        Shapes.next(bin, shape);
      }
    }
    return plane;
  }
}
