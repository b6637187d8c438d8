package org.mdsp.fir;

/** A plane wave that was found in an image. Immutable. */
public final class Sinusoid {
  private final double frequencyX;
  private final double frequencyY;
  private final double amplitude;

  /** From its frequency in cycles per pixel, with y counting rows, and its amplitude. */
  public Sinusoid(double frequencyX, double frequencyY, double amplitude) {
    this.frequencyX = frequencyX;
    this.frequencyY = frequencyY;
    this.amplitude = amplitude;
  }

  /** Cycles per column. */
  public double frequencyX() {
    return frequencyX;
  }

  /** Cycles per row. */
  public double frequencyY() {
    return frequencyY;
  }

  /** Half the difference between crest and trough. */
  public double amplitude() {
    return amplitude;
  }

  /** The distance between crests, in pixels. */
  public double period() {
    return 1 / Math.hypot(frequencyX, frequencyY);
  }

  /** The direction in which the crests run, from 0 up to 180 degrees, to a hundredth. */
  public double angle() {
    return Math.floorMod(
            Math.round(100 * Math.toDegrees(Math.atan2(frequencyX, frequencyY))), 18_000)
        / 100.0;
  }
}
