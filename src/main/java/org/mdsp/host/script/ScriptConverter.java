package org.mdsp.host.script;

import ij.ImagePlus;
import ij.measure.ResultsTable;
import java.io.File;
import java.lang.reflect.Type;
import java.util.Collection;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import org.mdsp.command.internal.OptionText;
import org.mdsp.host.imagej.WindowSources;
import org.mdsp.io.ImagePlusses;
import org.mdsp.signal.Signal;
import org.mdsp.signal.Table;
import org.mdsp.signal.internal.Grid;
import org.scijava.Priority;
import org.scijava.convert.AbstractConverter;
import org.scijava.convert.Converter;
import org.scijava.plugin.Plugin;
import org.scijava.util.Types;

/**
 * Converts what a script has into what a command takes, and a result into what ImageJ shows. It
 * answers only where one of the two types is ours.
 */
@Plugin(type = Converter.class, priority = Priority.VERY_HIGH)
public final class ScriptConverter extends AbstractConverter<Object, Object> {
  @Override
  public boolean canConvert(Class<?> from, Type to) {
    return canConvert(from, Types.raw(to));
  }

  @Override
  public boolean canConvert(Class<?> from, Class<?> to) {
    if (from == null || to == null) {
      return false;
    }
    boolean named = CharSequence.class.isAssignableFrom(from) || from == File.class;
    if (to == Signal.class) {
      return named
          || ImagePlus.class.isAssignableFrom(from)
          || RandomAccessibleInterval.class.isAssignableFrom(from);
    } else if (to == Table.class) {
      return named || from == ResultsTable.class;
    } else if (from == Signal.class) {
      return to == ImagePlus.class || to == Img.class;
    }
    return named && to.isEnum() && to.getName().startsWith("org.mdsp.");
  }

  @Override
  public <T> T convert(Object value, Class<T> to) {
    return to.cast(converted(value, to));
  }

  private static Object converted(Object value, Class<?> to) {
    if (to == ImagePlus.class) {
      return ImagePlusses.toImagePlus((Signal) value);
    } else if (to == Img.class) {
      return Grid.stored((Signal) value);
    } else if (value instanceof ImagePlus) {
      return ImagePlusses.toSignal((ImagePlus) value);
    } else if (value instanceof RandomAccessibleInterval) {
      return Datasets.toSignal((RandomAccessibleInterval<?>) value);
    } else if (value instanceof ResultsTable) {
      return WindowSources.toTable((ResultsTable) value, "table");
    }
    return OptionText.parse("this option", value.toString(), to, new WindowSources());
  }

  /** Offers nothing to other plugins' dialogs; the default would offer every object. */
  @Override
  public void populateInputCandidates(Collection<Object> objects) {
    // No candidates.
  }

  @Override
  public Class<Object> getOutputType() {
    return Object.class;
  }

  @Override
  public Class<Object> getInputType() {
    return Object.class;
  }
}
