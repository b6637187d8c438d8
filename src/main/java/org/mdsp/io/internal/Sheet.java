package org.mdsp.io.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import org.mdsp.signal.InputException;
import org.mdsp.signal.Job;

/**
 * Rows of equally many cells, under any title and headings. Whatever could be read in two ways is
 * refused with its line and column; a column is a cell's place in its row.
 */
final class Sheet {
  private static final Pattern THOUSANDS = Pattern.compile("[-+]?[1-9]\\d{0,2},\\d{3}");
  private static final Pattern MISTYPED = Pattern.compile("[-+.]*\\d.*");

  private static final Pattern NO_VALUE = Pattern.compile("(?i)n/?a|null|none|#[a-z/0]+[!?]?|\\?");
  private static final Pattern UNIT =
      Pattern.compile(
          "(?i)-?|[(\\[].*[)\\]]|[\u00B5\u03BCumnck]?[ms]|deg(rees?)?|\u00B0|rad|px|pixels?|counts?|a\\.u\\.|k?hz");

  private final String source;
  private final Separator separator;
  private final List<Line> lines = new ArrayList<>();
  private final List<List<String>> rows = new ArrayList<>();
  private final List<String> headings;
  private final int indent;

  /**
   * Splits lines into cells.
   *
   * @param typed whether the lines were typed or stand in brackets, so that none is a title
   */
  Sheet(List<Line> all, boolean typed, String source) {
    this.source = source;
    if (all.isEmpty()) {
      throw noNumbers(source);
    }
    separator = separator(all, typed, source);
    List<String> last = separator.split(all.get(all.size() - 1).text);
    Line heading = null;
    for (Line line : all) {
      List<String> cells = separator.split(line.text);
      if (typed || !rows.isEmpty() || isData(cells, last)) {
        lines.add(line);
        rows.add(cells);
      } else if (heading == null || !cells.stream().allMatch(c -> UNIT.matcher(c).matches())) {
        heading = line;
      }
    }
    if (rows.isEmpty()) {
      throw noNumbers(source);
    }
    indent = rows.stream().mapToInt(Sheet::leadingBlanks).min().orElse(0);
    headings = headings(heading);
    checkRowLengths();
    checkCommas();
  }

  /** Titles have their own punctuation, so only the lines of numbers have a say. */
  private static Separator separator(List<Line> all, boolean typed, String source) {
    List<Line> data = new ArrayList<>();
    for (Line line : all) {
      if (typed || isNumeric(line.text)) {
        data.add(line);
      }
    }
    if (data.isEmpty()) {
      data.add(all.get(all.size() - 1));
    }
    int first = all.indexOf(data.get(0));
    return Separator.of(data, first > 0 ? all.get(first - 1) : null, typed, source);
  }

  private static boolean isNumeric(String text) {
    return text.chars().allMatch(c -> Character.isDigit(c) || "-+.,;|/\" \teE".indexOf(c) >= 0)
        && text.chars().anyMatch(Character::isDigit);
  }

  /** A first row with a slip in it must be refused, and not skipped as a title. */
  private static boolean isData(List<String> cells, List<String> last) {
    long numbers = cells.stream().filter(Numbers::isNumber).count();
    if (cells.stream()
        .allMatch(c -> c.isEmpty() || Numbers.isNumber(c) || NO_VALUE.matcher(c).matches())) {
      return true;
    } else if (cells.size() != last.size()) {
      return Numbers.isNumber(cells.get(0)) && numbers * 3 > cells.size() * 2L;
    }
    return cells.stream().allMatch(c -> MISTYPED.matcher(c).matches() && !c.contains(" "))
        || numbers > 0
            && (numbers * 2 >= cells.size()
                || numbers >= last.stream().filter(Numbers::isNumber).count());
  }

  private static int leadingBlanks(List<String> cells) {
    int count = 0;
    while (count < cells.size() && cells.get(count).isEmpty()) {
      count++;
    }
    return count;
  }

  private List<String> headings(Line heading) {
    if (heading == null) {
      return Collections.emptyList();
    }
    List<String> cells = separator.split(heading.text);
    if (width() == 1 && cells.stream().anyMatch(Numbers::isNumber)) {
      Job.current()
          .warn(source + ", line " + heading.number + " is taken as a title, and not as a value.");
    }
    // Further headings stand over empty columns, unless spaces have cut a title into words.
    int length = rows.get(0).size();
    if (cells.size() == length || cells.size() > length && separator != Separator.SPACE) {
      return cells.subList(indent, length);
    }
    // ImageJ leaves the heading of its row numbers blank.
    if (cells.size() == width() - 1
        && separator == Separator.SPACE
        && heading.text.startsWith(" ")) {
      cells.add(0, "");
      return cells;
    }
    return width() == 1 ? Collections.singletonList(heading.text.trim()) : Collections.emptyList();
  }

