package org.mdsp.io.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mdsp.signal.InputException;

/** A matrix as MATLAB or NumPy spell it: its rows, and how they are grouped into planes. */
final class Brackets {
  /** The most nested brackets: frames, slices, rows and numbers. */
  private static final int MAX_DEPTH = 4;

  /** NumPy breaks a printed row before column 75. */
  private static final int WRAPPED_LENGTH = 55;

  private static final Pattern START =
      Pattern.compile("\\s*+(?:[\\w.]++\\s*+=\\s*+)?(?:[\\w.]++\\(\\s*+)?(?=[\\[{])");
  private static final Pattern NUMBERS_FOLLOW =
      Pattern.compile("[\\[{\\s]++(?:[-+.\\d]|(?i:nan|inf)|$)");
  private static final Pattern END =
      Pattern.compile("(?:,\\s*+dtype=[\\w.'\"]++)?[\\s)]*+(?:\\.?/\\s*+([^\\s;]++))?[\\s;]*+");

  private final String source;
  private final List<Line> rows = new ArrayList<>();

  /** For each depth, how many lists each list there holds; zero until one has closed. */
  private final int[] lengths = new int[MAX_DEPTH + 1];

  private final int[] counts = new int[MAX_DEPTH + 1];
  private final List<Line> pending = new ArrayList<>();
  private final StringBuilder after = new StringBuilder();
  private int depth;
  private int rowDepth;

  private Brackets(String source) {
    this.source = source;
  }

  /** The matrix that starts on one of these lines, or null if none starts with a bracket. */
  static Brackets find(List<Line> lines, String source) {
    for (int i = 0; i < lines.size(); i++) {
      String text = lines.get(i).text;
      Matcher start = START.matcher(text);
      if (start.lookingAt() && NUMBERS_FOLLOW.matcher(text.substring(start.end())).lookingAt()) {
        Brackets matrix = new Brackets(source);
        matrix.scan(new Line(lines.get(i).number, text.substring(start.end())));
        lines.subList(i + 1, lines.size()).forEach(matrix::scan);
        matrix.finish(lines.get(lines.size() - 1));
        return matrix;
      } else if (Numbers.isNumber(text.trim().split("[\\s,;]+", 2)[0])) {
        return null;
      }
    }
    return null;
  }

  private void scan(Line line) {
    int from = 0;
    for (int i = 0; i < line.text.length(); i++) {
      int bracket = "[{]}".indexOf(line.text.charAt(i));
      if (bracket >= 0) {
        take(new Line(line.number, line.text.substring(from, i)));
        from = i + 1;
        if (bracket < 2) {
          open(line);
        } else {
          close(line);
        }
      }
    }
    take(new Line(line.number, line.text.substring(from)));
  }

  private void take(Line piece) {
    if (piece.text.chars().allMatch(c -> " \t,;".indexOf(c) >= 0)) {
      return;
    } else if (depth == 0) {
      after.append(piece.text).append(' ');
    } else {
      pending.add(piece);
    }
  }

  private void open(Line line) {
    if (depth == MAX_DEPTH) {
      throw problem(line, "brackets nest more than four deep; a matrix has at most four axes");
    } else if (!pending.isEmpty() || after.length() > 0) {
      throw problem(line, "something stands between the rows; put each row in brackets");
    }
    counts[depth++]++;
    counts[depth] = 0;
  }

  private void close(Line line) {
    if (depth == 0) {
      throw problem(line, "a bracket closes that was not opened; remove it");
    } else if (counts[depth] == 0) {
      if (pending.isEmpty() || rowDepth != 0 && rowDepth != depth) {
        throw problem(line, "the brackets are empty or nest unevenly; put each row in one pair");
      }
      rowDepth = depth;
      addRows();
    } else if (!pending.isEmpty() || lengths[depth] != 0 && lengths[depth] != counts[depth]) {
      throw problem(line, "this plane differs from the first; give all planes the same rows");
    } else {
      lengths[depth] = counts[depth];
    }
    depth--;
  }

  /** A line end starts a new row in MATLAB's one pair of brackets, but never in NumPy's. */
  private void addRows() {
    boolean wrapped = depth > 1 || isWrapped();
    StringBuilder row = new StringBuilder();
    for (int i = 0; i < pending.size(); i++) {
      String text = pending.get(i).text.trim();
      boolean continued = text.endsWith("...");
      row.append(continued ? text.substring(0, text.length() - 3) : text).append(' ');
      if (i == pending.size() - 1 || !wrapped && !continued) {
        Line joined = new Line(pending.get(i).number, row.toString());
        if (depth == 1) {
          rows.addAll(joined.split(";|\\s/\\s"));
        } else {
          rows.add(joined);
        }
        row.setLength(0);
      }
    }
    pending.clear();
  }

  private boolean isWrapped() {
    String first = pending.get(0).text.trim();
    String last = pending.get(pending.size() - 1).text.trim();
    return pending.stream().noneMatch(line -> line.text.contains(";"))
        && first.length() >= WRAPPED_LENGTH
        && (first.endsWith(",") || last.split("\\s+").length < first.split("\\s+").length);
  }

  private void finish(Line last) {
    if (depth > 0) {
      throw problem(last, "a bracket is not closed; add the missing ]");
    }
    Matcher end = END.matcher(after);
    if (!end.matches() || end.group(1) != null && !(Math.abs(divisor()) > 0)) {
      throw problem(
          last, Sheet.quote(after.toString().trim()) + " follows the last bracket; remove it");
    } else if (counts[0] > 1 && rowDepth > 1) {
      throw problem(last, "there are several matrices; put one more pair of brackets around them");
    }
  }

  private InputException problem(Line line, String what) {
    return Sheet.problem(source, line, 0, what);
  }

  /** The rows of all planes. */
  List<Line> rows() {
    return rows;
  }

  int slices() {
    return rowDepth < 3 ? 1 : lengths[rowDepth - 2];
  }

  int frames() {
    return rowDepth < 4 ? 1 : lengths[1];
  }

  /** The 16 of {@code [1 2 1; 2 4 2; 1 2 1] / 16}; 1 if there is none. */
  double divisor() {
    Matcher end = END.matcher(after);
    if (!end.matches() || end.group(1) == null) {
      return 1;
    }
    return Numbers.isNumber(end.group(1)) ? Numbers.parse(end.group(1)) : Double.NaN;
  }
}
