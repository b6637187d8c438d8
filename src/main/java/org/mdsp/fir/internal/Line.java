package org.mdsp.fir.internal;

import java.util.Arrays;
import org.mdsp.fir.internal.Bands.Band;

/** The samples of a specification along one line of the spectrum. */
public final class Line {
  private double[] frequencies;
  private double[] desired;
  private Band[] bands;
  private boolean[] edges;
  private int size;

  Line(int capacity) {
    frequencies = new double[capacity + 4];
    desired = new double[capacity + 4];
    bands = new Band[capacity + 4];
    edges = new boolean[capacity + 4];
  }

  void add(double frequency, Band band, double gain, boolean edge) {
    if (size == frequencies.length) {
      frequencies = Arrays.copyOf(frequencies, 2 * size);
      desired = Arrays.copyOf(desired, 2 * size);
      bands = Arrays.copyOf(bands, 2 * size);
      edges = Arrays.copyOf(edges, 2 * size);
    }
    frequencies[size] = frequency;
    desired[size] = gain;
    edges[size] = edge;
    bands[size++] = band;
  }

  /** The number of samples. */
  public int size() {
    return size;
  }

  /** The position of every sample along the line. */
  public double[] frequencies() {
    return Arrays.copyOf(frequencies, size);
  }

  /** The gain that is wanted at a sample. */
  public double desired(int i) {
    return desired[i];
  }

  /** The band of a sample. */
  public Band band(int i) {
    return bands[i];
  }

  /** Whether a sample is on the edge of its band rather than on the grid. */
  public boolean isEdge(int i) {
    return edges[i];
  }
}
