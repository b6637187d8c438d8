package org.mdsp.io.internal.plot;

import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;

/** The values along one axis or colour bar, and the round numbers among them. */
final class Scale {
  private final double from;
  private final double to;
  private final boolean log;

  private Scale(double from, double to, boolean log) {
    double pad = from != to ? 0 : from == 0 || log ? 1 : Math.abs(from) / 10;
    this.from = from - pad;
    this.to = to + pad;
    this.log = log;
  }

  /** The fixed range if there is one; else that of the data, widened by a fraction of itself. */
  static Scale of(double[] fixed, DoubleStream data, boolean log, double margin) {
    if (fixed != null && Double.isFinite(warp(fixed[0], log) + warp(fixed[1], log))) {
      return new Scale(warp(fixed[0], log), warp(fixed[1], log), log);
    }
    DoubleSummaryStatistics all =
        data.map(value -> warp(value, log)).filter(Double::isFinite).summaryStatistics();
    if (all.getCount() == 0) {
      return new Scale(0, 1, log);
    }
    double extra = margin * (all.getMax() - all.getMin());
    return new Scale(all.getMin() - extra, all.getMax() + extra, log);
  }

  private static double warp(double value, boolean log) {
    return log ? Math.log10(value) : value;
  }

  /** The same scale, grown to have zero in its middle. */
  Scale centred() {
    double reach = Math.max(Math.abs(from), Math.abs(to));
    return new Scale(-reach, reach, log);
  }

  double span() {
    return Math.abs(to - from);
  }

  /** 0 at the start of the scale and 1 at its end. */
  double fraction(double value) {
    return (warp(value, log) - from) / (to - from);
  }

  /** At most about so many multiples of 1, 2 or 5 times a power of ten; or whole decades. */
  double[] ticks(int most) {
    double low = Math.min(from, to);
    double high = Math.max(from, to);
    if (log && span() < 2) {
      return new Scale(Math.pow(10, low), Math.pow(10, high), false).ticks(Math.min(most, 5));
    }
    double least = Math.max(span() / most, log ? 1 : Double.MIN_NORMAL);
    double decade = Math.pow(10, Math.floor(Math.log10(least)));
    double step =
        decade * DoubleStream.of(1, 2, 5).filter(m -> m * decade >= least).min().orElse(10);
    return DoubleStream.iterate(Math.ceil(low / step - 1e-9), i -> i + 1)
        .limit(most + 1)
        .map(i -> i * step)
        .filter(tick -> tick <= high + 1e-9 * step)
        .map(tick -> log ? Math.pow(10, tick) : tick)
        .toArray();
  }
}
