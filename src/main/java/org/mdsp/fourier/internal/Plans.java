package org.mdsp.fourier.internal;

import java.lang.ref.Reference;
import java.lang.ref.SoftReference;
import java.lang.ref.WeakReference;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntFunction;

/** The plans of the last few lengths, whose tables take longer to make than to use. */
final class Plans<T> {
  private static final int KEPT = 16;

  /** Longer plans are kept only until the next collection, so as not to count as used memory. */
  private static final int SHORT = 1 << 14;

  private final Map<Integer, Reference<T>> recent = new LinkedHashMap<>(2 * KEPT, 0.75f, true);
  private final IntFunction<T> planner;

  Plans(IntFunction<T> planner) {
    this.planner = planner;
  }

  synchronized T of(int length) {
    Reference<T> known = recent.get(length);
    T plan = known == null ? null : known.get();
    if (plan == null) {
      plan = planner.apply(length);
      recent.put(length, length <= SHORT ? new SoftReference<>(plan) : new WeakReference<>(plan));
      if (recent.size() > KEPT) {
        recent.remove(recent.keySet().iterator().next());
      }
    }
    return plan;
  }
}
