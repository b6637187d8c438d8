package org.mdsp.io.internal;

import java.io.File;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.mdsp.signal.InputException;
import org.mdsp.signal.Table;

/** Tables of numbers in text files, under the same rules as {@link TextMatrix}. */
public final class Tables {
  private Tables() {}

  /**
   * Reads the columns that hold numbers. Columns of labels are left out, and so is the unnamed
   * first column in which ImageJ and pandas number the rows.
   */
  public static Table read(File file) {
    String text = TextFile.read(file);
    List<Line> lines = Line.of(text);
    String source = file.toString();
    Sheet sheet = TextMatrix.sheet(lines, Brackets.find(lines, source), false, source);
    List<String> headings =
        sheet.headings().isEmpty() ? sheet.commentedHeadings(text) : sheet.headings();
    Table table = new Table(file.getName());
    for (int c = 0; c < sheet.width(); c++) {
      int column = c;
      String heading = headings.isEmpty() ? "" : headings.get(c);
      boolean rowNumbers = c == 0 && heading.isEmpty() && !headings.isEmpty();
      if (rowNumbers
          || IntStream.range(0, sheet.height()).noneMatch(r -> sheet.isNumber(r, column))) {
        continue;
      }
      heading = heading.isEmpty() ? Integer.toString(c + 1) : heading;
      if (table.headings().contains(heading)) {
        throw new InputException(
            "%s has two columns named \"%s\"; rename column %d.", source, heading, c + 1);
      }
      table =
          table.with(
              heading,
              IntStream.range(0, sheet.height())
                  .mapToDouble(r -> sheet.value(r, column))
                  .toArray());
    }
    if (table.rowCount() == 0) {
      throw Sheet.noNumbers(source);
    }
    return table;
  }

  /** Writes headings and rows: with commas for {@code .csv}, otherwise with tabs. */
  public static void write(Table table, File file) {
    boolean csv = file.getName().toLowerCase(Locale.ROOT).endsWith(".csv");
    CSVFormat format =
        CSVFormat.DEFAULT.builder().setDelimiter(csv ? ',' : '\t').setRecordSeparator('\n').build();
    double[][] columns = table.headings().stream().map(table::column).toArray(double[][]::new);
    AtomicFile.print(
        file,
        text -> {
          CSVPrinter out = new CSVPrinter(text, format);
          // Numbers as headings would read back as a row.
          if (!table.headings().stream().allMatch(Numbers::isNumber)) {
            out.printRecord(table.headings());
          }
          for (int row = 0; row < table.rowCount(); row++) {
            for (double[] column : columns) {
              String number = Double.toString(column[row]);
              out.print(csv && columns.length == 2 ? number : Numbers.brief(number));
            }
            out.println();
          }
        });
  }
}
