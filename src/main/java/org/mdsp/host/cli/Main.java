package org.mdsp.host.cli;

import java.io.PrintStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.mdsp.command.internal.Catalog;
import org.mdsp.command.internal.CommandType;
import org.mdsp.signal.InputException;
import org.mdsp.signal.internal.Memory;
import org.mdsp.signal.internal.Names;

/** Picks what the first word asks for, and turns its outcome into an exit status. */
public final class Main {
  private Main() {}

  /** Runs a command line and exits, unless it opened ImageJ. */
  public static void main(String[] arguments) {
    boolean windows = arguments.length > 0 && arguments[0].equalsIgnoreCase("imagej");
    if (!windows) {
      System.setProperty("java.awt.headless", "true");
    }
    int status = run(Arrays.asList(arguments), System.out, System.err);
    if (!windows || status != 0) {
      System.exit(status);
    }
  }

  /** Runs a command line. Returns 0 on success, 2 for bad input and 1 for a fault of ours. */
  public static int run(List<String> arguments, PrintStream out, PrintStream err) {
    try {
      return dispatch(arguments, out, err);
    } catch (InputException e) {
      err.println("mdsp: " + e.getMessage());
      return 2;
    } catch (OutOfMemoryError e) {
      err.println("mdsp: " + Memory.exhausted());
      return 2;
    } catch (CancellationException e) {
      return 130;
    } catch (RuntimeException | LinkageError e) {
      err.println("mdsp: This is a fault in MDSP; please report it with the lines below.");
      e.printStackTrace(err);
      return 1;
    }
  }

  private static int dispatch(List<String> arguments, PrintStream out, PrintStream err) {
    String first = arguments.isEmpty() ? "help" : arguments.get(0);
    List<String> rest = arguments.subList(Math.min(1, arguments.size()), arguments.size());
    if (first.equals("--version")) {
      out.println("MDSP " + Main.class.getPackage().getImplementationVersion());
      return 0;
    }
    if (first.matches("help|--help|-h")) {
      if (rest.isEmpty() || rest.get(0).startsWith("-")) {
        out.print(Help.overview());
        return 0;
      }
      return dispatch(Arrays.asList(rest.get(0), "--help"), out, err);
    }
    List<String> known = new ArrayList<>(Catalog.names());
    known.addAll(Arrays.asList("batch", "install", "imagej"));
    String name = Names.match(first, known, "command");
    boolean help = rest.contains("--help") || rest.contains("-h");
    if (name.equals("batch") && help) {
      out.println(ShellBatch.HELP);
    } else if (name.equals("batch")) {
      return ShellBatch.run(rest, out, err);
    } else if (name.equals("install")) {
      out.println(help ? Help.INSTALL : Installer.install(rest));
    } else if (name.equals("imagej") && help) {
      out.println(Help.IMAGEJ);
    } else if (name.equals("imagej")) {
      Installer.openImageJ(rest);
    } else if (help) {
      out.print(Help.of(Catalog.find(name)));
    } else {
      CommandType type = Catalog.find(name);
      new ShellRun(type, new Arguments(type, rest), out, err).run();
    }
    return 0;
  }
}
