package org.mdsp.lattice.internal;

import org.mdsp.lattice.Interpolation;
import org.mdsp.signal.internal.Grid;

/** Nearest, linear and cubic interpolation on any lattice, along its shortest vectors. */
final class LocalField implements Field {
  private final Neighbours samples;
  private final Interpolation method;
  private final int dims;
  private final boolean orthogonal;
  private final Axes frame;

  /** Another basis of the lattice, and how to pass between its coordinates and the raster's. */
  private final class Axes {
    private final int[][] steps = new int[3][];
    private final double[][] rates = new double[3][];
    private final int reach;

    Axes(Basis raster, Basis own) {
      for (int d = 0; d < 3; d++) {
        steps[d] = samples.whole(own.vector(d));
        rates[d] = own.coordinates(raster.vector(d));
        for (int e = 0; e < 3; e++) {
          rates[d][e] = Math.rint(rates[d][e]);
        }
      }
      reach =
          2
              * Math.max(
                  Math.abs(steps[0][0]) + Math.abs(steps[1][0]),
                  Math.abs(steps[0][1]) + Math.abs(steps[1][1]));
    }

    /** Splits u into the corner n of the box around it, and its place t in that box. */
    void locate(double[] u, int[] n, double[] t) {
      n[0] = 0;
      n[1] = 0;
      n[2] = 0;
      for (int d = 0; d < dims; d++) {
        double along = u[0] * rates[0][d] + u[1] * rates[1][d] + u[2] * rates[2][d];
        int whole = (int) Math.floor(along);
        t[d] = along - whole;
        n[0] += whole * steps[d][0];
        n[1] += whole * steps[d][1];
        n[2] += whole * steps[d][2];
      }
    }

    /** The sum of the samples around a corner, with so many weights along each axis. */
    double weigh(int[] n, double[][] weights, int taps) {
      int[] a = steps[0];
      int[] b = steps[1];
      int[] c = steps[2];
      int back = taps / 2 - 1;
      double sum = 0;
      if (taps == 4 && dims == 2 && samples.surrounds(n, reach)) {
        for (int j = 0; j < taps; j++) {
          int n0 = n[0] - a[0] + (j - 1) * b[0];
          sum +=
              weights[1][j]
                  * samples.weighInside(n0, n[1] - a[1] + (j - 1) * b[1], a[0], a[1], weights[0]);
        }
        return sum;
      }
      for (int k = 0; k < (dims == 3 ? taps : 1); k++) {
        int depth = dims == 3 ? k - back : 0;
        for (int j = 0; j < taps; j++) {
          int n0 = n[0] - back * a[0] + (j - back) * b[0] + depth * c[0];
          int n1 = n[1] - back * a[1] + (j - back) * b[1] + depth * c[1];
          int n2 = n[2] - back * a[2] + (j - back) * b[2] + depth * c[2];
          double line = 0;
          for (int i = 0; i < taps; i++) {
            line += weights[0][i] * samples.at(n0 + i * a[0], n1 + i * a[1], n2 + i * a[2]);
          }
          sum += line * (dims == 3 ? weights[1][j] * weights[2][k] : weights[1][j]);
        }
      }
      return sum;
    }

    /** Linear on the simplex that walks from the corner along the axes, the furthest first. */
    double simplex(int[] n, double[] t) {
      double last = samples.at(n[0], n[1], n[2]);
      double sum = last;
      for (int walked = 0; walked < dims; walked++) {
        int d = t[1] > t[0] ? 1 : 0;
        d = dims == 3 && t[2] > t[d] ? 2 : d;
        for (int e = 0; e < 3; e++) {
          n[e] += steps[d][e];
        }
        double next = samples.at(n[0], n[1], n[2]);
        sum += t[d] * (next - last);
        last = next;
        t[d] = -1;
      }
      return sum;
    }
  }

  /** The field of a grid that has the raster's lines for rows. */
  static Field of(Raster raster, Grid grid, Interpolation method) {
    boolean twelvefold = method == Interpolation.CUBIC && raster.isHexagonal();
    return twelvefold ? new HexCubic(raster, grid) : new LocalField(raster, grid, method);
  }

  private LocalField(Raster raster, Grid grid, Interpolation method) {
    this.method = method;
    samples = new Neighbours(raster, grid);
    dims = raster.dims();
    Basis basis = raster.basis();
    Basis obtuse = basis.obtuse();
    orthogonal = obtuse.isOrthogonal();
    frame = new Axes(basis, obtuse);
  }

  @Override
  public void read(double[] start, double[] step, float[] to, int offset, int count) {
    double[] u = new double[3];
    double[] t = new double[3];
    int[] n = new int[3];
    double[][] weights = new double[3][4];
    for (int i = 0; i < count; i++) {
      for (int d = 0; d < 3; d++) {
        u[d] = start[d] + i * step[d];
      }
      if (method == Interpolation.NEAREST) {
        samples.nearest(u, n);
        to[offset + i] = samples.at(n[0], n[1], n[2]);
      } else {
        frame.locate(u, n, t);
        to[offset + i] = (float) between(n, t, weights);
      }
    }
  }

  private double between(int[] n, double[] t, double[][] weights) {
    if (method == Interpolation.LINEAR && !orthogonal) {
      return frame.simplex(n, t);
    }
    for (int d = 0; d < dims; d++) {
      double s = t[d];
      double[] w = weights[d];
      if (method == Interpolation.LINEAR) {
        w[0] = 1 - s;
        w[1] = s;
      } else {
        HexCubic.keys(s, w);
      }
    }
    return frame.weigh(n, weights, method == Interpolation.LINEAR ? 2 : 4);
  }
}
