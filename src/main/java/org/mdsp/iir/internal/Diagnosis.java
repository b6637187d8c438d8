package org.mdsp.iir.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.mdsp.fir.internal.Inspection;
import org.mdsp.fir.internal.ResponseFigure;
import org.mdsp.iir.IirFilter;
import org.mdsp.iir.Stability;
import org.mdsp.signal.Job;
import org.mdsp.signal.Report;
import org.mdsp.signal.internal.Figure;
import org.mdsp.signal.internal.Panel;

/** Reports and draws the stability of a recursive filter. */
public final class Diagnosis {
  /** Roots further out than this are drawn at this distance. */
  private static final double RIM = 2.5;

  /** The most roots at one frequency that are drawn. */
  private static final int MAX_DEGREE = 64;

  private Diagnosis() {}

  /**
   * Writes {@code stability}, {@code margin} and {@code frequency_x}, {@code _y} and {@code _z}.
   */
  public static void report(IirFilter filter, Report report) {
    Stability stability = filter.stability();
    report.put("stability", stability.verdict()).put("margin", stability.margin());
    for (int d = 0; d < filter.numDimensions(); d++) {
      report.put("frequency_" + "xyz".charAt(d), stability.frequency()[d]);
    }
  }

  /** A figure with the root maps of the least stable section added. */
  public static Figure withRootMaps(Figure first, IirFilter filter) {
    return new Figure(
        first == null ? "Root maps" : first.title(),
        figure -> {
          if (first != null) {
            first.panels().forEach(figure::add);
          }
          drawRootMaps(figure, filter, "");
        });
  }

  /** The response of a design, its root maps, and its error after each round. */
  public static Figure ofDesign(IirFilter filter, double[] errors) {
    return new Figure(
        "Filter response",
        figure -> {
          ResponseFigure.of(new Inspection(filter, null)).panels().forEach(figure::add);
          drawRootMaps(figure, filter, "");
          if (errors.length > 1) {
            double[] rounds = IntStream.range(0, errors.length).asDoubleStream().toArray();
            figure.panel("Convergence", "round", "error").line("", rounds, errors).logY();
          }
        });
  }

  /** For each axis, the roots in its variable as another one goes round the unit circle. */
  public static void drawRootMaps(Figure figure, IirFilter filter, String suffix) {
    IirFilter weakest =
        filter.sections().stream()
            .filter(s -> s.stability() == filter.stability())
            .findFirst()
            .orElse(filter.sections().get(0));
    Mask b = Mask.of(weakest.denominator());
    double[] worst = filter.stability().frequency();
    double[] turn = IntStream.rangeClosed(0, 180).mapToDouble(i -> Math.PI * i / 90).toArray();
    for (int axis = 0; axis < filter.numDimensions(); axis++) {
      int degree = b.highest(axis) - b.lowest(axis);
      int other = axis == 0 ? 1 : 0;
      int steps = degree > MAX_DEGREE ? 0 : degree > 12 ? 96 : 360;
      List<Complex> roots = new ArrayList<>();
      for (int k = 0; k < steps; k++) {
        Job.current().checkCancelled();
        double[] f = worst.clone();
        f[other] += (double) k / steps;
        roots.addAll(Roots.of(b.slice(axis, f)));
      }
      String z = "z" + (axis + 1);
      String heading =
          steps == 0
              ? "Too many roots in " + z + " to draw"
              : "Roots in " + z + ", |z" + (other + 1) + "| = 1" + suffix;
      double side =
          1.15 * Math.min(RIM, roots.stream().mapToDouble(Complex::abs).reduce(1, Math::max));
      Panel panel =
          figure
              .panel(heading, "Re " + z, "Im " + z)
              .xRange(-side, side)
              .yRange(-side, side)
              .equalScales();
      panel.add(
          Panel.Style.DASHED,
          "",
          Arrays.stream(turn).map(Math::cos).toArray(),
          Arrays.stream(turn).map(Math::sin).toArray());
      dots(panel, "", roots.stream().filter(root -> root.abs() < 1));
      // A half-plane mask has roots outside along its two-sided axis, stable or not.
      dots(
          panel,
          b.lowest(axis) < 0 ? "outside, " + -b.lowest(axis) + " expected" : "outside",
          roots.stream().filter(root -> root.abs() >= 1));
    }
  }

  private static void dots(Panel panel, String name, Stream<Complex> roots) {
    List<Complex> shown =
        roots.map(z -> z.abs() > RIM ? z.multiply(RIM / z.abs()) : z).collect(Collectors.toList());
    if (!shown.isEmpty()) {
      panel.add(
          Panel.Style.DOTS,
          name,
          shown.stream().mapToDouble(Complex::getReal).toArray(),
          shown.stream().mapToDouble(Complex::getImaginary).toArray());
    }
  }
}
