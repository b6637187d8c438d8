package org.mdsp.io.internal;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import org.mdsp.signal.Report;

/** A report as one JSON object. JSON has no NaN or infinity, so those become null. */
public final class ReportJson {
  private ReportJson() {}

  /** The text, without a final line end. */
  public static String format(Report report) {
    StringWriter text = new StringWriter();
    try (JsonWriter json = new JsonWriter(text)) {
      json.setIndent("  ");
      write(json, report);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  private static void write(JsonWriter json, Object value) throws IOException {
    if (value instanceof Report) {
      json.beginObject();
      for (Map.Entry<String, Object> entry : ((Report) value).values().entrySet()) {
        write(json.name(entry.getKey()), entry.getValue());
      }
      json.endObject();
    } else if (value instanceof List) {
      json.beginArray();
      for (Object item : (List<?>) value) {
        write(json, item);
      }
      json.endArray();
    } else if (value instanceof Number) {
      json.value(Double.isFinite(((Number) value).doubleValue()) ? (Number) value : null);
    } else if (value instanceof Boolean) {
      json.value((Boolean) value);
    } else {
      json.value((String) value);
    }
  }
}
