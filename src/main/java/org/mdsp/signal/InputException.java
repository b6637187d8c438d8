package org.mdsp.signal;

import java.util.Locale;

/** Bad input. The message is one sentence that names the option or file, the cause and the cure. */
public class InputException extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  /** Formats as {@link String#format} does, the same in every locale. */
  public InputException(String format, Object... arguments) {
    super(arguments.length == 0 ? format : String.format(Locale.ROOT, format, arguments));
  }
}
