package org.mdsp.host.imagej;

import ij.IJ;
import ij.ImagePlus;
import ij.Macro;
import ij.Prefs;
import ij.WindowManager;
import ij.macro.Interpreter;
import ij.plugin.frame.Recorder;
import java.awt.GraphicsEnvironment;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import org.mdsp.command.internal.Catalog;
import org.mdsp.command.internal.CommandType;
import org.mdsp.command.internal.Delivery;
import org.mdsp.command.internal.MacroOptions;
import org.mdsp.command.internal.Operation;
import org.mdsp.command.internal.ResultFiles;
import org.mdsp.io.ImageFiles;
import org.mdsp.io.ImagePlusses;
import org.mdsp.signal.InputException;
import org.mdsp.signal.Job;
import org.mdsp.signal.Signal;
import org.mdsp.signal.internal.Memory;

/** One use of a menu entry, by hand or from a macro, on the caller's thread. */
final class MenuRun {
  private final CommandType type;
  private final ImagePlus image;
  private final boolean recording = takeOverRecording();
  private final boolean byHand = Macro.getOptions() == null && !IJ.isMacro() && !isUnattended();

  private MenuRun(CommandType type) {
    this.type = type;
    image = type.input() == null ? null : WindowManager.getCurrentImage();
  }

  static void start(String argument) {
    if (argument.equals(BatchPlugin.ARGUMENT)) {
      guarded(BatchPlugin.TITLE, BatchPlugin::start);
      return;
    }
    String[] parts = argument.split(" ", 2);
    CommandType type = Catalog.load(parts[0]);
    guarded(
        title(type), () -> new MenuRun(type).run(parts.length > 1 ? parts[1] : Macro.getOptions()));
  }

  private static void guarded(String title, Runnable work) {
    try {
      work.run();
    } catch (InputException e) {
      Failure.tell(title, e.getMessage());
    } catch (OutOfMemoryError e) {
      Failure.tell(title, Memory.exhausted());
    } catch (CancellationException e) {
      IJ.showStatus(title + " was stopped");
      Failure.stopMacro();
    } catch (RuntimeException e) {
      // ImageJ shows the trace, but would let the macro carry on with the wrong image.
      IJ.handleException(e);
      Failure.stopMacro();
    } finally {
      IJ.showProgress(1.0);
    }
  }

  static String title(CommandType type) {
    return type.label().replace("...", "");
  }

  /** Whether the recorder is on. Its own line would key by label and drop unchecked boxes. */
  static boolean takeOverRecording() {
    boolean recording = IJ.recording() && Recorder.getCommand() != null;
    if (recording) {
      Recorder.disableCommandRecording();
    }
    return recording;
  }

  /** Whether nobody could answer a dialog. */
  static boolean isUnattended() {
    return GraphicsEnvironment.isHeadless()
        || IJ.getInstance() == null
        || Interpreter.isBatchMode();
  }

  private void run(String macroOptions) {
    if (image == null && type.input() != null && type.input().isRequired()) {
      throw new InputException(
          "This command needs an image; open one, or take one from Plugins > MDSP > Samples.");
    }
    if (macroOptions != null || isUnattended()) {
      execute(MacroOptions.parse(macroOptions == null ? "" : macroOptions));
      return;
    }
    // After bad input the dialog comes back, with the message and all that was typed.
    for (String problem = ""; ; ) {
      Map<String, String> values = new OptionDialog(type, image).ask(problem);
      try {
        execute(values);
        return;
      } catch (InputException e) {
        IJ.showProgress(1.0);
        problem = e.getMessage();
      }
    }
  }

  private void execute(Map<String, String> values) {
    Delivery delivery = new Delivery(type, values);
    Operation command = type.create(delivery.commandOptions(), new WindowSources());
    if (image != null) {
      type.input().set(command, ImagePlusses.toSignal(image));
    }
    if (delivery.saveFile() != null) {
      ImageFiles.checkWritable(delivery.saveFile());
    }
    IJ.resetEscape();
    IJ.showStatus(type.label());
    long start = System.nanoTime();
    job(title(type))
        .run(
            () -> {
              command.run();
              ResultFiles.plan(command, delivery.saveFile(), delivery.plotFile())
                  .forEach(ResultFiles::write);
              // ImageJ records a selectImage for each new window, which must follow this line.
              if (recording) {
                record(command, delivery, values);
              }
              if (byHand) {
                ResultWindows.present(command, delivery, image);
              } else {
                ResultWindows.show(command, delivery);
              }
              return null;
            });
    IJ.showStatus(title(type) + ": " + IJ.d2s((System.nanoTime() - start) / 1e9, 2) + " s");
  }

  static Job job(String title) {
    Set<String> warned = ConcurrentHashMap.newKeySet();
    return Job.current()
        .withThreads(Math.max(1, Prefs.getThreads()))
        .onProgress(IJ::showProgress)
        .stopWhen(IJ::escapePressed)
        .onWarning(
            message -> {
              if (warned.add(message)) {
                IJ.log(title + ": " + message);
              }
            });
  }

  private void record(Operation command, Delivery delivery, Map<String, String> values) {
    Map<String, String> options = type.describe(command);
    Map<String, String> extras = new LinkedHashMap<>(values);
    extras.keySet().removeAll(delivery.commandOptions().keySet());
    options.putAll(extras);
    String line = MacroOptions.runLine(type.label(), options);
    if (Recorder.scriptMode()) {
      line = image == null ? "IJ." + line : line.replaceFirst("run\\(", "IJ.run(imp, ");
      // Else the script's next line would work on the input again.
      boolean makesImage = type.output() != null && type.output().type() == Signal.class;
      line += makesImage ? "\nimp = IJ.getImage();" : "";
    }
    Recorder.recordString(line + "\n");
  }
}
