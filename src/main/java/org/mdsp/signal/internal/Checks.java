package org.mdsp.signal.internal;

import org.mdsp.signal.InputException;

/** Refuses a number outside its range in the same words everywhere, or else returns it. */
public final class Checks {
  private Checks() {}

  /** Neither infinite nor NaN. */
  public static double finite(String option, double value) {
    return require(Double.isFinite(value), option, value, "a finite number");
  }

  /** Finite and above zero. */
  public static double positive(String option, double value) {
    return require(value > 0 && Double.isFinite(value), option, value, "positive");
  }

  /** Finite and not below a limit. */
  public static double atLeast(String option, double value, double low) {
    if (value >= low && Double.isFinite(value)) {
      return value;
    }
    throw refusal(option, value, "at least " + Names.of(low));
  }

  /** From one limit to the other, both included. */
  public static double between(String option, double value, double low, double high) {
    if (value >= low && value <= high) {
      return value;
    }
    throw refusal(option, value, "from " + Names.of(low) + " to " + Names.of(high));
  }

  private static double require(boolean holds, String option, double value, String range) {
    if (holds) {
      return value;
    }
    throw refusal(option, value, range);
  }

  private static InputException refusal(String option, double value, String range) {
    return new InputException("%s is %s; it must be %s.", option, Names.of(value), range);
  }
}
