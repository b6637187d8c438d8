package org.mdsp.restore.internal;

import java.util.Arrays;
import org.mdsp.fourier.internal.FastLength;
import org.mdsp.restore.Psf;
import org.mdsp.signal.Boundary;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Shapes;
import org.mdsp.signal.internal.Vectors;

/**
 * The scene behind a blurred image: the image's own box in the first corner of a periodic grid,
 * with room for all that the blur carries into it from outside. That margin is either unknown, or
 * tied to the image by a boundary rule.
 */
public final class Canvas {
  /** Free samples between opposite margins, so that smoothness does not join opposite edges. */
  private static final int SLACK = 4;

  private final int[] image;
  private final int[] shape;
  private final int[] before;
  private final int[] after;
  private final Boundary boundary;

  /** For an image of this shape. Without a boundary, the margin is unknown. */
  public Canvas(int[] image, Psf psf, Boundary boundary) {
    int n = image.length;
    boolean margin = boundary != Boundary.PERIODIC;
    this.image = image.clone();
    this.boundary = boundary;
    before = Shapes.of(n, d -> margin ? PsfGrid.reach(psf, d, 1) : 0);
    after = Shapes.of(n, d -> margin ? PsfGrid.reach(psf, d, -1) : 0);
    shape =
        Shapes.of(
            n,
            d ->
                margin && image[d] + before[d] + after[d] > 1
                    ? FastLength.atLeast((long) image[d] + before[d] + after[d] + SLACK)
                    : image[d]);
  }

  /** The shape of the scene. */
  public int[] shape() {
    return shape.clone();
  }

  /** The shape of the image. */
  public int[] imageShape() {
    return image.clone();
  }

  /** Whether a rule ties a margin to the image. */
  boolean isTied() {
    return boundary != null && boundary != Boundary.PERIODIC;
  }

  /** Writes an image into a scene, with zeros around it. */
  Grid embed(Grid y, Grid scene) {
    Vectors.forEach(scene, (p, from, to) -> Arrays.fill(scene.plane(p), from, to, 0));
    Boxes.copyCorner(y, scene, image);
    return scene;
  }

  /** Writes the image's box of a scene into y, and returns y. */
  public Grid crop(Grid scene, Grid y) {
    Boxes.copyCorner(scene, y, image);
    return y;
  }

  /** Writes an image into a scene, continued by the rule and elsewhere without a jump. */
  public Grid extend(Grid y, Grid scene) {
    embed(y, scene);
    for (int d = 0; d < shape.length; d++) {
      int n = image[d];
      for (int i = n; i < shape[d]; i++) {
        float rise = (float) (1 - Math.cos(Math.PI * (i - n + 1) / (shape[d] - n + 1))) / 2;
        Boxes.mix(scene, d, i, 0, n - 1, 1 - rise);
        Boxes.mix(scene, d, i, 1, 0, rise);
      }
      if (isTied()) {
        copyOut(scene, d);
      }
    }
    return scene;
  }

  /** A mask of the image, or of one plane of it, continued over the scene. */
  public Grid extendMask(Grid mask) {
    Grid whole = Grid.create(image);
    Vectors.forEach(
        whole,
        (p, from, to) ->
            System.arraycopy(
                mask.plane(p % mask.planeCount()), from, whole.plane(p), from, to - from));
    return extend(whole, Grid.create(shape));
  }

  /**
   * The orthogonal projection onto scenes that obey the rule: copies of a sample get their mean.
   */
  Grid tie(Grid scene) {
    for (int d = 0; d < shape.length && isTied(); d++) {
      int[] copies = new int[image[d]];
      for (int i = -before[d]; i < image[d] + after[d]; i = i == -1 ? image[d] : i + 1) {
        int source = boundary.index(i, image[d]);
        if (source >= 0 && source != i) {
          float share = 1f / (++copies[source] + 1);
          Boxes.mix(scene, d, source, 1 - share, Math.floorMod(i, shape[d]), share);
        }
      }
      copyOut(scene, d);
    }
    return scene;
  }

  private void copyOut(Grid scene, int d) {
    for (int i = -before[d]; i < image[d] + after[d]; i = i == -1 ? image[d] : i + 1) {
      int source = boundary.index(i, image[d]);
      if (i < 0 || i >= image[d]) {
        Boxes.mix(scene, d, Math.floorMod(i, shape[d]), 0, Math.max(0, source), source < 0 ? 0 : 1);
      }
    }
  }
}
