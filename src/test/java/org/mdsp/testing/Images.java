package org.mdsp.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.util.Random;
import java.util.function.ToDoubleBiFunction;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import org.mdsp.signal.internal.Grid;

/** Small images for tests, and comparisons between them. */
public final class Images {
  private Images() {}

  /** Seeded Gaussian noise of unit variance. */
  public static Grid noise(long seed, int... shape) {
    Random random = new Random(seed);
    Grid grid = Grid.create(shape);
    grid.forEach(sample -> sample.setReal(random.nextGaussian()));
    return grid;
  }

  /** A plane whose samples are a function of x and y. */
  public static Grid plane(int width, int height, ToDoubleBiFunction<Integer, Integer> value) {
    Grid grid = Grid.create(width, height);
    for (int i = 0; i < width * height; i++) {
      grid.plane(0)[i] = (float) value.applyAsDouble(i % width, i / width);
    }
    return grid;
  }

  /** A plane of one row. */
  public static Grid row(double... values) {
    return plane(values.length, 1, (x, y) -> values[x]);
  }

  /** All samples, x fastest. */
  public static double[] samples(RandomAccessibleInterval<? extends RealType<?>> image) {
    return Grid.stored(image).toDoubles();
  }

  /** Asserts equal sizes, NaN in the same places, and differences within a fraction of the peak. */
  public static void assertClose(
      RandomAccessibleInterval<? extends RealType<?>> actual,
      RandomAccessibleInterval<? extends RealType<?>> expected,
      double fractionOfPeak) {
    assertThat(actual.dimension(0)).as("width").isEqualTo(expected.dimension(0));
    assertClose(samples(actual), samples(expected), fractionOfPeak);
  }

  /** The same, for plain arrays. */
  public static void assertClose(double[] actual, double[] expected, double fractionOfPeak) {
    assertThat(actual.length).as("number of samples").isEqualTo(expected.length);
    double peak = 0;
    double worst = 0;
    for (int i = 0; i < expected.length; i++) {
      if (!Double.isNaN(expected[i]) || !Double.isNaN(actual[i])) {
        peak = Math.max(peak, Math.abs(expected[i]));
        worst = Math.max(worst, Math.abs(actual[i] - expected[i]));
      }
    }
    assertThat(worst)
        .as("largest difference")
        .isNotNaN()
        .isLessThanOrEqualTo(fractionOfPeak * peak);
  }

  /** The peak signal-to-noise ratio of 8-bit planes in dB, leaving out a border. */
  public static double psnr(Grid actual, Grid expected, int border) {
    double sum = 0;
    int count = 0;
    for (int y = border; y < expected.height() - border; y++) {
      for (int x = border; x < expected.width() - border; x++, count++) {
        sum += Math.pow(actual.get(x, y) - expected.get(x, y), 2);
      }
    }
    return 10 * Math.log10(255.0 * 255 * count / sum);
  }

  /** A file among the real measurements of {@code -Dmdsp.data}; the test is skipped without it. */
  public static File data(String path) {
    String folder = System.getProperty("mdsp.data", "");
    assumeTrue(!folder.isEmpty(), "needs -Dmdsp.data=<folder of real measurements>");
    return new File(folder, path);
  }
}
