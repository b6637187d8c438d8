package org.mdsp.command.internal;

import org.mdsp.signal.InputException;
import org.mdsp.signal.Report;
import org.mdsp.signal.SampleType;
import org.mdsp.signal.Signal;
import org.mdsp.signal.internal.PlaneStore;

/** The type of a result's samples. */
public enum Depth {
  /** 32-bit. */
  FLOAT,
  /** The input's type. */
  SAME;

  /** The help text of every {@code depth} option. */
  public static final String HELP =
      "float gives a 32-bit result; same rounds it to the input's type and counts clipped pixels.";

  /** Rounds and clips a result to the input's type. A missing sample becomes zero. */
  static Signal round(Signal result, Signal input, Report report) {
    SampleType type = input.sampleType();
    report.put("clipped", 0);
    if (type == SampleType.FLOAT32) {
      return result;
    }
    if (type == SampleType.RGB && result.channels() != 3) {
      throw new InputException(
          "depth=same cannot make RGB of a result with %d channels; use depth=float.",
          result.channels());
    }
    int area = result.width() * result.height();
    PlaneStore store = PlaneStore.create(area, result.planeCount(), 0);
    for (int p = 0; p < result.planeCount(); p++) {
      float[] plane = result.plane(p).clone();
      long clipped = 0;
      for (int i = 0; i < area; i++) {
        float value = Math.round(plane[i]);
        plane[i] = Math.max(type.min(), Math.min(type.max(), value));
        clipped += plane[i] == value ? 0 : 1;
      }
      report.add("clipped", clipped);
      store.put(p, plane);
    }
    return result
        .withPlanes(
            result.width(),
            result.height(),
            result.channels(),
            result.slices(),
            result.frames(),
            store)
        .withSampleType(type);
  }
}
