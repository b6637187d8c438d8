package org.mdsp.io.internal;

import java.io.File;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.mdsp.signal.InputException;
import org.mdsp.signal.Job;
import org.mdsp.signal.Signal;
import org.mdsp.signal.internal.Origin;

/** A kernel or a small image as numbers, typed or in a file. */
public final class TextMatrix {
  private static final Pattern ORIGIN =
      Pattern.compile(
          "(?im)^[ \t\"]*+[#%] *+origin *+[=:] *+(-?\\d{1,9}(?:[,; \t]+-?\\d{1,9}){0,3})[\",; \t]*$");
  private static final Pattern WORDS =
      Pattern.compile(
          "(?i)^\\s*\\w+\\s*=(?=.*[\\[{])|(?:np\\.|numpy\\.)?array\\(|dtype=[\\w.]+|nan|inf(?:inity)?");
  private static final String ROW_END = ";|\\s/\\s";

  private TextMatrix() {}

  /**
   * Parses typed numbers. Rows end with the line, with ";" or with " / "; planes nest in brackets.
   *
   * @param source the option or file that messages name, and the title of the result
   */
  public static Signal parse(String text, String source) {
    return parse(text, source, true);
  }

  /** Reads a file, in which {@code 1;2;1} is a spreadsheet's row, and not MATLAB's column. */
  public static Signal read(File file) {
    return parse(TextFile.read(file), file.toString(), false).withTitle(file.getName());
  }

  /** Whether text is meant as numbers, well-formed or not, rather than as a title or a path. */
  public static boolean looksLikeNumbers(String text) {
    String joined = Line.of(text).stream().map(l -> l.text).collect(Collectors.joining(" "));
    String rest = WORDS.matcher(joined).replaceAll(" 0 ");
    return joined.chars().anyMatch(Character::isDigit)
        && !joined.trim().startsWith("/")
        && rest.chars().allMatch(c -> "0123456789+-.,;/[]{}() \teE\u00B0".indexOf(c) >= 0);
  }

  private static Signal parse(String text, String source, boolean typed) {
    List<Line> lines = Line.of(text);
    Brackets brackets = Brackets.find(lines, source);
    Sheet sheet = sheet(lines, brackets, typed, source);
    int slices = brackets == null ? 1 : brackets.slices();
    int frames = brackets == null ? 1 : brackets.frames();
    double divisor = brackets == null ? 1 : brackets.divisor();
    int width = sheet.width();
    int height = sheet.height() / (slices * frames);
    float[][] planes = new float[slices * frames][width * height];
    for (int row = 0; row < sheet.height(); row++) {
      for (int x = 0; x < width; x++) {
        double value = sheet.value(row, x) / divisor;
        if (Double.isFinite(value) && Float.isInfinite((float) value)) {
          throw sheet.problem(row, x, "the number is beyond 3.4e38; scale the values down");
        }
        planes[row / height][row % height * width + x] = (float) value;
      }
    }
    Signal signal = Signal.of(width, height, 1, slices, frames, p -> planes[p]).withTitle(source);
    if ((long) width * sheet.height() <= Digits.MAX_COUNT) {
      double[] values = new double[width * sheet.height()];
      Arrays.setAll(values, i -> sheet.value(i / width, i % width) / divisor);
      signal = Digits.keep(signal, values);
    }
    Matcher origin = ORIGIN.matcher(TextFile.plainLines(text).replace('\u2212', '-'));
    return origin.find()
        ? Origin.set(
            signal,
            Arrays.stream(origin.group(1).split("[,; \t]+")).mapToInt(Integer::parseInt).toArray())
        : signal;
  }

  /** The cells of a text, with or without brackets. */
  static Sheet sheet(List<Line> lines, Brackets brackets, boolean typed, String source) {
    if (brackets != null) {
      return new Sheet(brackets.rows(), true, source);
    }
    boolean oneLine = lines.size() == 1;
    if (oneLine) {
      checkFractions(lines.get(0), source);
    }
    List<Line> rows = new ArrayList<>();
    for (int i = 0; i < lines.size(); i++) {
      Line line = lines.get(i);
      boolean last = i == lines.size() - 1 && rows.stream().noneMatch(TextMatrix::hasSeveral);
      if (typed && oneLine
          || (last || line.text.contains(" / ")) && holdsRows(line)
          || endsRow(line)) {
        rows.addAll(line.split(ROW_END));
      } else {
        rows.add(line);
      }
    }
    return new Sheet(rows, oneLine && (typed || rows.size() > 1), source);
  }

