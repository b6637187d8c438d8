package org.mdsp.host.imagej;

import ij.IJ;
import ij.Macro;
import ij.Prefs;
import ij.gui.GenericDialog;
import ij.plugin.frame.Recorder;
import java.io.File;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.mdsp.command.internal.MacroOptions;
import org.mdsp.command.internal.OptionText;
import org.mdsp.host.batch.Batch;
import org.mdsp.host.batch.Summary;
import org.mdsp.signal.InputException;
import org.mdsp.signal.internal.Names;

/** The menu entry for a batch on this machine. Progress and failures go to the Log. */
final class BatchPlugin {
  /** The bridge's argument for this entry. */
  static final String ARGUMENT = "batch";

  static final String TITLE = "MDSP Batch";

  private static final String HELP =
      "<html><body style='width:440px'><h2>MDSP Batch</h2><ol>"
          + "<li>Open Plugins &gt; Macros &gt; Record, and work on one image with MDSP commands."
          + "<li>Keep only the <code>run(\"MDSP ...\")</code> lines, and save them as the steps file."
          + "<li>Choose that file, a folder of images and a folder for the results.</ol>"
          + "<p>Subfolders are kept, and the reports are gathered in report.csv. A bad file does not"
          + " stop the rest, and inputs are never overwritten. Esc stops the run; Resume then does"
          + " only what is missing, or whose input or steps have changed.</p></body></html>";

  private final Map<String, String> values = new LinkedHashMap<>();

  private BatchPlugin() {
    for (String path : Arrays.asList("steps", "input", "output")) {
      values.put(path, "");
    }
    values.put("format", Batch.FORMATS.get(0));
    values.put("resume", "false");
    values.put("overwrite", "false");
  }

  static void start() {
    boolean recording = MenuRun.takeOverRecording();
    BatchPlugin plugin = new BatchPlugin();
    String options = Macro.getOptions();
    Summary summary = null;
    if (options != null || MenuRun.isUnattended()) {
      MacroOptions.parse(options == null ? "" : options)
          .forEach(
              (key, text) ->
                  plugin.values.put(
                      Names.match(key, plugin.values.keySet(), "option of batch"), text));
      summary = plugin.run();
    }
    // After bad input the dialog comes back, as those of the commands do.
    for (String problem = ""; summary == null; ) {
      plugin.ask(problem);
      try {
        summary = plugin.run();
      } catch (InputException e) {
        problem = e.getMessage();
      }
    }
    if (recording) {
      String line = MacroOptions.runLine(TITLE + "...", plugin.values);
      Recorder.recordString((Recorder.scriptMode() ? "IJ." : "") + line + "\n");
    }
    IJ.log(TITLE + ": " + summary);
    summary.failures().forEach(failure -> IJ.log("  " + failure));
    if (summary.status() != 0) {
      throw new InputException(
          "%d of the files failed; the Log lists them.", summary.failures().size());
    }
  }

  private void ask(String problem) {
    values.replaceAll((key, text) -> Prefs.get("mdsp.batch." + key, text));
    GenericDialog dialog = new GenericDialog(TITLE);
    dialog.addMessage("Runs recorded MDSP steps on every image in a folder.");
    dialog.addFileField("Steps file", values.get("steps"), 32);
    dialog.addDirectoryField("Input folder", values.get("input"), 32);
    dialog.addDirectoryField("Output folder", values.get("output"), 32);
    dialog.addChoice("Format", Batch.FORMATS.toArray(new String[0]), values.get("format"));
    dialog.addCheckbox("Resume: do only what is missing or changed", isOn("resume"));
    // Replacing files is never remembered.
    dialog.addCheckbox("Overwrite existing results", false);
    if (!problem.isEmpty()) {
      dialog.addMessage(Failure.wrapped(problem), null, OptionDialog.ERROR);
    }
    dialog.addHelp(HELP);
    dialog.showDialog();
    if (!dialog.wasOKed()) {
      throw new CancellationException();
    }
    values.put("steps", dialog.getNextString());
    values.put("input", dialog.getNextString());
    values.put("output", dialog.getNextString());
    values.put("format", dialog.getNextChoice());
    values.put("resume", Boolean.toString(dialog.getNextBoolean()));
    values.put("overwrite", Boolean.toString(dialog.getNextBoolean()));
    values.forEach((key, text) -> Prefs.set("mdsp.batch." + key, text));
  }

  private Summary run() {
    Batch batch =
        new Batch(file("steps"), Collections.singletonList(file("input")), file("output"))
            .format(values.get("format"))
            .resume(isOn("resume"))
            .overwrite(isOn("overwrite"))
            .onFile(line -> IJ.showStatus(TITLE + " " + line));
    IJ.resetEscape();
    return MenuRun.job(TITLE).run(batch::run);
  }

  private File file(String option) {
    if (values.get(option).trim().isEmpty()) {
      throw new InputException("batch needs a value for %s; give its path.", option);
    }
    return new File(values.get(option).trim());
  }

  private boolean isOn(String option) {
    return OptionText.bool(option, values.get(option));
  }
}
