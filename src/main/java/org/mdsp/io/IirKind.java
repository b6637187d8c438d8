package org.mdsp.io;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.mdsp.convolve.Kernel;
import org.mdsp.fir.FilterSpec;
import org.mdsp.fir.LinearFilter;
import org.mdsp.iir.IirFilter;
import org.mdsp.iir.Reflection;
import org.mdsp.iir.StateSpace;
import org.mdsp.signal.InputException;
import org.mdsp.signal.internal.Names;

/**
 * A recursive filter in a file: a {@code numerator} and {@code denominator}, or a {@code cascade}
 * or {@code parallel} list of such filters. A Roesser model and Marzetta's or Harris's reflection
 * coefficients are read too.
 */
final class IirKind implements FilterKind {
  @Override
  public String name() {
    return "iir";
  }

  @Override
  public boolean holds(LinearFilter filter) {
    return filter instanceof IirFilter;
  }

  @Override
  public void write(LinearFilter filter, JsonFields file) {
    encode((IirFilter) filter, file, 0);
  }

  private static JsonFields encode(IirFilter filter, JsonFields into, int depth) {
    if (2 * depth + 4 > JsonFields.MAX_DEPTH) {
      throw new InputException(
          "The filter's connections nest too deeply for a file; join fewer filters.");
    } else if (filter.form() == IirFilter.Form.RATIO) {
      return into.put("numerator", JsonFields.of(filter.numerator()))
          .put("denominator", JsonFields.of(filter.denominator()));
    }
    List<JsonFields> parts = new ArrayList<>();
    filter.parts().forEach(part -> parts.add(encode(part, new JsonFields(), depth + 1)));
    return into.put(Names.of(filter.form()), parts);
  }

  @Override
  public LinearFilter read(JsonFields file, FilterSpec spec) {
    IirFilter filter = decode(file);
    if (spec != null && filter.numDimensions() > Math.max(2, spec.dims().axes().size())) {
      throw new InputException("its taps have more axes than its \"dims\"");
    }
    return filter.withSpec(spec);
  }

  private static IirFilter decode(JsonFields file) {
    if (file.has("cascade")) {
      return IirFilter.cascade(all(file, "cascade", IirKind::decode));
    } else if (file.has("parallel")) {
      return IirFilter.parallel(all(file, "parallel", IirKind::decode));
    } else if (file.has("state_space")) {
      JsonFields model = file.fields("state_space");
      double[] entries = model.numbers("system");
      int side = (int) Math.ceil(Math.sqrt(entries.length));
      double[][] rows = new double[side][];
      Arrays.setAll(
          rows,
          r ->
              Arrays.copyOfRange(
                  entries,
                  Math.min(entries.length, r * side),
                  Math.min(entries.length, (r + 1) * side)));
      return StateSpace.of(rows, model.whole("horizontal")).toFilter();
    }
    Kernel numerator = file.has("numerator") ? file.fields("numerator").kernel() : Kernel.of(1);
    if (file.has("marzetta")) {
      return IirFilter.of(numerator, Reflection.marzetta(file.fields("marzetta").kernel()));
    } else if (file.has("harris")) {
      return IirFilter.of(numerator, Reflection.harris(all(file, "harris", JsonFields::kernel)));
    }
    return IirFilter.of(numerator, file.fields("denominator").kernel());
  }

  private static <T> List<T> all(JsonFields file, String key, Function<JsonFields, T> reader) {
    return file.allFields(key).stream().map(reader).collect(Collectors.toList());
  }
}