  /** Whether a line is cut into rows of several numbers, as {@code 1 2; 3 4} is. */
  private static boolean holdsRows(Line line) {
    List<Line> pieces = line.split(ROW_END);
    return pieces.size() > 1 && pieces.stream().allMatch(TextMatrix::hasSeveral);
  }

  /** Whether the only semicolon ends a row of several numbers, as it may in MATLAB. */
  private static boolean endsRow(Line line) {
    return line.text.trim().endsWith(";")
        && line.split(";").size() == 1
        && hasSeveral(line.split(";").get(0));
  }

  private static boolean hasSeveral(Line piece) {
    String text = piece.text.trim();
    return !Numbers.isNumber(text)
        && Arrays.stream(text.split("[\\s,;]+")).allMatch(Numbers::isNumber);
  }

  /** The slashes in {@code 1 2/3 4} may end rows as well as make fractions. */
  private static void checkFractions(Line line, String source) {
    List<Line> pieces = line.split("/");
    int[] lengths =
        pieces.stream().mapToInt(p -> p.text.trim().split("[\\s,]+").length).distinct().toArray();
    if (pieces.size() > 1
        && line.split(ROW_END).size() == 1
        && lengths.length == 1
        && lengths[0] > 1) {
      throw Sheet.problem(
          source,
          line,
          lengths[0] - 1,
          "the slash may end a row or make a fraction; end rows with ; or write decimals");
    }
  }

  /** Writes one channel, a row to a line. Several planes nest in brackets, as in NumPy. */
  public static void write(Signal signal, File file, char separator) {
    if (signal.channels() > 1) {
      throw new InputException(
          "%s can hold one channel, and the image has %d; save it as .tif.",
          file, signal.channels());
    }
    AtomicFile.print(
        file,
        out -> {
          out.append(originComment(signal));
          for (int p = 0; p < signal.planeCount(); p++) {
            Job.current().checkCancelled();
            float[] plane = signal.plane(p);
            for (int y = 0; y < signal.height(); y++) {
              out.append(row(signal, plane, p * (long) signal.height() + y, separator));
            }
          }
        });
  }

  private static String originComment(Signal signal) {
    int[] origin = Origin.of(signal);
    int[] sizes = {signal.width(), signal.height(), signal.slices(), signal.frames()};
    for (int d = 0; origin != null && d < origin.length; d++) {
      if (d >= sizes.length || origin[d] != sizes[d] / 2) {
        return Arrays.stream(origin)
            .mapToObj(Integer::toString)
            .collect(Collectors.joining(",", "# origin=", "\n"));
      }
    }
    return "";
  }

  /** One line, with the brackets that open and close on it; rows count through all planes. */
  private static String row(Signal signal, float[] plane, long row, char separator) {
    long[] periods = {
      1,
      signal.height(),
      (long) signal.height() * signal.slices(),
      (long) signal.height() * signal.planeCount()
    };
    int depth = signal.frames() > 1 ? 4 : signal.slices() > 1 ? 3 : 0;
    StringBuilder line = new StringBuilder();
    for (int d = depth - 1; d >= 0; d--) {
      line.append(row % periods[d] == 0 ? '[' : ' ');
    }
    int start = (int) (row % signal.height()) * signal.width();
    for (int x = 0; x < signal.width(); x++) {
      String number = Float.toString(plane[start + x]);
      // "1,5" alone on a line would read as one number with a decimal comma.
      line.append(signal.width() == 2 && separator == ',' ? number : Numbers.brief(number));
      line.append(x + 1 < signal.width() ? String.valueOf(separator) : "");
    }
    for (int d = 0; d < depth && (row + 1) % periods[d] == 0; d++) {
      line.append(']');
    }
    return line.append('\n').toString();
  }
}
