package org.mdsp.host.imagej;

import ij.plugin.PlugIn;

/**
 * The plugin behind every menu entry. A SciJava command with a menu path of its own is unsafe in a
 * macro: its result is not the active image, and omitted or mistyped options pass unnoticed.
 *
 * <p>This class names no ImgLib2 or SciJava type, so it can say so where those are missing.
 */
public final class Bridge implements PlugIn {
  /** Runs a command. The argument is its class name, and after a space any fixed options. */
  @Override
  public void run(String argument) {
    try {
      Class.forName("net.imglib2.img.planar.PlanarImg", false, getClass().getClassLoader());
      Class.forName("org.scijava.command.Command", false, getClass().getClassLoader());
    } catch (ClassNotFoundException e) {
      Failure.tell(
          "MDSP",
          "MDSP needs ImgLib2 and SciJava, which this ImageJ lacks; add them with \"mdsp install"
              + " <ImageJ folder>\", or use Fiji.");
      return;
    }
    MenuRun.start(argument);
  }
}
