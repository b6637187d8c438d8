package org.mdsp.lattice.internal;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.geometry.euclidean.threed.Vector3D;
import org.mdsp.signal.internal.Grid;

/** Finds a raster's samples by lattice coordinates, and the sample nearest to a point. */
final class Neighbours {
  private final Raster raster;
  private final Grid samples;
  private final int length;
  private final int lines;
  private final int[] firstLines;
  private final int[] firstSamples;

  /** The first plane, and the index in it of n0 = 0 on each line. */
  private final float[] plane;

  private final int[] starts;

  /** For each face of the cell, the step across it, and what measures a point against it. */
  private final int[][] steps;

  private final double[][] gauges;

  /** The samples have lines for rows. */
  Neighbours(Raster raster, Grid samples) {
    this.raster = raster;
    this.samples = samples;
    length = raster.size(0);
    lines = raster.size(1);
    firstLines = new int[raster.size(2)];
    firstSamples = new int[lines * firstLines.length];
    for (int line = 0; line < firstSamples.length; line++) {
      firstLines[line / lines] = raster.firstLine(line / lines);
      firstSamples[line] = raster.firstSample(line % lines, line / lines);
    }
    plane = samples.plane(0);
    starts = new int[lines];
    Arrays.setAll(starts, j -> j * length - firstSamples[j]);
    List<Vector3D> faces = raster.cell().neighbours();
    steps = new int[faces.size()][];
    gauges = new double[faces.size()][3];
    for (int f = 0; f < steps.length; f++) {
      Vector3D face = faces.get(f);
      steps[f] = whole(face);
      for (int d = 0; d < 3; d++) {
        gauges[f][d] = 2 * raster.basis().vector(d).dotProduct(face) / face.getNormSq();
      }
    }
  }

  /** The lattice coordinates of a vector of the lattice. */
  int[] whole(Vector3D vector) {
    double[] n = raster.basis().coordinates(vector);
    return new int[] {(int) Math.round(n[0]), (int) Math.round(n[1]), (int) Math.round(n[2])};
  }

  /** The sample at n; outside the array, the one at its edge. */
  float at(int n0, int n1, int n2) {
    int k = clamp(n2, firstLines.length);
    int j = n1 - firstLines[k];
    if (j >= 0 && j < lines && k == n2) {
      return samples.plane(k)[j * length + clamp(n0 - firstSamples[k * lines + j], length)];
    }
    int line = n1 - raster.firstLine(n2);
    int i = n0 - raster.firstSample(line, n2);
    return samples.plane(k)[clamp(line, lines) * length + clamp(i, length)];
  }

  /** Whether a plane raster holds all points within so many lines and samples of n. */
  boolean surrounds(int[] n, int reach) {
    if (firstLines.length > 1 || n[1] < reach || n[1] >= lines - reach) {
      return false;
    }
    // A line starts at most one sample further on or back than the line before it.
    int i = n[0] - firstSamples[n[1]];
    return i >= 2 * reach && i < length - 2 * reach;
  }

  /** The sum of four samples that {@link #surrounds} vouches for, from n on in steps of (a, b). */
  double weighInside(int n0, int n1, int a, int b, double[] w) {
    return w[0] * inside(n0, n1)
        + w[1] * inside(n0 + a, n1 + b)
        + (w[2] * inside(n0 + 2 * a, n1 + 2 * b) + w[3] * inside(n0 + 3 * a, n1 + 3 * b));
  }

  private float inside(int n0, int n1) {
    return plane[starts[n1] + n0];
  }

  /** Whether the array holds n. */
  boolean holds(int[] n) {
    if (n[2] < 0 || n[2] >= firstLines.length) {
      return false;
    }
    int j = n[1] - firstLines[n[2]];
    int i = j < 0 || j >= lines ? -1 : n[0] - firstSamples[n[2] * lines + j];
    return i >= 0 && i < length;
  }

  private static int clamp(int i, int count) {
    return i < 0 ? 0 : i < count ? i : count - 1;
  }

  /**
   * Sets n to the lattice point nearest to u, and returns how far out in its cell u lies: 0 at the
   * centre and 1 on a face.
   */
  double nearest(double[] u, int[] n) {
    for (int d = 0; d < 3; d++) {
      n[d] = (int) Math.floor(u[d] + 0.5);
    }
    double most = 0;
    for (int f = 0; f < steps.length; f++) {
      double[] g = gauges[f];
      double out = g[0] * (u[0] - n[0]) + g[1] * (u[1] - n[1]) + g[2] * (u[2] - n[2]);
      most = Math.max(most, Math.abs(out));
      if (most > 1 + 1e-9) {
        // Crossing a face that the point lies beyond always comes nearer.
        for (int d = 0; d < 3; d++) {
          n[d] += out > 0 ? steps[f][d] : -steps[f][d];
        }
        most = 0;
        f = -1;
      }
    }
    return most;
  }
}
