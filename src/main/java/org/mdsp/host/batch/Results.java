package org.mdsp.host.batch;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.mdsp.command.internal.CommandType;
import org.mdsp.command.internal.Operation;
import org.mdsp.command.internal.Option;
import org.mdsp.command.internal.ResultFiles;
import org.mdsp.signal.Job;
import org.mdsp.signal.Signal;
import org.mdsp.signal.Table;
import org.mdsp.signal.internal.Figure;

/** What the steps make of one image. Each step takes the latest image, as in a macro. */
final class Results {
  final Findings findings = new Findings();

  /** The last image that a step made, or null. */
  Signal image;

  /** Tables, figures and further images, by the ending of their file names. */
  final Map<String, Object> extras = new LinkedHashMap<>();

  Results(Steps steps, Signal input) {
    int count = steps.onImage.size();
    for (int i = 0; i < count; i++) {
      Step step = steps.onImage.get(i);
      Signal latest = image == null ? input : image;
      Job part = Job.current().part(i / (double) count, (i + 1.0) / count);
      Operation command = steps.atLine(step.line, () -> part.run(() -> step.run(latest)));
      if (step.delivery.showReport()) {
        findings.add(count == 1 ? "" : step.name + ".", command.report());
      }
      for (Option output : step.type.outputs()) {
        Object value = output.get(command);
        if (value != null && isMain(step, output)) {
          image = (Signal) value;
        } else if (value != null && isWanted(step, output)) {
          extras.put(ending(step, output), value);
        }
      }
    }
  }

  private static boolean isMain(Step step, Option output) {
    return output == step.type.output() && output.type() == Signal.class;
  }

  /** A figure is saved if the step asks for it; so is a further image that has a switch. */
  static boolean isWanted(Step step, Option output) {
    String option = "show_" + ResultFiles.suffix(output).replace('-', '_');
    if (output.type() == Figure.class) {
      return step.wantsPlot();
    }
    return !step.type.has(option)
        || !Boolean.FALSE.equals(step.type.option(option).get(step.checked));
  }

  private static String ending(Step step, Option output) {
    boolean first = output.name().equals(CommandType.OUTPUT) || output.name().equals("plot");
    String type =
        output.type() == Figure.class ? ".png" : output.type() == Table.class ? ".csv" : ".tif";
    return "-" + step.name + (first ? "" : "-" + ResultFiles.suffix(output)) + type;
  }

  /** The endings of all files that the steps can make, with this extension for the image. */
  static List<String> endings(Steps steps, String format) {
    List<String> endings = new ArrayList<>();
    for (Step step : steps.onImage) {
      for (Option output : step.type.outputs()) {
        if (isMain(step, output) || isWanted(step, output)) {
          endings.add(isMain(step, output) ? "." + format : ending(step, output));
        }
      }
    }
    return endings;
  }
}
