package org.mdsp.host.batch;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.mdsp.io.ImageFiles;
import org.mdsp.signal.Axis;
import org.mdsp.signal.InputException;
import org.mdsp.signal.Job;
import org.mdsp.signal.Sampling;
import org.mdsp.signal.Signal;

/**
 * Finds options that are wrong only together, such as a cutoff beyond Nyquist in its unit. Commands
 * notice those when they start, so each is started on a small made-up image. Its complaint stands
 * only if the first and the last input draw the very same one.
 */
final class Rehearsal {
  private static final String TITLE = "the rehearsal image";
  private static final int SIDE = 32;

  /** A command that has not complained by now is at work, and is stopped. */
  private static final long PATIENCE_NANOS = 500_000_000L;

  private Rehearsal() {}

  /** Refuses steps that no image could satisfy. */
  static void check(Steps steps, List<Item> items) {
    for (Step step : steps.onImage) {
      long deadline = System.nanoTime() + PATIENCE_NANOS;
      String complaint;
      try {
        complaint =
            Job.current()
                .stopWhen(() -> System.nanoTime() - deadline > 0)
                .run(() -> complaint(() -> steps.atLine(step.line, () -> step.run(image()))));
      } catch (CancellationException e) {
        continue;
      }
      if (complaint != null
          && !complaint.contains(TITLE)
          && draws(complaint, steps, items.get(0))
          && draws(complaint, steps, items.get(items.size() - 1))) {
        throw new InputException(complaint);
      }
    }
  }

  private static boolean draws(String complaint, Steps steps, Item item) {
    return complaint.equals(complaint(() -> new Results(steps, ImageFiles.read(item.input))));
  }

  private static String complaint(Supplier<?> work) {
    try {
      Job.current().onProgress(fraction -> {}).onWarning(warning -> {}).run(work);
      return null;
    } catch (InputException e) {
      return e.getMessage();
    } catch (CancellationException e) {
      throw e;
    } catch (RuntimeException | OutOfMemoryError e) {
      // The run itself reports these, for each input that meets them.
      return null;
    }
  }

  /** Its odd calibration makes a complaint about units differ from one about a real image's. */
  private static Signal image() {
    float[] plane = new float[SIDE * SIDE];
    for (int i = 0; i < plane.length; i++) {
      plane[i] = 1 + i * i % 17;
    }
    Signal image = Signal.of(SIDE, SIDE, 1, 1, 1, p -> plane).withTitle(TITLE);
    for (Axis axis : Axis.values()) {
      image = image.withSampling(axis, new Sampling(0.9, "unit", 0));
    }
    return image;
  }
}
