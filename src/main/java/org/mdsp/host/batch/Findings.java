package org.mdsp.host.batch;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.mdsp.signal.Axis;
import org.mdsp.signal.Report;
import org.mdsp.signal.internal.Names;

/** The reports of all steps on one input, as cells: once for the file, or once for each plane. */
final class Findings implements Serializable {
  private static final long serialVersionUID = 1L;

  /** The columns that say which plane a row is about. */
  static final List<String> PLACE = Arrays.asList("channel", "slice", "frame");

  /** Counts over the whole image, which add up over its pieces. */
  private static final String TOTALS = "(.*\\.)?(nan_pixels|clipped)";

  private final LinkedHashMap<String, String> shared = new LinkedHashMap<>();
  private final TreeMap<Long, LinkedHashMap<String, String>> planes = new TreeMap<>();

  /** Adds a report, with a prefix before each key. */
  void add(String prefix, Report report) {
    flatten(prefix, report, shared);
    for (Report plane : report.rows("planes")) {
      LinkedHashMap<String, String> cells = new LinkedHashMap<>();
      flatten(prefix, plane, cells);
      long[] place =
          PLACE.stream().mapToLong(key -> plane.has(key) ? (long) plane.number(key) : 1).toArray();
      PLACE.forEach(key -> cells.remove(prefix + key));
      cells.keySet().removeAll(shared.keySet());
      row(key(place[0], place[1], place[2])).putAll(cells);
    }
  }

  private static void flatten(String prefix, Report report, Map<String, String> cells) {
    for (Map.Entry<String, Object> entry : report.values().entrySet()) {
      List<Report> rows = report.rows(entry.getKey());
      if (!entry.getKey().equals("planes")) {
        cells.put(prefix + entry.getKey(), text(rows.isEmpty() ? entry.getValue() : rows.size()));
        for (int i = 0; i < rows.size(); i++) {
          flatten(prefix + entry.getKey() + "." + (i + 1) + ".", rows.get(i), cells);
        }
      }
    }
  }

  private static String text(Object value) {
    if (value instanceof List) {
      return ((List<?>) value).stream().map(Findings::text).collect(Collectors.joining(" "));
    }
    return value instanceof Double ? Names.of((Double) value) : value.toString();
  }

  /** Sorts as planes do. Channels take 11 bits, and slices and frames 26 each. */
  private static long key(long channel, long slice, long frame) {
    return (frame << 26 | slice) << 11 | channel;
  }

  private Map<String, String> row(long key) {
    return planes.computeIfAbsent(key, k -> new LinkedHashMap<>());
  }

  /** The findings of a stack, from those of its pieces in order. */
  static Findings join(List<Findings> parts, Split split) {
    Findings whole = new Findings();
    parts
        .get(0)
        .shared
        .forEach(
            (key, value) -> {
              if (key.matches(TOTALS)) {
                whole.shared.put(
                    key,
                    "" + parts.stream().mapToLong(p -> Long.parseLong(p.shared.get(key))).sum());
              } else if (parts.stream()
                  .allMatch(part -> Objects.equals(part.shared.get(key), value))) {
                whole.shared.put(key, value);
              }
            });
    for (int i = 0; i < parts.size(); i++) {
      Findings part = parts.get(i);
      Map<String, String> own = new LinkedHashMap<>(part.shared);
      own.keySet().removeAll(whole.shared.keySet());
      long shift = split.axis == Axis.Z ? key(0, split.start(i), 0) : key(0, 0, split.start(i));
      if (part.planes.isEmpty() && !own.isEmpty()) {
        split.forEachBlock(i, (c, z, t) -> whole.row(key(c + 1, z + 1, t + 1) + shift).putAll(own));
      }
      part.planes.forEach(
          (key, cells) -> {
            whole.row(key + shift).putAll(own);
            whole.row(key + shift).putAll(cells);
          });
    }
    return whole;
  }

  /** One row, or one for each plane with the shared values repeated. */
  List<Map<String, String>> rows() {
    List<Map<String, String>> rows = new ArrayList<>();
    planes.forEach(
        (key, cells) -> {
          Map<String, String> row = new LinkedHashMap<>(shared);
          row.put("channel", "" + (key & (1 << 11) - 1));
          row.put("slice", "" + (key >> 11 & (1 << 26) - 1));
          row.put("frame", "" + (key >> 37));
          row.putAll(cells);
          rows.add(row);
        });
    return rows.isEmpty() ? Collections.singletonList(shared) : rows;
  }
}
