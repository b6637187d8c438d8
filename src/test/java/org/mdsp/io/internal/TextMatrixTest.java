package org.mdsp.io.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.File;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.util.Locale;
import java.util.Random;
import java.util.StringJoiner;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mdsp.io.ImageFiles;
import org.mdsp.signal.InputException;
import org.mdsp.signal.Job;
import org.mdsp.signal.Signal;
import org.mdsp.signal.Table;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Names;
import org.mdsp.signal.internal.Origin;
import org.mdsp.testing.Images;

class TextMatrixTest {
  @TempDir File folder;

  private File file(String text, Charset charset) throws IOException {
    return Files.write(new File(folder, "k.txt").toPath(), text.getBytes(charset)).toFile();
  }

  private Signal read(String text) throws IOException {
    return ImageFiles.read(file(text, UTF_8));
  }

  private static String size(Signal signal) {
    return Names.size(signal.width(), signal.height(), signal.slices(), signal.frames());
  }

  @Test
  void decimalCommasAreNotColumns() throws IOException {
    Signal kernel = read("0,25\t0,5\t0,25\n".repeat(3));
    assertThat(size(kernel)).isEqualTo("3x3x1x1");
    assertThat(kernel.plane(0)).startsWith(0.25f, 0.5f, 0.25f);
  }

