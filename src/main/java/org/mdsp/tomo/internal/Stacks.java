package org.mdsp.tomo.internal;

import java.util.LinkedHashMap;
import java.util.Map;
import org.mdsp.signal.Axis;
import org.mdsp.signal.Job;
import org.mdsp.signal.Planes;
import org.mdsp.signal.Sampling;
import org.mdsp.signal.Signal;
import org.mdsp.signal.internal.Memory;

/** The two ways in which a stack holds a scan: a plane for each slice, or one for each angle. */
public final class Stacks {
  private static final int PROBES = 8;

  private Stacks() {}

  /** The stack with its planes along z, if they are frames. */
  public static Signal alongZ(Signal stack) {
    return stack.slices() > 1
        ? stack
        : stack.withPlanes(
            stack.width(), stack.height(), stack.channels(), stack.frames(), 1, stack::plane);
  }

  /**
   * Whether the planes look like projections. The sum across the detector is a slice's mass: it
   * hardly changes with the angle, and does from slice to slice.
   */
  public static boolean looksLikeProjections(Signal stack) {
    if (Math.min(stack.height(), stack.slices()) < 4) {
      return stack.slices() > stack.height();
    }
    double[][] mass = new double[PROBES][PROBES];
    double down = 0;
    double through = 0;
    for (int z = 0; z < PROBES; z++) {
      float[] plane = stack.plane(0, z * stack.slices() / PROBES, 0);
      for (int y = 0; y < PROBES; y++) {
        int start = y * stack.height() / PROBES * stack.width();
        for (int i = start; i < start + stack.width(); i++) {
          mass[z][y] += Float.isFinite(plane[i]) ? plane[i] : 0;
        }
        down += Math.abs(mass[z][y] - mass[z][0]);
        through += Math.abs(mass[z][y] - mass[0][y]);
      }
    }
    return down > through;
  }

  /** The sinograms of a stack of projections, cut out a batch at a time as they are asked for. */
  public static Signal sinograms(Signal projections) {
    return projections
        .withPlanes(
            projections.width(),
            projections.slices(),
            projections.channels(),
            projections.height(),
            projections.frames(),
            new Reslicer(projections))
        .withSampling(Axis.Z, projections.sampling(Axis.Y))
        .withSampling(Axis.Y, Sampling.PIXELS);
  }

  /** Reads every projection once for as many sinograms as a small part of the heap holds. */
  private static final class Reslicer implements Planes {
    private final Signal source;
    private final int perFrame;
    private final int batch;
    private final Map<Integer, float[][]> kept = new LinkedHashMap<>();

    Reslicer(Signal source) {
      this.source = source;
      perFrame = source.channels() * source.height();
      long bytes = 4L * source.width() * source.slices();
      batch = (int) Math.max(1, Math.min(perFrame, Runtime.getRuntime().maxMemory() / 10 / bytes));
    }

    @Override
    public synchronized float[] get(int index) {
      int first = index - index % perFrame % batch;
      if (!kept.containsKey(first)) {
        // Two stay, as threads near the end of one batch are at the start of the next.
        if (kept.size() == 2) {
          kept.remove(kept.keySet().iterator().next());
        }
        kept.put(first, cut(first % perFrame, first / perFrame));
      }
      return kept.get(first)[index - first];
    }

    private float[][] cut(int first, int frame) {
      int width = source.width();
      int count = Math.min(batch, perFrame - first);
      Memory.require(4.0 * count * width * source.slices(), "Cutting sinograms from " + source);
      float[][] sinograms = new float[count][width * source.slices()];
      for (int view = 0; view < source.slices(); view++) {
        Job.current().checkCancelled();
        for (int k = 0; k < Math.min(count, source.channels()); k++) {
          float[] plane = source.plane((first + k) % source.channels(), view, frame);
          for (int j = k; j < count; j += source.channels()) {
            System.arraycopy(
                plane, (first + j) / source.channels() * width, sinograms[j], view * width, width);
          }
        }
      }
      return sinograms;
    }
  }
}
