package org.mdsp.io;

import org.mdsp.fir.FilterSpec;
import org.mdsp.fir.LinearFilter;
import org.mdsp.signal.Signal;

/** How one kind of filter is stored. {@link FilterFiles} lists the kinds. */
interface FilterKind {
  /** The value of {@code kind} in a file. */
  String name();

  /** Whether a filter is of this kind. */
  boolean holds(LinearFilter filter);

  /** Adds the kind's own fields; the specification is there already. */
  void write(LinearFilter filter, JsonFields file);

  /** The filter of these fields; the specification may be null. */
  LinearFilter read(JsonFields file, FilterSpec spec);

  /** The image that stands for a filter. */
  default Signal image(LinearFilter filter) {
    return filter.kernel().toSignal();
  }
}
