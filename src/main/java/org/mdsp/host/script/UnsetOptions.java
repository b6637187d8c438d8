package org.mdsp.host.script;

import java.io.File;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import org.mdsp.command.internal.Operation;
import org.mdsp.signal.Signal;
import org.mdsp.signal.Table;
import org.mdsp.signal.internal.Grid;
import org.scijava.module.Module;
import org.scijava.module.ModuleItem;
import org.scijava.module.process.AbstractPreprocessorPlugin;
import org.scijava.module.process.PreprocessorPlugin;
import org.scijava.module.process.SaveInputsPreprocessor;
import org.scijava.plugin.Plugin;

/**
 * SciJava silently cancels a command that has a null input. For us null can mean "auto", or belong
 * to an option that does not apply, and the command itself says what is missing. So null inputs
 * hold a stand-in just while SciJava's check runs.
 */
public final class UnsetOptions {
  private static final double CHECK = SaveInputsPreprocessor.PRIORITY - 1;
  private static final Map<Module, List<String>> COVERED =
      Collections.synchronizedMap(new WeakHashMap<>());

  private UnsetOptions() {}

  /** Runs just before the check. */
  @Plugin(type = PreprocessorPlugin.class, priority = CHECK + 0.5)
  public static final class Cover extends AbstractPreprocessorPlugin {
    @Override
    public void process(Module module) {
      if (module.getDelegateObject() instanceof Operation) {
        List<String> names = new ArrayList<>();
        for (ModuleItem<?> item : module.getInfo().inputs()) {
          if (module.getInput(item.getName()) == null) {
            module.setInput(item.getName(), standIn(item.getType()));
            names.add(item.getName());
          }
        }
        COVERED.put(module, names);
      }
    }
  }

  /** Runs just after it. */
  @Plugin(type = PreprocessorPlugin.class, priority = CHECK - 0.5)
  public static final class Uncover extends AbstractPreprocessorPlugin {
    @Override
    public void process(Module module) {
      if (module.getDelegateObject() instanceof Operation) {
        COVERED.remove(module).forEach(name -> module.setInput(name, null));
      }
    }
  }

  private static Object standIn(Class<?> type) {
    for (Object value :
        new Object[] {0, 0.0, "", new File(""), new Table(""), Signal.of(Grid.create(1))}) {
      if (type.isInstance(value)) {
        return value;
      }
    }
    return type.isEnum()
        ? type.getEnumConstants()[0]
        : Array.newInstance(type.getComponentType(), 0);
  }
}
