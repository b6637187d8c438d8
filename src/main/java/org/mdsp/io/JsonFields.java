package org.mdsp.io;

import com.google.gson.Gson;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.mdsp.convolve.Kernel;
import org.mdsp.signal.InputException;
import org.mdsp.signal.internal.Memory;
import org.mdsp.signal.internal.Names;
import org.mdsp.signal.internal.Shapes;

/** A JSON object of a filter file. Reading refuses a missing or mistyped field by its name. */
final class JsonFields {
  /** The deepest nesting of objects and lists. */
  static final int MAX_DEPTH = 16;

  private static final int BYTES_PER_VALUE = 140;

  private final JsonObject object;

  /** An empty object. */
  JsonFields() {
    this(new JsonObject());
  }

  private JsonFields(JsonObject object) {
    this.object = object;
  }

  static JsonFields parse(String text) {
    checkLimits(text);
    try (JsonReader reader = new JsonReader(new StringReader(text))) {
      JsonElement root = new Gson().getAdapter(JsonElement.class).read(reader);
      if (reader.peek() == JsonToken.END_DOCUMENT && root.isJsonObject()) {
        return new JsonFields(root.getAsJsonObject());
      }
      throw new InputException("it is not one JSON object");
    } catch (IOException | JsonParseException e) {
      String where =
          String.valueOf(e.getMessage())
              .replaceFirst("(?s).*?( at line \\d+ column \\d+).*|.*", "$1");
      throw new InputException("it is not valid JSON%s", where);
    }
  }

