package org.mdsp.host.cli;

import java.util.Locale;
import org.mdsp.command.internal.Catalog;
import org.mdsp.command.internal.CommandType;
import org.mdsp.command.internal.Delivery;
import org.mdsp.command.internal.Option;
import org.mdsp.signal.internal.Names;

/** The text of {@code --help}. */
final class Help {
  static final String INSTALL =
      "Usage: mdsp install <Fiji or ImageJ folder>\n\n"
          + "Copies the plugin into that folder and replaces an older copy. Plain ImageJ also gets\n"
          + "ImgLib2 and SciJava. Restart the program, and look under Plugins > MDSP.";
  static final String IMAGEJ =
      "Usage: mdsp imagej [ImageJ's arguments]\n\n"
          + "Opens plain ImageJ with the plugin, and any image files that you name.\n"
          + "-batch file.ijm runs a macro and exits; both need a display.";

  private static final int WIDTH = 96;

  private Help() {}

  static String overview() {
    StringBuilder text = new StringBuilder("MDSP: multidimensional signal processing\n\n");
    text.append("Usage: mdsp <command> [--option value]... [input] -o <output>\n");
    text.append("       mdsp <command> --help\n");
    String menu = null;
    for (CommandType type : Catalog.all()) {
      if (!Catalog.menu(type).equals(menu)) {
        menu = Catalog.menu(type);
        text.append('\n').append(menu).append('\n');
      }
      entry(text, type.name(), type.summary());
    }
    text.append("\nSetting up and running many\n");
    entry(text, "batch", "Runs recorded steps over a folder of images.");
    entry(text, "install", "Puts the plugin into a Fiji or ImageJ folder.");
    entry(text, "imagej", "Opens plain ImageJ with the plugin.");
    return text + "\nThe exit status is 0 on success, 2 for bad input and 1 for a fault of ours.\n";
  }

  static String of(CommandType type) {
    StringBuilder text = new StringBuilder("Usage: mdsp " + type.name() + " [--option value]...");
    if (type.input() != null) {
      text.append(type.input().isRequired() ? " <input>" : " [input]");
    }
    text.append(type.output() == null ? "" : " -o <output>").append("\n\n");
    text.append(Names.wrap(type.description(), WIDTH)).append("\n\nOptions\n");
    for (Option option : type.options()) {
      String fallback = option.defaultText();
      text.append("  --").append(option.name().replace('_', '-')).append(' ');
      text.append(option.valueHint()).append(option.isRequired() ? "  (required)" : "");
      text.append(fallback.isEmpty() ? "" : "  (default " + fallback + ")").append("\n      ");
      text.append(Names.wrap(option.help(), WIDTH - 6).replace("\n", "\n      ")).append('\n');
    }
    text.append("\nFor the shell\n");
    if (type.output() != null) {
      entry(text, "-o file", "The result; its ending picks the format (.tif keeps everything).");
    }
    if (Delivery.hasPlot(type)) {
      entry(text, "--plot file.png", "Saves the figure.");
    }
    if (type.input() != null) {
      entry(text, "--selection s", "x,y,width,height or a mask image, where a selection is used.");
    }
    entry(text, "--json", "Prints the report as one JSON object.");
    entry(text, "--overwrite", "Replaces existing files.");
    entry(text, "--threads n", "The most threads to use (default: every core).");
    return text.toString();
  }

  private static void entry(StringBuilder text, String name, String summary) {
    for (String line : Names.wrap(summary, WIDTH - 24).split("\n")) {
      text.append(String.format(Locale.ROOT, "  %-21s %s", name, line)).append('\n');
      name = "";
    }
  }
}
