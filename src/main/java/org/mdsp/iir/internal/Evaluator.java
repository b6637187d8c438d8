package org.mdsp.iir.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.mdsp.fir.Measurement;
import org.mdsp.fir.internal.Bands;
import org.mdsp.fir.internal.Response;
import org.mdsp.fir.internal.Survey;
import org.mdsp.fir.internal.Symmetry;
import org.mdsp.iir.IirFilter;
import org.mdsp.signal.Dims;
import org.mdsp.signal.internal.Doubles;

/**
 * The frequency response of a rational filter, laid out to be evaluated on grids. Whatever depends
 * on one axis alone is remembered for each frequency along it. Threads may share an evaluator.
 */
public final class Evaluator {
  /** The most numbers that are remembered for an axis. */
  private static final int MEMORY = 1 << 20;

  private final Node root;
  private final int[] farthest = new int[Mask.AXES];

  /** For each axis, the largest parts that use no other. */
  private final List<List<Node>> lines = new ArrayList<>();

  /** For each axis and frequency: exp(-2 pi j f n) up to the farthest n, then those parts. */
  private final List<Map<Double, double[]>> known = new ArrayList<>();

  private final class Node {
    final boolean product;
    final Node[] parts;
    final Mask numerator;
    final Mask denominator;

    /** The axes used, as bits. */
    int axes;

    /** Where the value is remembered, or 0. */
    int slot;

    Node(IirFilter filter) {
      product = filter.form() == IirFilter.Form.CASCADE;
      parts = filter.parts().stream().map(part -> new Node(part)).toArray(Node[]::new);
      numerator = parts.length == 0 ? Mask.of(filter.numerator()) : null;
      denominator = parts.length == 0 ? Mask.of(filter.denominator()) : null;
      for (Node part : parts) {
        axes |= part.axes;
      }
      for (Mask mask : parts.length == 0 ? new Mask[] {numerator, denominator} : new Mask[0]) {
        for (int d : mask.axes()) {
          axes |= 1 << d;
          farthest[d] = Math.max(farthest[d], Math.max(mask.highest(d), -mask.lowest(d)));
        }
      }
    }

    void findLines() {
      if (Integer.bitCount(axes) != 1) {
        Arrays.stream(parts).forEach(Node::findLines);
        return;
      }
      int axis = Integer.numberOfTrailingZeros(axes);
      lines.get(axis).add(this);
      slot = 2 * (farthest[axis] + lines.get(axis).size());
    }

    void evaluate(double[][] tables, double[] h) {
      if (parts.length == 0) {
        sum(denominator, tables, h);
        double re = h[0];
        double im = h[1];
        sum(numerator, tables, h);
        double scale = 1 / (re * re + im * im);
        double real = (h[0] * re + h[1] * im) * scale;
        h[1] = (h[1] * re - h[0] * im) * scale;
        h[0] = real;
        return;
      }
      double re = product ? 1 : 0;
      double im = 0;
      for (Node part : parts) {
        double[] values = part.slot > 0 ? tables[Integer.numberOfTrailingZeros(part.axes)] : h;
        if (part.slot == 0) {
          part.evaluate(tables, h);
        }
        double real =
            product ? re * values[part.slot] - im * values[part.slot + 1] : re + values[part.slot];
        im =
            product
                ? re * values[part.slot + 1] + im * values[part.slot]
                : im + values[part.slot + 1];
        re = real;
      }
      h[0] = re;
      h[1] = im;
    }
  }

  /** Prepares a filter. */
  public Evaluator(IirFilter filter) {
    root = new Node(filter);
    for (int d = 0; d < Mask.AXES; d++) {
      lines.add(new ArrayList<>());
      known.add(new ConcurrentHashMap<>());
    }
    Arrays.stream(root.parts).forEach(Node::findLines);
  }

  /** The real and imaginary part of H(f); axes left out are at zero. */
  public double[] at(double[] f) {
    double[][] tables = new double[Mask.AXES][];
    Arrays.setAll(tables, d -> table(d, d < f.length ? f[d] : 0));
    double[] h = new double[2];
    root.evaluate(tables, h);
    return h;
  }

  private double[] table(int axis, double f) {
    Map<Double, double[]> memory = known.get(axis);
    double[] table = memory.get(f);
    if (table != null) {
      return table;
    }
    table = new double[2 * (farthest[axis] + 1 + lines.get(axis).size())];
    for (int n = 0; n <= farthest[axis]; n++) {
      table[2 * n] = Math.cos(2 * Math.PI * f * n);
      table[2 * n + 1] = -Math.sin(2 * Math.PI * f * n);
    }
    double[] h = new double[2];
    for (Node line : lines.get(axis)) {
      line.evaluate(new double[][] {table, table, table}, h);
      System.arraycopy(h, 0, table, line.slot, 2);
    }
    if (memory.size() * (table.length + 16L) > MEMORY) {
      memory.clear();
    }
    memory.put(f, table);
    return table;
  }

  private static void sum(Mask mask, double[][] powers, double[] h) {
    h[0] = 0;
    h[1] = 0;
    for (int t = 0; t < mask.values.length; t++) {
      double re = mask.values[t];
      double im = 0;
      for (int d = 0; d < Mask.AXES; d++) {
        int lag = mask.lags[t][d];
        if (lag != 0) {
          double cos = powers[d][2 * Math.abs(lag)];
          double sin = lag > 0 ? powers[d][2 * lag + 1] : -powers[d][1 - 2 * lag];
          double real = re * cos - im * sin;
          im = re * sin + im * cos;
          re = real;
        }
      }
      h[0] += re;
      h[1] += im;
    }
  }

  /** Measures the magnitude against a specification; the response matters out to the reach. */
  public Measurement measure(Bands bands, Symmetry symmetry, int... reach) {
    boolean column = bands.spec().dims() == Dims.Y;
    Response response = f -> Math.sqrt(Doubles.energy(at(column ? new double[] {0, f[0]} : f)));
    double[] errors = new Survey(bands, response, symmetry, reach, 0.5).errors();
    return Measurement.of(errors[0], errors[1]);
  }
}
