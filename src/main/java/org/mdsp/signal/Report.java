package org.mdsp.signal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.mdsp.signal.internal.Names;

/**
 * The numbers that a command measured, by key and in order. A value is a {@code Double}, {@code
 * Long}, {@code Boolean}, {@code String}, or a list of numbers or of reports. Values that differ
 * from plane to plane are in the list {@code planes}.
 */
public final class Report {
  private final Map<String, Object> values = new LinkedHashMap<>();

  /** Sets a measurement. */
  public Report put(String key, double value) {
    return set(key, value);
  }

  /** Sets a whole number. */
  public Report put(String key, long value) {
    return set(key, value);
  }

  /** Sets a yes or no. */
  public Report put(String key, boolean value) {
    return set(key, value);
  }

  /** Sets a word. */
  public Report put(String key, String value) {
    return set(key, value);
  }

  /** Sets a choice, spelt as in options. */
  public Report put(String key, Enum<?> value) {
    return set(key, Names.of(value));
  }

  /** Sets a list of numbers. */
  public Report put(String key, double[] numbers) {
    List<Double> list = new ArrayList<>();
    for (double number : numbers) {
      list.add(number);
    }
    return set(key, Collections.unmodifiableList(list));
  }

  /** Sets a list of rows, such as peaks. */
  public Report put(String key, List<Report> rows) {
    return set(key, Collections.unmodifiableList(new ArrayList<>(rows)));
  }

  /** Sets a value to the one that another report has under the same key. */
  public Report copy(String key, Report source) {
    return set(key, source.get(key));
  }

  /** Adds to a count. */
  public synchronized Report add(String key, long count) {
    return set(key, has(key) ? (Long) get(key) + count : count);
  }

  private synchronized Report set(String key, Object value) {
    values.put(key, value);
    return this;
  }

  /** Whether there is such a value. */
  public synchronized boolean has(String key) {
    return values.containsKey(key);
  }

  /** A value of any kind. */
  public synchronized Object get(String key) {
    if (!has(key)) {
      throw new InputException("The report has no %s; it has %s.", key, values.keySet());
    }
    return values.get(key);
  }

  /** A numeric value. */
  public double number(String key) {
    return ((Number) get(key)).doubleValue();
  }

  /** A list of rows; empty if the key is absent or holds something else. */
  public List<Report> rows(String key) {
    List<Report> rows = new ArrayList<>();
    if (has(key) && get(key) instanceof List) {
      for (Object row : (List<?>) get(key)) {
        if (row instanceof Report) {
          rows.add((Report) row);
        }
      }
    }
    return rows;
  }

  /** A copy of all values, in the order in which they were set. */
  public synchronized Map<String, Object> values() {
    return new LinkedHashMap<>(values);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Report && values().equals(((Report) other).values());
  }

  @Override
  public int hashCode() {
    return values().hashCode();
  }

  @Override
  public String toString() {
    return values().toString();
  }
}
