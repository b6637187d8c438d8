package org.mdsp.iir.internal;

import java.util.ArrayList;
import java.util.List;
import org.mdsp.iir.IirFilter;
import org.mdsp.signal.Boundary;
import org.mdsp.signal.internal.Grid;

/**
 * Runs a filter that is made of sums and products of {@link LineFilter}s, with each product using
 * an axis once. Every boundary is then exact without padding, however long the response.
 */
final class LineNetwork {
  private final IirFilter filter;
  private final int axis;
  private final LineFilter line;
  private final List<LineNetwork> parts = new ArrayList<>();

  LineNetwork(IirFilter filter, int[] shape, Boundary boundary) {
    this.filter = filter;
    axis = LineFilter.axisOf(filter);
    line = axis < 0 ? null : new LineFilter(filter, shape[axis], boundary);
    for (int i = 0; line == null && i < filter.parts().size(); i++) {
      parts.add(new LineNetwork(filter.parts().get(i), shape, boundary));
    }
  }

  /** Whether a filter has this form. */
  static boolean fits(IirFilter filter) {
    return axes(filter) >= 0;
  }

  /** The axes used, as bits; -1 if the filter does not fit. */
  private static int axes(IirFilter filter) {
    int axis = LineFilter.axisOf(filter);
    if (axis >= 0) {
      return 1 << axis;
    } else if (filter.form() == IirFilter.Form.RATIO) {
      return filter.numerator().taps().length * filter.denominator().taps().length == 1 ? 0 : -1;
    }
    int all = 0;
    for (IirFilter part : filter.parts()) {
      int used = axes(part);
      if (used < 0 || filter.form() == IirFilter.Form.CASCADE && (all & used) != 0) {
        return -1;
      }
      all |= used;
    }
    return all;
  }

  /** The filtered grid. */
  Grid apply(Grid input) {
    Grid output = Grid.create(input.shape());
    apply(input, output, false);
    return output;
  }

  private void apply(Grid from, Grid to, boolean add) {
    if (line != null) {
      line.apply(from, axis, to, add);
    } else if (parts.isEmpty()) {
      multiply(from, filter.numerator().at(0), to, add);
    } else if (filter.form() == IirFilter.Form.PARALLEL) {
      Grid source = from == to ? from.copy() : from;
      for (int i = 0; i < parts.size(); i++) {
        parts.get(i).apply(source, to, add || i > 0);
      }
    } else {
      Grid between = add ? Grid.create(from.shape()) : to;
      for (int i = 0; i < parts.size(); i++) {
        boolean last = i == parts.size() - 1;
        parts.get(i).apply(i == 0 ? from : between, last ? to : between, last && add);
      }
    }
  }

  private static void multiply(Grid from, double gain, Grid to, boolean add) {
    for (int p = 0; p < from.planeCount(); p++) {
      float[] x = from.plane(p);
      float[] y = to.plane(p);
      for (int i = 0; i < x.length; i++) {
        y[i] = (float) (gain * x[i] + (add ? y[i] : 0));
      }
    }
  }
}