  private void checkRowLengths() {
    for (int r = 0; r < rows.size(); r++) {
      int length = rows.get(r).size() - indent;
      if (length != width() || length == 0) {
        for (int c = 0; c < Math.min(length, width()); c++) {
          if (isNumber(0, c)) {
            value(r, c);
          }
        }
        throw problem(
            r,
            Math.min(length, width()),
            "this row has "
                + length
                + " values and the first has "
                + width()
                + "; make the rows equally long");
      }
    }
  }

  /** Refuses commas that might group thousands, or that might be decimal ones in a list. */
  private void checkCommas() {
    int[] comma = null;
    boolean point = false;
    boolean grouped = separator != Separator.SEMICOLON;
    for (int r = 0; r < height(); r++) {
      for (int c = 0; c < width(); c++) {
        String cell = cell(r, c);
        if (cell.indexOf(',') >= 0 && isNumber(r, c)) {
          comma = comma == null ? new int[] {r, c} : comma;
          grouped &= THOUSANDS.matcher(cell).matches();
        }
        point = point || cell.indexOf('.') >= 0 && isNumber(r, c);
      }
    }
    if (comma != null && (point || grouped)) {
      throw problem(
          comma[0],
          comma[1],
          "the comma in "
              + quote(cell(comma[0], comma[1]))
              + " may mark decimals or thousands; write all numbers with a decimal point only");
    }
    if (separator == Separator.COMMA && !point) {
      lines.forEach(this::checkList);
    }
  }

  /** In {@code 0,25, 0,5} or {@code 0,05,0,9} some commas are not separators. */
  private void checkList(Line line) {
    String[] cells = line.text.trim().split(",");
    for (int c = 1; c < cells.length && line.text.indexOf('"') < 0; c++) {
      boolean mixed = c > 1 && cells[c].startsWith(" ") != cells[c - 1].startsWith(" ");
      if (cells[c].matches("0\\d+") || mixed && isNumeric(line.text) && isPairs(line.text)) {
        throw problem(
            source,
            line,
            c - 1,
            "commas seem to mark both decimals and columns; write decimal points");
      }
    }
  }

  private static boolean isPairs(String text) {
    for (String part : text.trim().split(", +")) {
      if (!Numbers.isNumber(part)) {
        return false;
      }
    }
    return true;
  }

  int width() {
    return rows.get(0).size() - indent;
  }

  int height() {
    return rows.size();
  }

  /** One heading for each column, or none at all. */
  List<String> headings() {
    return headings;
  }

  /** The headings in a comment right above the rows, where NumPy's savetxt puts them; or none. */
  List<String> commentedHeadings(String text) {
    int above = lines.get(0).number - 2;
    String line = above < 0 ? "" : text.split("\n", above + 2)[above].trim();
    List<String> cells =
        line.matches("[#%].*") ? separator.split(line.substring(1)) : Collections.emptyList();
    return cells.size() == width() && cells.stream().noneMatch(Numbers::isNumber)
        ? cells
        : Collections.emptyList();
  }

  boolean isNumber(int row, int column) {
    return Numbers.isNumber(cell(row, column));
  }

  /** The number in a cell, which must hold one. */
  double value(int row, int column) {
    String cell = cell(row, column);
    if (cell.isEmpty()) {
      throw problem(row, column, "the cell is empty; write a number, or NaN for a missing one");
    } else if (!Numbers.isNumber(cell)) {
      throw problem(row, column, quote(cell) + " is not a number; write one such as -0.25");
    }
    double value = Numbers.parse(cell);
    if (!Double.isFinite(value) && cell.chars().anyMatch(Character::isDigit)) {
      throw problem(row, column, quote(cell) + " has no finite value; correct it");
    }
    return value;
  }

  private String cell(int row, int column) {
    return rows.get(row).get(indent + column);
  }

  InputException problem(int row, int column, String what) {
    return problem(source, lines.get(row), indent + column, what);
  }

  /** The error for a column, counted from zero, of a line. */
  static InputException problem(String source, Line line, int column, String what) {
    return new InputException("%s, line %d, column %d: %s.", source, line.number, column + 1, what);
  }

  static InputException noNumbers(String source) {
    return new InputException("%s holds no rows of numbers; give some, such as 1 2 1.", source);
  }

  static String quote(String text) {
    return '"' + (text.length() > 40 ? text.substring(0, 40) + "..." : text) + '"';
  }
}
