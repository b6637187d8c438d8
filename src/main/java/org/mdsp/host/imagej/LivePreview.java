package org.mdsp.host.imagej;

import ij.IJ;
import ij.ImagePlus;
import ij.Prefs;
import ij.gui.ImageRoi;
import ij.gui.Overlay;
import java.awt.Color;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import org.mdsp.command.internal.CommandType;
import org.mdsp.command.internal.Delivery;
import org.mdsp.command.internal.Operation;
import org.mdsp.io.ImagePlusses;
import org.mdsp.signal.Dims;
import org.mdsp.signal.InputException;
import org.mdsp.signal.Job;
import org.mdsp.signal.Signal;
import org.mdsp.signal.internal.Memory;
import org.mdsp.signal.internal.Parallel;

/**
 * Shows a command's result as an overlay, so the image's pixels are never touched. It is computed
 * in the background, and a newer request stops an older one.
 */
final class LivePreview {
  private static final int TYPING_PAUSE_MS = 120;

  private final CommandType type;
  private final ImagePlus image;
  private final Note note;
  private final Overlay original;
  private final AtomicInteger latest = new AtomicInteger();
  private boolean covering;

  LivePreview(CommandType type, ImagePlus image, Note note) {
    this.type = type;
    this.image = image;
    this.note = note;
    original = image == null ? null : image.getOverlay();
  }

  void show(Map<String, String> values) {
    int request = latest.incrementAndGet();
    Job job =
        Job.current()
            .withThreads(Math.max(1, Prefs.getThreads()))
            .stopWhen(() -> latest.get() != request)
            .onWarning(IJ::showStatus);
    Parallel.POOL.execute(
        () -> {
          try {
            IJ.wait(TYPING_PAUSE_MS);
            job.checkCancelled();
            note.show("Computing the preview...", Color.DARK_GRAY);
            Operation command = job.run(() -> compute(values));
            publish(request, render(command), ResultWindows.summary(command), Color.DARK_GRAY);
          } catch (InputException e) {
            publish(request, null, e.getMessage(), OptionDialog.ERROR);
          } catch (OutOfMemoryError e) {
            publish(request, null, Memory.exhausted(), OptionDialog.ERROR);
          } catch (CancellationException e) {
            IJ.showStatus("");
          }
        });
  }

  /** Ends the work and gives the image its own overlay back. */
  synchronized void stop() {
    latest.incrementAndGet();
    cover(null);
  }

  private synchronized void publish(int request, Overlay picture, String text, Color color) {
    if (request == latest.get()) {
      cover(picture);
      note.show(text, color);
    }
  }

  private void cover(Overlay picture) {
    if (covering || picture != null) {
      image.setOverlay(picture == null ? original : picture);
    }
    covering = picture != null;
  }

  private Operation compute(Map<String, String> values) {
    Operation command =
        type.create(new Delivery(type, values).commandOptions(), new WindowSources());
    Signal all = ImagePlusses.toSignal(image);
    type.input().set(command, isPlaneWise(command) ? currentPlane(all) : all);
    command.run();
    return command;
  }

  private boolean isPlaneWise(Operation command) {
    return type.options().stream()
        .map(option -> option.get(command))
        .noneMatch(
            value ->
                value instanceof Dims && ((Dims) value).axes().size() > 2
                    || value instanceof Signal
                        && ((Signal) value).planeCount() > ((Signal) value).channels());
  }

  private Signal currentPlane(Signal all) {
    int z = image.getZ() - 1;
    int t = image.getT() - 1;
    return all.withPlanes(all.width(), all.height(), all.channels(), 1, 1, c -> all.plane(c, z, t))
        .withSampleType(all.sampleType())
        .withSelection(all.selection());
  }

  private Overlay render(Operation command) {
    ImagePlus result = ResultWindows.mainImage(command);
    result.setPosition(image.getC(), image.getZ(), image.getT());
    int x = (image.getWidth() - result.getWidth()) / 2;
    int y = (image.getHeight() - result.getHeight()) / 2;
    return new Overlay(new ImageRoi(x, y, result.getBufferedImage()));
  }
}
