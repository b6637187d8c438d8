package org.mdsp.cepstrum;

import org.mdsp.signal.InputException;

/** What a cepstrum leaves out of its image, and its inverse needs. Immutable. */
public final class CepstrumFrame {
  private final int width;
  private final int height;
  private final int sign;
  private final int delayX;
  private final int delayY;
  private final double weight;

  /** The image's size, the sign of its sum, its linear phase as a delay, and its weighting. */
  public CepstrumFrame(int width, int height, int sign, int delayX, int delayY, double weight) {
    if (width < 1 || height < 1 || Math.abs(sign) != 1 || !(weight > 0 && weight <= 1)) {
      throw new InputException("The cepstrum's size, sign or weight is damaged; compute it again.");
    }
    this.width = width;
    this.height = height;
    this.sign = sign;
    this.delayX = delayX;
    this.delayY = delayY;
    this.weight = weight;
  }

  /** The image's width. */
  public int width() {
    return width;
  }

  /** The image's height. */
  public int height() {
    return height;
  }

  /** 1 or -1. */
  public int sign() {
    return sign;
  }

  /** The column that the linear phase marks as the image's origin. */
  public int delayX() {
    return delayX;
  }

  /** The row that the linear phase marks as the image's origin. */
  public int delayY() {
    return delayY;
  }

  /** The image was multiplied by weight^(x + y). */
  public double weight() {
    return weight;
  }
}
