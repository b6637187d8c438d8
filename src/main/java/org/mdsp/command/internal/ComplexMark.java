package org.mdsp.command.internal;

import org.mdsp.signal.Signal;

/** The property that says that a signal's channels are pairs of real and imaginary parts. */
public final class ComplexMark {
  private static final String COMPLEX = Signal.CONTENT + "complex";

  private ComplexMark() {}

  /** Whether a signal's channels are marked as pairs of real and imaginary parts. */
  public static boolean isComplex(Signal signal) {
    return "true".equals(signal.property(COMPLEX)) && signal.channels() % 2 == 0;
  }

  /** Marks a signal's channels as such pairs. */
  public static Signal asComplex(Signal signal) {
    return signal.withProperty(COMPLEX, "true");
  }
}
