package org.mdsp.host.script;

import ij.WindowManager;
import org.mdsp.command.internal.Operation;
import org.mdsp.io.ImagePlusses;
import org.scijava.Priority;
import org.scijava.module.Module;
import org.scijava.module.process.AbstractPreprocessorPlugin;
import org.scijava.module.process.PreprocessorPlugin;
import org.scijava.plugin.Plugin;

/**
 * Gives an option that a script omits its declared default, and an omitted input the active image.
 * SciJava would take the last run's value, or open a dialog.
 */
@Plugin(type = PreprocessorPlugin.class, priority = Priority.EXTREMELY_HIGH)
public final class DeclaredDefaults extends AbstractPreprocessorPlugin {
  @Override
  public void process(Module module) {
    if (!(module.getDelegateObject() instanceof Operation)) {
      return;
    }
    boolean lacksImage =
        module.getInfo().getInput("input") != null && module.getInput("input") == null;
    if (lacksImage && WindowManager.getCurrentImage() != null) {
      module.setInput("input", ImagePlusses.toSignal(WindowManager.getCurrentImage()));
    }
    module.getInfo().inputs().forEach(item -> module.resolveInput(item.getName()));
  }
}
