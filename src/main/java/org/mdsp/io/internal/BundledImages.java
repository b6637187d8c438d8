package org.mdsp.io.internal;

import ij.ImagePlus;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.UncheckedIOException;
import javax.imageio.ImageIO;
import org.mdsp.io.ImagePlusses;
import org.mdsp.signal.Signal;

/** The copies of {@code test-images} inside the jar. */
public final class BundledImages {
  private BundledImages() {}

  /** The image of this file name. */
  public static Signal read(String name) {
    try {
      BufferedImage image =
          ImageIO.read(BundledImages.class.getResource("/org/mdsp/test-images/" + name));
      return ImagePlusses.toSignal(new ImagePlus(name, image));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
