package org.mdsp.host.batch;

import java.io.Serializable;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import org.mdsp.command.internal.Blockwise;
import org.mdsp.command.internal.Option;
import org.mdsp.io.FilterFiles;
import org.mdsp.signal.Axis;
import org.mdsp.signal.Dims;
import org.mdsp.signal.Signal;

/** A stack cut along z or t, where no step looks along that axis, so that workers can share it. */
final class Split implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Receives a channel, a slice and a frame, counted from zero. */
  interface Place {
    void accept(int channel, int slice, int frame);
  }

  final Axis axis;
  private final int length;
  private final int step;
  private final int channels;

  /** The length of the other one of z and t, and how many blocks lie along it. */
  private final int across;

  private final int blocksAcross;

  private Split(Signal stack, Axis axis, int step, Set<Axis> joined) {
    this.axis = axis;
    this.step = step;
    length = stack.size(axis);
    channels = stack.channels();
    Axis other = axis == Axis.Z ? Axis.T : Axis.Z;
    across = stack.size(other);
    blocksAcross = joined.contains(other) ? 1 : across;
  }

  /** Cuts a stack into pieces of about so many bytes; null if it is smaller or must stay whole. */
  static Split of(Signal stack, List<Step> steps, double pieceBytes) {
    Set<Axis> joined = EnumSet.noneOf(Axis.class);
    steps.forEach(step -> joined.addAll(joinedBy(step, stack)));
    int slices = joined.contains(Axis.Z) ? 1 : stack.slices();
    int frames = joined.contains(Axis.T) ? 1 : stack.frames();
    int length = Math.max(slices, frames);
    int step = (int) Math.max(1, Math.min(length, pieceBytes * length / (4.0 * stack.size())));
    return step == length
        ? null
        : new Split(stack, slices > frames ? Axis.Z : Axis.T, step, joined);
  }

  /** The axes along which a step's result depends on more than one sample. */
  private static Set<Axis> joinedBy(Step step, Signal stack) {
    if (!step.type.commandClass().isAnnotationPresent(Blockwise.class)
        || step.wantsPlot()
        || step.type.outputs().stream()
            .anyMatch(o -> o != step.type.output() && Results.isWanted(step, o))) {
      return EnumSet.allOf(Axis.class);
    }
    Set<Axis> joined = EnumSet.noneOf(Axis.class);
    for (Option option : step.type.options()) {
      Object value = option.get(step.checked);
      if (value instanceof Signal && option.name().equals("filter")) {
        // A designed filter remembers its axes.
        FilterFiles.toFilter((Signal) value)
            .spec()
            .ifPresent(spec -> joined.addAll(spec.dims().axes()));
      }
      if (value instanceof Dims) {
        joined.addAll(((Dims) value).axes());
      } else if (value instanceof Signal
          && ((Signal) value).slices() * ((Signal) value).frames() > 1) {
        // The planes of a 3-D kernel may be meant for either axis, unless both have slices.
        boolean alongZ = ((Signal) value).frames() == 1 && stack.slices() > 1;
        joined.addAll(alongZ ? EnumSet.of(Axis.Z) : EnumSet.of(Axis.Z, Axis.T));
      }
    }
    return joined;
  }

  int count() {
    return (length - 1) / step + 1;
  }

  /** The first slice or frame of a piece. */
  int start(int piece) {
    return piece * step;
  }

  private int length(int piece) {
    return Math.min(step, length - start(piece));
  }

  /** One piece of the stack, with all of the stack's metadata. */
  Signal piece(Signal stack, int piece) {
    int start = start(piece);
    int slices = axis == Axis.Z ? length(piece) : across;
    int frames = axis == Axis.Z ? across : length(piece);
    return stack.withSameContent(
        slices,
        frames,
        p -> {
          int z = p / channels % slices;
          int t = p / channels / slices;
          return axis == Axis.Z
              ? stack.plane(p % channels, z + start, t)
              : stack.plane(p % channels, z, t + start);
        });
  }

  /** The results of all pieces as one stack, with the metadata of the first. */
  Signal join(IntFunction<Signal> results) {
    Signal first = results.apply(0);
    int c = first.channels();
    int slices = axis == Axis.Z ? length : first.slices();
    return first.withSameContent(
        slices,
        axis == Axis.Z ? first.frames() : length,
        p -> {
          int z = p / c % slices;
          int t = p / c / slices;
          return axis == Axis.Z
              ? results.apply(z / step).plane(p % c, z % step, t)
              : results.apply(t / step).plane(p % c, z, t % step);
        });
  }

  /** Visits the first plane of every block of a piece, counted within the piece. */
  void forEachBlock(int piece, Place place) {
    for (int i = 0; i < channels * blocksAcross * length(piece); i++) {
      int other = i / channels % blocksAcross;
      int along = i / channels / blocksAcross;
      place.accept(i % channels, axis == Axis.Z ? along : other, axis == Axis.Z ? other : along);
    }
  }
}
