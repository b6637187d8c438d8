package org.mdsp.signal.internal;

import java.util.Arrays;
import java.util.stream.Collectors;
import org.mdsp.signal.InputException;
import org.mdsp.signal.Signal;

/** The index of the sample that stands at position zero of a kernel, kept as a property. */
public final class Origin {
  private static final String KEY = "origin";

  private Origin() {}

  /** The stored origin, one index for each axis, or null. It may lie outside the image. */
  public static int[] of(Signal signal) {
    String text = signal.property(KEY);
    if (text == null) {
      return null;
    }
    try {
      return Arrays.stream(text.split(",")).map(String::trim).mapToInt(Integer::parseInt).toArray();
    } catch (NumberFormatException e) {
      throw new InputException(
          "The origin stored in %s is \"%s\", not whole numbers; give origin=x,y.", signal, text);
    }
  }

  /** The signal with this origin stored, or with none if it is null. */
  public static Signal set(Signal signal, int[] origin) {
    return signal.withProperty(
        KEY,
        origin == null
            ? null
            : Arrays.stream(origin).mapToObj(Integer::toString).collect(Collectors.joining(",")));
  }
}
