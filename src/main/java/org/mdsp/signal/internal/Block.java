package org.mdsp.signal.internal;

import java.util.Arrays;
import java.util.List;
import org.mdsp.signal.Axis;
import org.mdsp.signal.Dims;
import org.mdsp.signal.InputException;
import org.mdsp.signal.Report;
import org.mdsp.signal.Signal;

/**
 * One piece of a hyperstack that an operation treats alone: a plane for {@code x}, {@code y} and
 * {@code xy}, otherwise a volume with x, y and the other named axes.
 */
public final class Block {
  private final Signal signal;
  private final Dims dims;
  private final int index;
  private final int channel;
  private final int slice;
  private final int frame;
  private final Missing[] parts;
  private final Report report = new Report();

  Block(Signal signal, Dims dims, int groupSize, int index) {
    this.signal = signal;
    this.dims = dims;
    this.index = index;
    int groups = signal.channels() / groupSize;
    int slices = dims.has(Axis.Z) ? 1 : signal.slices();
    channel = index % groups * groupSize;
    slice = index / groups % slices;
    frame = index / groups / slices;
    parts = new Missing[groupSize];
  }

  /** The axes of a block's grid. */
  public static List<Axis> gridAxes(Dims dims) {
    return dims.axes().size() == 1 ? Dims.XY.axes() : dims.axes();
  }

  /** For each axis of a block's grid, whether the operation acts along it. */
  public static boolean[] activeAxes(Dims dims) {
    List<Axis> axes = gridAxes(dims);
    boolean[] active = new boolean[axes.size()];
    for (int d = 0; d < active.length; d++) {
      active[d] = dims.has(axes.get(d));
    }
    return active;
  }

  /** The shape of every block of a signal. */
  public static int[] shape(Signal signal, Dims dims) {
    return gridAxes(dims).stream().mapToInt(signal::size).toArray();
  }

  /** The calibrated spacing along each axis of a block's grid. */
  public static double[] spacing(Signal signal, Dims dims) {
    return gridAxes(dims).stream().mapToDouble(axis -> signal.sampling(axis).spacing()).toArray();
  }

  /** The samples, with missing ones filled. Never write to them. */
  public Grid grid() {
    return grid(0);
  }

  /** The samples of one channel in a group, with missing ones filled. Never write to them. */
  public Grid grid(int member) {
    if (parts[member] == null) {
      parts[member] = Missing.of(raw(member), activeAxes(dims));
    }
    return parts[member].filled();
  }

  /** The samples of one channel in a group as they are, NaN included. Never write to them. */
  public Grid raw(int member) {
    return read(signal, channel + member, slice, frame);
  }

  /**
   * The matching block of a second image, with missing samples filled. Along channels and unnamed
   * axes that image has either one sample, which serves every block, or as many as the input.
   */
  public Grid of(Signal other, String option) {
    int c = matching(channel, signal.channels(), other.channels(), option, "channels");
    int z =
        dims.has(Axis.Z) ? 0 : matching(slice, signal.slices(), other.slices(), option, "slices");
    int t =
        dims.has(Axis.T) ? 0 : matching(frame, signal.frames(), other.frames(), option, "frames");
    return Missing.of(read(other, c, z, t), activeAxes(dims)).filled();
  }

  private static int matching(int position, int ours, int theirs, String option, String axis) {
    if (theirs != 1 && theirs != ours) {
      throw new InputException(
          "%s has %d %s and the input has %d; give it one, or as many as the input.",
          option, theirs, axis, ours);
    }
    return theirs == 1 ? 0 : position;
  }

  private Grid read(Signal source, int c, int z, int t) {
    int slices = dims.has(Axis.Z) ? source.slices() : 1;
    int frames = dims.has(Axis.T) ? source.frames() : 1;
    float[][] planes = new float[slices * frames][];
    planes[0] = source.plane(c, z, t);
    // A source that hands out the same array twice holds its planes in memory already.
    if (planes.length > 1 && planes[0] != source.plane(c, z, t)) {
      Memory.require(4.0 * planes[0].length * planes.length, "A volume of " + source.title());
    }
    for (int p = 1; p < planes.length; p++) {
      planes[p] = source.plane(c, z + p % slices, t + p / slices);
    }
    return Grid.wrap(planes, shape(source, dims));
  }

  /** The place of this block among all, from zero. */
  public int index() {
    return index;
  }

  /** The first channel of the block, from zero. */
  public int channel() {
    return channel;
  }

  /** The first slice of the block, from zero. */
  public int slice() {
    return slice;
  }

  /** The first frame of the block, from zero. */
  public int frame() {
    return frame;
  }

  /** Where to put what was measured on this block. */
  public Report report() {
    return report;
  }

  long missingCount() {
    return Arrays.stream(parts).mapToLong(part -> part == null ? 0 : part.count()).sum();
  }

  /** Makes a result its own, since an operation that changes nothing may return its input. */
  Grid finish(Grid result, int member, boolean restore) {
    boolean borrowed =
        Arrays.stream(parts)
            .anyMatch(part -> part != null && part.filled().plane(0) == result.plane(0));
    Grid own = borrowed ? result.copy() : result;
    Missing source = parts[member % parts.length];
    return restore && source != null ? source.restore(own) : own;
  }
}
