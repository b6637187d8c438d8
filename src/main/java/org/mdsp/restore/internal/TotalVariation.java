package org.mdsp.restore.internal;

import java.util.Arrays;
import org.mdsp.signal.internal.Grid;

/**
 * The term weight |grad x| of a {@link Splitting}, with periodic forward differences. It is rounded
 * off to a parabola for gradients below a knee (Huber's function), which keeps smooth shading from
 * breaking into steps.
 */
final class TotalVariation {
  private final Grid[] state;
  private final Grid reflection;
  private final float penalty;
  private final float threshold;
  private final float knee;
  private final Grid emphasis;
  private boolean started;

  /** The emphasis multiplies the weight sample by sample, and may be null. */
  TotalVariation(int[] shape, double weight, Grid emphasis, double knee, double penalty) {
    state = new Grid[shape.length];
    Arrays.setAll(state, d -> Grid.create(shape));
    reflection = Grid.create(shape);
    this.penalty = (float) penalty;
    threshold = (float) (weight / penalty);
    this.knee = (float) (knee * penalty / weight);
    this.emphasis = emphasis;
  }

  /** Takes in the estimate x, and overwrites {@code pull} with the term's pull on the next one. */
  void pull(Grid x, Grid pull) {
    Boxes.forEachRow(x.shape(), at -> shrink(x, at));
    started = true;
    Boxes.forEachRow(x.shape(), at -> diverge(at, pull));
  }

  /** The index of the row one step along an axis beyond x, round the period. */
  private int[] neighbour(int[] at, int axis, int step) {
    int[] next = at.clone();
    next[axis] = Math.floorMod(at[axis] + step, reflection.size(axis));
    return next;
  }

  /**
   * Shrinking multiplies the state by a factor, of which the reflection 2 factor - 1 is kept. Both
   * the next target and the next relaxation follow from that one number.
   */
  private void shrink(Grid image, int[] at) {
    int width = image.width();
    int row = at[1] * width;
    float[] x = Boxes.plane(image, at);
    float[] r = Boxes.plane(reflection, at);
    float relax = started ? Splitting.RELAXATION : 1;
    float[] squares = new float[width];
    float[] ahead = new float[width];
    for (int d = 0; d < state.length; d++) {
      if (d == 0) {
        System.arraycopy(x, row + 1, ahead, 0, width - 1);
        ahead[width - 1] = x[row];
      } else {
        int[] next = neighbour(at, d, 1);
        System.arraycopy(Boxes.plane(image, next), next[1] * width, ahead, 0, width);
      }
      relax(Boxes.plane(state[d], at), x, r, row, ahead, squares, relax);
    }
    float[] more = emphasis == null ? null : Boxes.plane(emphasis, at);
    for (int i = 0; i < width; i++) {
      float w = more == null ? 1 : more[row + i];
      squares[i] = 1 - 2 * w / Math.max(knee + w, (float) Math.sqrt(squares[i]));
    }
    System.arraycopy(squares, 0, r, row, width);
  }

  private void relax(
      float[] t, float[] x, float[] r, int row, float[] ahead, float[] squares, float relax) {
    float unit = 1 / threshold;
    for (int i = 0, j = row; i < ahead.length; i++, j++) {
      float now = t[j] + relax * (ahead[i] - x[j] - 0.5f * (1 + r[j]) * t[j]);
      t[j] = now;
      squares[i] += now * unit * (now * unit);
    }
  }

  private void diverge(int[] at, Grid pull) {
    int width = pull.width();
    int row = at[1] * width;
    float[] sum = Boxes.plane(pull, at);
    float[] r = Boxes.plane(reflection, at);
    float[] t = Boxes.plane(state[0], at);
    float behind = r[row + width - 1] * t[row + width - 1];
    for (int j = row; j < row + width; j++) {
      float here = r[j] * t[j];
      sum[j] = penalty * (behind - here);
      behind = here;
    }
    for (int d = 1; d < state.length; d++) {
      int[] last = neighbour(at, d, -1);
      float[] lastR = Boxes.plane(reflection, last);
      float[] lastT = Boxes.plane(state[d], last);
      t = Boxes.plane(state[d], at);
      for (int j = row, k = last[1] * width; j < row + width; j++, k++) {
        sum[j] += penalty * (lastR[k] * lastT[k] - r[j] * t[j]);
      }
    }
  }
}
