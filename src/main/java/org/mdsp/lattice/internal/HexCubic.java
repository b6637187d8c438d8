package org.mdsp.lattice.internal;

import org.mdsp.signal.internal.Grid;

/**
 * Cubic interpolation with the twelvefold symmetry of a hexagonal lattice. Its three families of
 * lines are numbered by n0, n1 and n0 - n1; Keys' cubic convolution is done on each pair of them,
 * and the three results are averaged.
 */
final class HexCubic implements Field {
  private final Neighbours samples;

  /** The grid has the raster's lines for rows. */
  HexCubic(Raster raster, Grid grid) {
    samples = new Neighbours(raster, grid);
  }

  /** Sets the weights of four samples, for a point a part s of the way from second to third. */
  static void keys(double s, double[] w) {
    w[0] = -0.5 * s * (1 - s) * (1 - s);
    w[1] = 1 + s * s * (1.5 * s - 2.5);
    w[3] = -0.5 * s * s * (1 - s);
    w[2] = 1 - w[0] - w[1] - w[3];
  }

  /** Sets the weights along one coordinate, and returns the first line that they belong to. */
  private static int weigh(double u, double[] w) {
    double whole = Math.floor(u);
    keys(u - whole, w);
    return (int) whole - 1;
  }

  @Override
  public void read(double[] start, double[] step, float[] to, int offset, int count) {
    double[][] w = new double[3][4];
    int[] n = new int[3];
    for (int i = 0; i < count; i++) {
      double u0 = start[0] + i * step[0];
      double u1 = start[1] + i * step[1];
      n[0] = weigh(u0, w[0]);
      n[1] = weigh(u1, w[1]);
      int slant = weigh(u0 - u1, w[2]);
      to[offset + i] =
          (float) ((samples.surrounds(n, 6) ? inside(n, slant, w) : atEdge(n, slant, w)) / 3);
    }
  }

  private double inside(int[] n, int slant, double[][] w) {
    double sum = 0;
    for (int j = 0; j < 4; j++) {
      int line = n[1] + j;
      sum +=
          w[1][j]
              * (samples.weighInside(n[0], line, 1, 0, w[0])
                  + samples.weighInside(slant + line, line, 1, 0, w[2]));
      sum += w[0][j] * samples.weighInside(n[0] + j, n[0] + j - slant, 0, -1, w[2]);
    }
    return sum;
  }

  private double atEdge(int[] n, int slant, double[][] w) {
    double sum = 0;
    for (int j = 0; j < 4; j++) {
      for (int i = 0; i < 4; i++) {
        sum += w[1][j] * w[0][i] * samples.at(n[0] + i, n[1] + j, 0);
        sum += w[1][j] * w[2][i] * samples.at(slant + i + n[1] + j, n[1] + j, 0);
        sum += w[0][j] * w[2][i] * samples.at(n[0] + j, n[0] + j - slant - i, 0);
      }
    }
    return sum;
  }
}