  @ParameterizedTest
  @ValueSource(strings = {"\uFEFF1 2 1\r\n2 4 2\r\n1 2 1\r\n", "\uFEFF1 2 1 / 2 4 2 / 1 2 1\r\n"})
  void aByteOrderMarkDoesNotSpoilTheFirstValue(String text) throws IOException {
    assertThat(size(read(text))).isEqualTo("3x3x1x1");
    assertThat(Grid.of(read(text)).sum()).isEqualTo(16);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0.5 -1 2\n3 4 5",
        "  0.5   \u22121\t2 \r\r3\u00A04 5\r",
        "0.5,-1,2\n3,4,5",
        "0.5, -1, 2,\n3, 4, 5,\n",
        "sep=;\n0,5;-1;2\n;;\n3;4;5",
        "0,5 -1 2\n3 4 5",
        "\"0,5\",\"-1\",\"2\"\n3,4,5",
        "Kernel 3 x 2, by rows; made today\n\na\tb\tc\n0.5\t-1\t2\n3\t4\t5",
        "# comment 1 2 3\n1/2 -1 2 // first\n% more\n3 4 5e0",
        ",0.5,-1,2\n,3,4,5",
        "0.5 -1 2;\n3 4 5;",
        "0.5 -1 2; 3 4 5",
        "h = [0.5 -1 2; 3 4 5];",
        "h = [0.5, -1, ...\n 2\n3, 4, 5]",
        "h =\n\n    0.5000   -1.0000    2.0000\n    3.0000    4.0000    5.0000\n",
        "[1 -2 4; 6 8 10] / 2",
        "[[ 0.5 -1.\n   2. ]\n [ 3.   4.   5. ]]",
        "k = np.array([[0.5, -1, 2],\n [3, 4, 5]], dtype=np.float32)",
        "[0.5 -1 2]\n[3 4 5]",
        "{{0.5, -1, 2}, {3, 4, 5}}"
      })
  void everySpellingGivesTheCleanResult(String text) throws IOException {
    for (Signal matrix : new Signal[] {read(text), TextMatrix.parse(text, "kernel")}) {
      assertThat(size(matrix)).isEqualTo("3x2x1x1");
      assertThat(matrix.plane(0)).containsExactly(0.5f, -1, 2, 3, 4, 5);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1;2;1 | 1x3x1x1 | 3x1x1x1",
        "1,2;3,4 | 2x2x1x1 | 2x1x1x1",
        "1,2,1 | 3x1x1x1 | 3x1x1x1",
        "[1;2;1] | 1x3x1x1 | 1x3x1x1",
        "1/4 1/2 1/4 | 3x1x1x1 | 3x1x1x1",
        "[[[1,2]],[[3,4]],[[5,6]]] | 2x1x3x1 | 2x1x3x1",
        "[[[[1],[2]]],[[[3],[4]]]] | 1x2x1x2 | 1x2x1x2"
      })
  void oneLineHasAShapeWhenTypedAndInAFile(String text, String typed, String inFile)
      throws IOException {
    assertThat(size(TextMatrix.parse(text, "kernel"))).isEqualTo(typed);
    assertThat(size(read(text))).isEqualTo(inFile);
    assertThat(TextMatrix.looksLikeNumbers(text)).isTrue();
  }

  @ParameterizedTest
  @ValueSource(strings = {"psf [1].tif", "/data/1", "1.txt", "design-fir", "", "inf"})
  void titlesAndPathsAreNotNumbers(String text) {
    assertThat(TextMatrix.looksLikeNumbers(text)).isFalse();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "1 2 1~2 4~1 2 1 | line 2, column 3",
        "1 2 l~2 4 2 | line 1, column 3",
        "title~~1,2,3~4,,6 | line 4, column 2",
        "0,25~0,5~0,25 | line 1, column 1",
        "1,000 2,000~3,000 4,000 | line 1, column 1",
        "0.5 1~2 0,5 | line 2",
        "0,25, 0,5, 0,25 | line 1",
        "0,05,0,9 | line 1, column 1",
        "1 2/3 4 | line 1, column 2",
        "n/a~1~2 | line 1, column 1",
        "1 1e99 | line 1, column 2",
        "1 1/0 3 | line 1, column 2",
        "[1 2~3 4 | line 2",
        "[[[1]],[[2],[3]]] | line 1",
        "[[[[[1]]]]] | four",
        "only words | no rows of numbers"
      })
  void whatIsWrongOrAmbiguousIsRefusedWithItsPlace(String text, String place) {
    assertThatThrownBy(() -> read(text.replace('~', '\n')))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("k.txt", place);
  }

  @Test
  void anyMatrixSurvivesAnyMixOfEncodingSeparatorAndLineEnd() throws IOException {
    String[] charsets = {
      "UTF-8", "UTF-16", "UTF-16LE", "UTF-16BE", "x-UTF-16LE-BOM", "windows-1252", "windows-1250"
    };
    String[] separators = {" ", "\t", ";", "   ", "; ", ",", ", "};
    String[] ends = {"\n", "\r\n", "\r", "\n\n"};
    Random random = new Random(1);
    for (int trial = 0; trial < 200; trial++) {
      Grid matrix = Images.noise(trial, 2 + random.nextInt(4), 1 + random.nextInt(4));
      String separator = separators[random.nextInt(separators.length)];
      String end = ends[random.nextInt(ends.length)];
      char point = !separator.contains(",") && random.nextBoolean() ? ',' : '.';
      StringBuilder text = new StringBuilder(random.nextBoolean() ? "Größe, in °" + end : "");
      for (int y = 0; y < matrix.height(); y++) {
        StringJoiner row = new StringJoiner(separator, "", end);
        for (int x = 0; x < matrix.width(); x++) {
          row.add(Float.toString(matrix.get(x, y)).replace('.', point).replace('-', '\u2013'));
        }
        text.append(row);
      }
      Signal read =
          ImageFiles.read(
              file(text.toString(), Charset.forName(charsets[trial % charsets.length])));
      assertThat(read.width()).as("%s", text).isEqualTo(matrix.width());
      assertThat(read.plane(0)).as("%s", text).isEqualTo(matrix.plane(0));
    }
  }

  @Property(tries = 3000, seed = "2")
  void anyTextIsReadOrRefusedButNeverCrashes(
      @ForAll
          @StringLength(max = 14)
          @Chars({
            '0', '1', '5', ' ', ',', ';', '.', '-', '/', '[', ']', '\n', '\t', '"', 'e', '#', '|'
          })
          String text) {
    try {
      assertThat(
              Job.current().onWarning(w -> {}).run(() -> TextMatrix.parse(text, "kernel")).size())
          .isPositive();
    } catch (InputException e) {
      assertThat(e).hasMessageStartingWith("kernel");
    }
  }

  @Test
  void whatWeWriteReadsBackAndIsTheSameInEveryLocale() throws IOException {
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.GERMANY);
    try {
      Random random = new Random(3);
      for (int trial = 0; trial < 60; trial++) {
        Grid grid = Images.noise(trial, random.ints(4, 1, 4).toArray());
        boolean whole = random.nextBoolean();
        grid.forEach(
            sample -> sample.set(whole ? Math.round(Math.abs(sample.get())) : sample.get()));
        Signal signal = Origin.set(Signal.of(grid), new int[] {-1, 0});
        File file = new File(folder, trial % 2 == 0 ? "k.csv" : "k.txt");
        ImageFiles.write(signal, file);
        assertThat(size(ImageFiles.read(file))).isEqualTo(size(signal));
        assertThat(Images.samples(ImageFiles.read(file))).isEqualTo(Images.samples(signal));
        assertThat(Origin.of(ImageFiles.read(file))).containsExactly(-1, 0);
      }
      ImageFiles.write(Signal.of(Images.row(0.25, -1000, 1)), new File(folder, "k.csv"));
      assertThat(new File(folder, "k.csv")).hasContent("0.25,-1000,1\n");
    } finally {
      Locale.setDefault(before);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "x,Angle\n1,0\n2,22.5",
        "Scan 7, Monday\nX;ANGLE\n[mm];[deg]\n1;0\n2;22,5",
        " \tLabel\tx\tangle\n1\ta b.tif\t1\t0\n2\tc.tif\t2\t22.5",
        "angle\n0,0\n22,5",
        "# angle\n0\n22.5",
        "\"angle\",note\n0°,first\n22.5°,\"a, b\""
      })
  void tablesAreFoundByHeadingInAnyCase(String text) throws IOException {
    Table table = Tables.read(file(text, UTF_8));
    assertThat(table.column("angle")).containsExactly(0, 22.5);
    File copy = new File(folder, "copy.csv");
    Tables.write(table, copy);
    assertThat(Tables.read(copy).headings()).isEqualTo(table.headings()).hasSizeLessThan(3);
    assertThat(Tables.read(copy).column("angle")).containsExactly(0, 22.5);
  }

  @Test
  void aTableWithoutHeadingsNumbersItsColumns() throws IOException {
    assertThat(Tables.read(file("1 2\n3 4", UTF_8)).column("2")).containsExactly(2, 4);
  }
}
