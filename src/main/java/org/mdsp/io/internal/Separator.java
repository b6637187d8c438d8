package org.mdsp.io.internal;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;

/** What stands between the cells of a row. One text uses one separator throughout. */
enum Separator {
  SEMICOLON(';'),
  TAB('\t'),
  COMMA(','),
  BAR('|'),
  SPACE(' ');

  private static final Pattern BLANKS = Pattern.compile("[ \t]+");
  private static final Pattern QUOTED = Pattern.compile("\"[^\"]*+\"");

  /** A comma that cannot be a decimal one, or two commas in one word. */
  private static final Pattern LIST_COMMA =
      Pattern.compile("[^\\d\\s],|\\s,\\s|,\\D|,[^\\s,;/]*+,|\\.\\d*+,|,\\d++\\.");

  private static final Pattern SPACED = Pattern.compile("[^\\s,] ++[^\\s,]");
  private static final Pattern PAIR =
      Pattern.compile("\\s*([-+]?\\d++),(\\d++)([eE][-+]?\\d+)?\\s*");

  private final char symbol;

  Separator(char symbol) {
    this.symbol = symbol;
  }

  /**
   * Finds the separator of rows of data.
   *
   * @param heading the line above them, or null
   * @param typed whether the rows were typed or stand in brackets, where a comma makes a list
   */
  static Separator of(List<Line> rows, Line heading, boolean typed, String source) {
    List<String> texts = new ArrayList<>();
    for (Line row : rows) {
      boolean quoted = row.text.indexOf('"') >= 0;
      texts.add((quoted ? QUOTED.matcher(row.text).replaceAll("q") : row.text).trim());
    }
    if (any(texts, ";")) {
      return SEMICOLON;
    } else if (any(texts, "|")) {
      return BAR;
    }
    boolean list = any(texts, ",") && texts.stream().anyMatch(t -> LIST_COMMA.matcher(t).find());
    if (any(texts, "\t") && (!list || !any(texts, ",\t"))) {
      return TAB;
    } else if (list) {
      return COMMA;
    } else if (!any(texts, ",") || texts.stream().anyMatch(t -> SPACED.matcher(t).find())) {
      return SPACE;
    }
    return ofPairs(rows, heading, typed, source);
  }

  /** Rows such as {@code 1,5} are two whole numbers or one with a decimal comma. */
  private static Separator ofPairs(List<Line> rows, Line heading, boolean typed, String source) {
    boolean belowOne = true;
    for (Line row : rows) {
      Matcher pair = PAIR.matcher(row.text);
      if (!pair.matches()) {
        return row.text.contains(",") ? COMMA : SPACE;
      } else if (pair.group(1).equals("-0")
          || pair.group(2).length() > 1 && pair.group(2).startsWith("0")) {
        return SPACE;
      }
      belowOne &= pair.group(1).equals("0");
    }
    if (heading != null && COMMA.split(heading.text).size() == 2) {
      return COMMA;
    } else if (heading != null && SPACE.split(heading.text).size() == 1) {
      return SPACE;
    } else if (!belowOne && (typed || rows.size() <= 2)) {
      return COMMA;
    }
    throw Sheet.problem(
        source,
        rows.get(0),
        0,
        Sheet.quote(rows.get(0).text.trim())
            + " may be one number or two; write a decimal point, or a space between two numbers");
  }

  private static boolean any(List<String> texts, String part) {
    return texts.stream().anyMatch(text -> text.contains(part));
  }

  /** The trimmed cells of a line, without quotes and without empty ones at the end. */
  List<String> split(String line) {
    String text = this == SPACE ? BLANKS.matcher(line.trim()).replaceAll(" ") : line;
    List<String> cells = new ArrayList<>();
    for (String cell : text.indexOf('"') >= 0 ? splitQuoted(text) : splitPlain(text)) {
      String trimmed = cell.trim();
      // Rows that were lined up by eye mix spaces with their separator.
      String[] words = trimmed.indexOf(' ') < 0 ? null : BLANKS.split(trimmed);
      if (words != null && this == TAB && Arrays.stream(words).allMatch(Numbers::isNumber)) {
        cells.addAll(Arrays.asList(words));
      } else {
        cells.add(trimmed);
      }
    }
    while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
      cells.remove(cells.size() - 1);
    }
    return cells;
  }

  private List<String> splitPlain(String text) {
    return Arrays.asList(text.split(this == BAR ? "\\|" : String.valueOf(symbol)));
  }

  private List<String> splitQuoted(String text) {
    CSVFormat format =
        CSVFormat.DEFAULT.builder().setDelimiter(symbol).setIgnoreSurroundingSpaces(true).build();
    try (CSVParser parser = CSVParser.parse(text, format)) {
      return parser.getRecords().get(0).toList();
    } catch (IOException | UncheckedIOException e) {
      // A stray quote: the cell that holds it is then named as not a number.
      return splitPlain(text);
    }
  }
}
