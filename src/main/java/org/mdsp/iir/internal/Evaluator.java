package org.mdsp.iir.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.util.FastMath;
import org.mdsp.fir.Measurement;
import org.mdsp.fir.internal.Bands;
import org.mdsp.fir.internal.Response;
import org.mdsp.fir.internal.Survey;
import org.mdsp.fir.internal.Symmetry;
import org.mdsp.iir.IirFilter;
import org.mdsp.signal.Dims;

/** The frequency response of a rational filter, laid out to be evaluated many times. */
public final class Evaluator {
  private final boolean product;
  private final List<Evaluator> parts = new ArrayList<>();
  private final Mask numerator;
  private final Mask denominator;
  private final int[] farthest = new int[Mask.AXES];

  /** Frequencies along an axis, and the responses on them of the parts that use no other axis. */
  private static final class Line {
    final int axis;
    final double[] frequencies;
    final double[][] powers;
    final Map<Evaluator, double[]> kept = new HashMap<>();

    Line(int axis, double[] frequencies, int highest) {
      this.axis = axis;
      this.frequencies = frequencies.clone();
      powers =
          Arrays.stream(frequencies).mapToObj(f -> powers(f, highest)).toArray(double[][]::new);
    }
  }

  /** Prepares a filter. */
  public Evaluator(IirFilter filter) {
    product = filter.form() == IirFilter.Form.CASCADE;
    filter.parts().forEach(part -> parts.add(new Evaluator(part)));
    numerator = parts.isEmpty() ? Mask.of(filter.numerator()) : null;
    denominator = parts.isEmpty() ? Mask.of(filter.denominator()) : null;
    for (int d = 0; d < Mask.AXES; d++) {
      for (Evaluator part : parts) {
        farthest[d] = Math.max(farthest[d], part.farthest[d]);
      }
      for (Mask mask : parts.isEmpty() ? new Mask[] {numerator, denominator} : new Mask[0]) {
        farthest[d] = Math.max(farthest[d], Math.max(mask.highest(d), -mask.lowest(d)));
      }
    }
  }

  /** The real and imaginary part of H(f); axes left out are at zero. */
  public double[] at(double[] f) {
    double[] h = new double[2];
    at(powers(f), h);
    return h;
  }

  /** For each axis, exp(-2 pi j f n) for n from zero to the farthest lag. */
  private double[][] powers(double[] f) {
    double[][] powers = new double[Mask.AXES][];
    Arrays.setAll(powers, d -> powers(d < f.length ? f[d] : 0, farthest[d]));
    return powers;
  }

  private static double[] powers(double f, int highest) {
    double[] z = new double[2 * highest + 2];
    for (int n = 0; n <= highest; n++) {
      z[2 * n] = FastMath.cos(2 * Math.PI * f * n);
      z[2 * n + 1] = -FastMath.sin(2 * Math.PI * f * n);
    }
    return z;
  }

  private void at(double[][] powers, double[] h) {
    if (parts.isEmpty()) {
      sum(denominator, powers, h);
      double re = h[0];
      double im = h[1];
      sum(numerator, powers, h);
      double scale = 1 / (re * re + im * im);
      double real = (h[0] * re + h[1] * im) * scale;
      h[1] = (h[1] * re - h[0] * im) * scale;
      h[0] = real;
      return;
    }
    double re = product ? 1 : 0;
    double im = 0;
    for (Evaluator part : parts) {
      part.at(powers, h);
      double real = product ? re * h[0] - im * h[1] : re + h[0];
      im = product ? re * h[1] + im * h[0] : im + h[1];
      re = real;
    }
    h[0] = re;
    h[1] = im;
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

  /** Parts that do not depend on the axis are evaluated once; those of that axis alone are kept. */
  private double[] along(
      int axis, double[][] fixed, double[][] line, Map<Evaluator, double[]> kept) {
    double[] values = new double[2 * line.length];
    boolean alone = farthest[axis] == Arrays.stream(farthest).sum();
    if (farthest[axis] > 0 && !alone && !parts.isEmpty()) {
      return Spectra.connect(product, parts, part -> part.along(axis, fixed, line, kept));
    } else if (kept.containsKey(this)) {
      return kept.get(this).clone();
    }
    double[][] powers = fixed.clone();
    double[] h = new double[2];
    for (int i = 0; i < line.length; i++) {
      if (i == 0 || farthest[axis] > 0) {
        powers[axis] = line[i];
        at(powers, h);
      }
      values[2 * i] = h[0];
      values[2 * i + 1] = h[1];
    }
    if (alone) {
      kept.put(this, values.clone());
    }
    return values;
  }

  /** Measures the magnitude against a specification; the response matters out to the reach. */
  public Measurement measure(Bands bands, Symmetry symmetry, int... reach) {
    boolean column = bands.spec().dims() == Dims.Y;
    ThreadLocal<Line> lines = new ThreadLocal<>();
    Response response =
        new Response() {
          @Override
          public double magnitude(double[] f) {
            double[] h = at(column ? new double[] {0, f[0]} : f);
            return Math.hypot(h[0], h[1]);
          }

          @Override
          public double[] along(int axis, double[] through, double[] frequencies) {
            if (column) {
              return Response.super.along(axis, through, frequencies);
            }
            // Every line of a survey's grid has the same frequencies, and so the same 1-D factors.
            Line line = lines.get();
            if (line == null
                || line.axis != axis
                || !Arrays.equals(line.frequencies, frequencies)) {
              line = new Line(axis, frequencies, farthest[axis]);
              lines.set(line);
            }
            double[] h = Evaluator.this.along(axis, powers(through), line.powers, line.kept);
            double[] magnitudes = new double[frequencies.length];
            Arrays.setAll(
                magnitudes, i -> Math.sqrt(h[2 * i] * h[2 * i] + h[2 * i + 1] * h[2 * i + 1]));
            return magnitudes;
          }
        };
    double[] errors = new Survey(bands, response, symmetry, reach, 0.5).errors();
    lines.remove();
    return Measurement.of(errors[0], errors[1]);
  }
}
