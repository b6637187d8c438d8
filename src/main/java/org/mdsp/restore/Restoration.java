package org.mdsp.restore;

import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.FloatType;

/** A restored image, with the settings that were chosen for it and how its iteration went. */
public final class Restoration {
  private final Img<FloatType> image;
  private final Convergence convergence;
  private final double noise;
  private final double regularization;

  Restoration(Img<FloatType> image, Convergence convergence, double noise, double regularization) {
    this.image = image;
    this.convergence = convergence;
    this.noise = noise;
    this.regularization = regularization;
  }

  Restoration(Img<FloatType> image, Convergence convergence) {
    this(image, convergence, Double.NaN, Double.NaN);
  }

  /** The result. */
  public Img<FloatType> image() {
    return image;
  }

  /** The residuals, and why the iteration ended. */
  public Convergence convergence() {
    return convergence;
  }

  /** The standard deviation of the noise, given or estimated; NaN if none was needed. */
  public double noise() {
    return noise;
  }

  /** The weight of the regulariser, given or chosen; NaN if the method has no single weight. */
  public double regularization() {
    return regularization;
  }
}
