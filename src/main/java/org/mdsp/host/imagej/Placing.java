package org.mdsp.host.imagej;

import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.GUI;
import ij.plugin.Zoom;
import java.awt.Rectangle;
import java.awt.Window;
import java.util.List;

/** Places windows so that they hide little of each other; ImageJ would pile them up. */
final class Placing {
  /** Kernels and PSFs are magnified to at most this many screen pixels. */
  private static final int LEGIBLE = 192;

  private Placing() {}

  /** Puts images beside the input; with a figure, which is wide, they go to opposite corners. */
  static void arrange(List<ImagePlus> results, ImagePlus input) {
    boolean cornered = input == null || input.getWindow() == null;
    cornered |= results.stream().anyMatch(ResultWindows::isFigure);
    int offset = 0;
    for (ImagePlus result : results) {
      Window window = result.getWindow();
      if (window == null) {
        continue;
      }
      Rectangle screen = GUI.getMaxWindowBounds(window);
      int zoom = Integer.highestOneBit(LEGIBLE / Math.max(result.getWidth(), result.getHeight()));
      if (zoom > 1) {
        Zoom.set(result, Math.min(zoom, 32));
      } else if (input == null && results.size() > 1 && isBulky(result)) {
        // Of a design, the figure tells more than the impulse response that would cover it.
        Zoom.set(result, (double) LEGIBLE / result.getHeight());
      }
      if (ResultWindows.isFigure(result)) {
        move(window, screen.x + screen.width, screen.y + screen.height);
      } else if (!cornered) {
        beside(window, input.getWindow());
        move(window, window.getX(), window.getY() + offset);
      } else if (results.size() > 1) {
        move(window, screen.x, screen.y + offset);
      }
      // The title bar of an earlier result stays in view.
      offset += ResultWindows.isFigure(result) ? 0 : 2 * window.getInsets().top;
    }
  }

  private static boolean isBulky(ImagePlus image) {
    return !ResultWindows.isFigure(image) && image.getHeight() > 2 * LEGIBLE;
  }

  /** Moves the Results table or the Log, if open, to the corner that results leave free. */
  static void atFoot(String title) {
    Window window = WindowManager.getWindow(title);
    if (window != null) {
      Rectangle screen = GUI.getMaxWindowBounds(window);
      window.setSize(screen.width / 2, Math.min(window.getHeight(), LEGIBLE));
      move(window, screen.x, screen.y + screen.height);
    }
  }

  /** On the side of another window that has more room. */
  static void beside(Window window, Window other) {
    Rectangle taken = other.getBounds();
    boolean left = taken.getCenterX() > GUI.getMaxWindowBounds(other).getCenterX();
    window.setLocation(left ? taken.x - window.getWidth() : taken.x + taken.width, taken.y);
    fit(window, window.getX(), window.getY(), GUI.getMaxWindowBounds(other));
  }

  /** Moves a window that has grown, so that its buttons can be reached. */
  static void keepOnScreen(Window window) {
    move(window, window.getX(), window.getY());
  }

  private static void move(Window window, int x, int y) {
    fit(window, x, y, GUI.getMaxWindowBounds(window));
  }

  private static void fit(Window window, int x, int y, Rectangle screen) {
    int left = Math.max(screen.x, Math.min(x, screen.x + screen.width - window.getWidth()));
    int top = Math.max(screen.y, Math.min(y, screen.y + screen.height - window.getHeight()));
    if (left != window.getX() || top != window.getY()) {
      window.setLocation(left, top);
    }
  }
}
