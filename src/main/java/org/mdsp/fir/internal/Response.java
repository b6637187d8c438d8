package org.mdsp.fir.internal;

/**
 * The magnitude of a frequency response, at frequencies in cycles per pixel. The two defaults are
 * there to be replaced by something faster.
 */
@FunctionalInterface
public interface Response {
  /** |H(f)|; NaN for a frequency that is not to be looked at. */
  double magnitude(double[] f);

  /** A response that need only be right where this axis has this frequency. */
  default Response fix(int axis, double frequency) {
    return this;
  }

  /** The magnitudes on the line through a point along an axis, at these frequencies. */
  default double[] along(int axis, double[] through, double[] frequencies) {
    double[] f = through.clone();
    double[] magnitudes = new double[frequencies.length];
    for (int i = 0; i < magnitudes.length; i++) {
      f[axis] = frequencies[i];
      magnitudes[i] = magnitude(f);
    }
    return magnitudes;
  }
}