  private static void checkLimits(String text) {
    int depth = 0;
    long values = 0;
    boolean quoted = false;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      i += quoted && c == '\\' ? 1 : 0;
      quoted ^= c == '"';
      values += !quoted && (c == ',' || c == '[' || c == '{') ? 1 : 0;
      depth += quoted ? 0 : c == '[' || c == '{' ? 1 : c == ']' || c == '}' ? -1 : 0;
      if (depth > MAX_DEPTH) {
        throw new InputException("it nests deeper than %d levels", MAX_DEPTH);
      }
    }
    Memory.require((double) BYTES_PER_VALUE * values, "reading it");
  }

  boolean has(String key) {
    return object.has(key) && !object.get(key).isJsonNull();
  }

  private JsonElement get(String key) {
    if (!has(key)) {
      throw new InputException("it has no \"%s\"", key);
    }
    return object.get(key);
  }

  private static InputException mistyped(String key, String expected) {
    return new InputException("its \"%s\" is not %s", key, expected);
  }

  String text(String key) {
    JsonElement value = get(key);
    if (!value.isJsonPrimitive()
        || !value.getAsJsonPrimitive().isString()
        || value.getAsString().length() > 80) {
      throw mistyped(key, "a short text");
    }
    return value.getAsString();
  }

  <E extends Enum<E>> E choice(String key, Class<E> type) {
    for (E constant : type.getEnumConstants()) {
      if (Names.of(constant).equals(text(key))) {
        return constant;
      }
    }
    throw mistyped(key, "one that this version knows");
  }

  boolean flag(String key) {
    if (has(key) && !(get(key).isJsonPrimitive() && get(key).getAsJsonPrimitive().isBoolean())) {
      throw mistyped(key, "true or false");
    }
    return has(key) && get(key).getAsBoolean();
  }

  double number(String key) {
    return number(get(key), key);
  }

  private static double number(JsonElement value, String key) {
    if (!value.isJsonPrimitive()
        || !value.getAsJsonPrimitive().isNumber()
        || !Double.isFinite(value.getAsDouble())) {
      throw mistyped(key, "made of finite numbers");
    }
    return value.getAsDouble();
  }

  int whole(String key) {
    return whole(number(key), key);
  }

  private static int whole(double value, String key) {
    if (value != (int) value) {
      throw mistyped(key, "made of whole numbers");
    }
    return (int) value;
  }

  private JsonArray list(String key) {
    if (!get(key).isJsonArray()) {
      throw mistyped(key, "a list");
    }
    return get(key).getAsJsonArray();
  }

  /** The numbers of a list, or of a list of rows in order. */
  double[] numbers(String key) {
    return numbers(key, false);
  }

  /** The same; if gaps are allowed, null reads NaN. */
  double[] numbers(String key, boolean gaps) {
    List<JsonElement> items = new ArrayList<>();
    for (JsonElement row : list(key)) {
      if (row.isJsonArray()) {
        row.getAsJsonArray().forEach(items::add);
      } else {
        items.add(row);
      }
    }
    return items.stream()
        .mapToDouble(item -> gaps && item.isJsonNull() ? Double.NaN : number(item, key))
        .toArray();
  }

  int[] wholes(String key) {
    return Arrays.stream(numbers(key)).mapToInt(value -> whole(value, key)).toArray();
  }

  JsonFields fields(String key) {
    return fields(get(key), key);
  }

  private static JsonFields fields(JsonElement value, String key) {
    if (!value.isJsonObject()) {
      throw mistyped(key, "made of objects");
    }
    return new JsonFields(value.getAsJsonObject());
  }

  List<JsonFields> allFields(String key) {
    List<JsonFields> all = new ArrayList<>();
    list(key).forEach(item -> all.add(fields(item, key)));
    return all;
  }

  /** The {@code size} of an array of so many values, in one to four dimensions. */
  int[] shape(int count) {
    int[] shape = wholes("size");
    if (shape.length < 1
        || shape.length > 4
        || Arrays.stream(shape).anyMatch(side -> side < 1)
        || Shapes.count(shape) != count) {
      throw new InputException("a \"size\" does not suit its %d values", count);
    }
    return shape;
  }

  /** This object as a kernel: {@code size}, {@code origin} and {@code taps}. */
  Kernel kernel() {
    double[] taps = numbers("taps");
    Kernel h = Kernel.of(taps, shape(taps.length));
    if (wholes("origin").length != h.numDimensions()) {
      throw mistyped("origin", "one index for each axis");
    }
    return h.withOrigin(wholes("origin"));
  }

  /** The inverse of {@link #kernel}. */
  static JsonFields of(Kernel h) {
    return new JsonFields()
        .put("size", h.shape())
        .put("origin", h.origin())
        .putRows("taps", h.taps(), h.size(0));
  }

  JsonFields put(String key, String value) {
    object.addProperty(key, value);
    return this;
  }

  JsonFields put(String key, Enum<?> value) {
    return put(key, Names.of(value));
  }

  JsonFields put(String key, boolean value) {
    object.addProperty(key, value);
    return this;
  }

  /** NaN is left out. */
  JsonFields put(String key, double value) {
    if (!Double.isNaN(value)) {
      object.addProperty(key, boxed(value));
    }
    return this;
  }

  JsonFields put(String key, int[] values) {
    return put(key, Arrays.stream(values).asDoubleStream().toArray());
  }

  JsonFields put(String key, double[] values) {
    object.add(key, array(values));
    return this;
  }

  JsonFields putRows(String key, double[] values, int width) {
    JsonArray rows = new JsonArray();
    for (int start = 0; start < values.length; start += width) {
      rows.add(array(Arrays.copyOfRange(values, start, start + width)));
    }
    object.add(key, rows);
    return this;
  }

  JsonFields put(String key, JsonFields value) {
    object.add(key, value.object);
    return this;
  }

  JsonFields put(String key, List<JsonFields> values) {
    JsonArray array = new JsonArray();
    values.forEach(value -> array.add(value.object));
    object.add(key, array);
    return this;
  }

  private static JsonArray array(double[] values) {
    JsonArray array = new JsonArray(values.length);
    for (double value : values) {
      array.add(Double.isFinite(value) ? boxed(value) : null);
    }
    return array;
  }

  private static Number boxed(double value) {
    if (value == (int) value) {
      return (int) value;
    }
    return value;
  }

  /** On one line. */
  String compact() {
    return object.toString();
  }

  /** Indented, with each list of numbers on one line. */
  String pretty() {
    return pretty(object, "\n") + "\n";
  }

  private static String pretty(JsonElement value, String indent) {
    String inner = indent + "  ";
    if (value.isJsonObject()) {
      StringJoiner text = new StringJoiner("," + inner, "{" + inner, indent + "}");
      for (Map.Entry<String, JsonElement> entry : value.getAsJsonObject().entrySet()) {
        text.add("\"" + entry.getKey() + "\": " + pretty(entry.getValue(), inner));
      }
      return text.toString();
    }
    JsonElement first =
        value.isJsonArray() && value.getAsJsonArray().size() > 0
            ? value.getAsJsonArray().get(0)
            : null;
    if (first == null || !first.isJsonArray() && !first.isJsonObject()) {
      return value.toString();
    }
    StringJoiner text = new StringJoiner("," + inner, "[" + inner, indent + "]");
    value.getAsJsonArray().forEach(item -> text.add(pretty(item, inner)));
    return text.toString();
  }
}
