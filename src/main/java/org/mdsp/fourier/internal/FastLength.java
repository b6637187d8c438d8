package org.mdsp.fourier.internal;

import org.mdsp.signal.InputException;

/** The lengths that transform fastest: those with no prime factor above five. */
public final class FastLength {
  private FastLength() {}

  /** The least fast length that is at least {@code n}. */
  public static int atLeast(long n) {
    if (n > 1 << 30) {
      throw new InputException("A transform of %d samples a line is too long; crop the image.", n);
    }
    long best = 1L << 30;
    for (long fives = 1; fives < best; fives *= 5) {
      for (long odd = fives; odd < best; odd *= 3) {
        long length = odd;
        while (length < n) {
          length *= 2;
        }
        best = Math.min(best, length);
      }
    }
    return (int) best;
  }
}
