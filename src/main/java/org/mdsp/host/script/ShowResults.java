package org.mdsp.host.script;

import ij.IJ;
import java.util.Collections;
import org.mdsp.command.internal.CommandType;
import org.mdsp.command.internal.Delivery;
import org.mdsp.command.internal.Operation;
import org.mdsp.host.imagej.ResultWindows;
import org.scijava.Priority;
import org.scijava.module.Module;
import org.scijava.module.process.AbstractPostprocessorPlugin;
import org.scijava.module.process.PostprocessorPlugin;
import org.scijava.plugin.Plugin;

/** Opens the results as the menu does, if a script asks for processing and ImageJ has a window. */
@Plugin(type = PostprocessorPlugin.class, priority = Priority.VERY_HIGH)
public final class ShowResults extends AbstractPostprocessorPlugin {
  @Override
  public void process(Module module) {
    if (!(module.getDelegateObject() instanceof Operation)) {
      return;
    }
    Operation command = (Operation) module.getDelegateObject();
    if (IJ.getInstance() != null) {
      ResultWindows.show(
          command, new Delivery(CommandType.of(command.getClass()), Collections.emptyMap()));
    }
    module.getInfo().outputs().forEach(item -> module.resolveOutput(item.getName()));
  }
}
