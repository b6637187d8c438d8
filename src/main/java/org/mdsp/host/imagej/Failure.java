package org.mdsp.host.imagej;

import ij.IJ;
import ij.Macro;
import ij.macro.Interpreter;

/** Ends a command that failed or was cancelled, and the macro that called it. */
public final class Failure {
  private Failure() {}

  /** Shows a message. A macro or script gets it in the Log, as nobody may be there to click. */
  public static void tell(String title, String message) {
    if (Interpreter.getInstance() != null && IJ.macroRunning()) {
      IJ.log(title + ": " + message);
    } else if (IJ.macroRunning() || IJ.getInstance() == null) {
      IJ.redirectErrorMessages();
      IJ.error(title, message);
    } else {
      IJ.showMessage(title, wrapped(message));
    }
    stopMacro();
  }

  /** ImageJ's dialogs do not break long lines. */
  static String wrapped(String message) {
    return message.replaceAll("(.{50,80}) ", "$1\n");
  }

  /** Neither of the two calls alone stops a macro on every host. */
  public static void stopMacro() {
    if (!IJ.macroRunning()) {
      return;
    }
    Interpreter macro = Interpreter.getInstance();
    if (macro != null) {
      // Without a message this opens no dialog, and unlike abort() it does not wait two seconds.
      macro.abort((String) null);
    }
    Macro.abort();
  }
}
