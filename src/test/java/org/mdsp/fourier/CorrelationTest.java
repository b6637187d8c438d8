package org.mdsp.fourier;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.mdsp.testing.Images.assertClose;
import static org.mdsp.testing.Images.noise;
import static org.mdsp.testing.Images.plane;
import static org.mdsp.testing.Images.row;

import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mdsp.io.ImageFiles;
import org.mdsp.signal.internal.Grid;

class CorrelationTest {
  private static final Grid CAMERA = Grid.of(ImageFiles.read(new File("test-images/camera.png")));

  @ParameterizedTest
  @CsvSource({"13,9,1,4,5,1", "5,4,1,11,7,1", "1,1,1,1,1,1", "17,1,1,3,1,1", "6,5,4,3,7,2"})
  void everyLagMatchesPlainLoops(int w, int h, int d, int rw, int rh, int rd) {
    Grid x = noise(1, w, h, d);
    Grid r = noise(2, rw, rh, rd);
    x.forEach(sample -> sample.set(sample.get() + 3));
    Grid sums = Grid.create(w + rw - 1, h + rh - 1, d + rd - 1);
    Grid coefficients = Grid.create(sums.shape());
    for (int k = 0; k < sums.size(); k++) {
      int area = sums.plane(0).length;
      List<double[]> pairs = new ArrayList<>();
      for (int n = 0; n < r.size(); n++) {
        int i = n % rw + k % sums.width() - rw + 1;
        int j = n / rw % rh + k % area / sums.width() - rh + 1;
        int z = n / rw / rh + k / area - rd + 1;
        if (i >= 0 && i < w && j >= 0 && j < h && z >= 0 && z < d) {
          pairs.add(new double[] {x.plane(z)[j * w + i], r.plane(n / rw / rh)[n % (rw * rh)]});
        }
      }
      sums.plane(k / area)[k % area] = (float) pairs.stream().mapToDouble(p -> p[0] * p[1]).sum();
      if (pairs.size() > 1) {
        coefficients.plane(k / area)[k % area] =
            (float)
                new PearsonsCorrelation()
                    .computeCorrelationMatrix(pairs.toArray(new double[0][]))
                    .getEntry(0, 1);
      }
    }
    assertClose(Correlation.cross(x, r).values(), sums, 1e-6);
    assertClose(Correlation.normalized(x, r).values(), coefficients, 1e-3);
    assertThat(Correlation.cross(x, r).origin()).containsExactly(rw - 1, rh - 1, rd - 1);
  }

  @Test
  void autocorrelationIsLinear() {
    assertClose(Correlation.auto(row(1, 2, 3)).values(), row(3, 8, 14, 8, 3), 1e-6);
  }

  /** The photograph as a camera with pixels three times as large sees it, from a corner. */
  private static Grid binned(int left, int top, int width, int height) {
    return plane(
        width,
        height,
        (x, y) -> {
          double sum = 0;
          for (int i = 0; i < 9; i++) {
            sum += CAMERA.get(left + 3 * x + i % 3, top + 3 * y + i / 3);
          }
          return sum / 9;
        });
  }

  @ParameterizedTest
  @CsvSource({"40,41,150,150", "0,64,120,140", "160,7,110,110", "211,122,32,32", "254,310,24,20"})
  void shiftsOfThirdsOfAPixelAreFoundDespiteGainAndNoise(int left, int top, int w, int h) {
    Grid image = binned(30, 30, 150, 150);
    Grid piece = binned(left, top, w, h);
    Grid grain = noise(3, w, h);
    Grid reference = plane(w, h, (x, y) -> 0.5 * (piece.get(x, y) + 2 * grain.get(x, y)) + 1000);
    for (Correlation correlation :
        List.of(Correlation.cross(image, reference), Correlation.phase(image, reference))) {
      assertThat(correlation.shift().x()).isCloseTo((left - 30) / 3.0, within(0.04));
      assertThat(correlation.shift().y()).isCloseTo((top - 30) / 3.0, within(0.04));
      assertThat(correlation.shift().coefficient()).isBetween(0.8, 1.0);
    }
    assertThat(Correlation.cross(reference, image).shift().x())
        .isCloseTo((30 - left) / 3.0, within(0.04));
  }

  @Test
  void mostPiecesOfSixteenPixelsArePlacedWithinHundredths() {
    Grid image = binned(0, 0, 160, 160);
    Random random = new Random(1);
    double[] errors = new double[15];
    for (int i = 0; i < errors.length; i++) {
      int left = random.nextInt(430);
      int top = random.nextInt(430);
      Shift shift = Correlation.cross(image, binned(left, top, 16, 16)).shift();
      errors[i] = Math.max(Math.abs(shift.x() - left / 3.0), Math.abs(shift.y() - top / 3.0));
    }
    assertThat(StatUtils.percentile(errors, 50)).isLessThan(0.04);
  }

  @Test
  void aCutIsFoundExactlyEvenInADarkPlace() {
    Grid cut = plane(9, 7, (x, y) -> CAMERA.get(60 + x, 300 + y));
    Shift shift = Correlation.cross(CAMERA, cut).shift();
    assertThat(new double[] {shift.x(), shift.y()}).containsExactly(60, 300);
    assertThat(shift.coefficient()).isCloseTo(1, within(1e-6));
  }

  private static Grid blob(double x0, double y0, double z0) {
    Grid volume = Grid.create(30, 26, 22);
    for (int z = 0; z < 22; z++) {
      for (int i = 0; i < 30 * 26; i++) {
        double r2 = Math.pow(i % 30 - x0, 2) + Math.pow(i / 30 - y0, 2) + Math.pow(z - z0, 2);
        volume.plane(z)[i] = (float) Math.exp(-r2 / 8);
      }
    }
    return volume;
  }

  @Test
  void volumesShiftInThreeDimensions() {
    Shift shift = Correlation.cross(blob(17.25, 10.6, 11.5), blob(14, 13, 10)).shift();
    assertThat(new double[] {shift.x(), shift.y(), shift.along(2)})
        .containsExactly(new double[] {3.25, -2.4, 1.5}, within(0.002));
  }

  @Test
  void stripesDoNotDriftAlongThemselves() {
    Shift shift =
        Correlation.cross(
                plane(60, 40, (x, y) -> Math.exp(-Math.pow(x - 32.3, 2) / 20)),
                plane(60, 40, (x, y) -> Math.exp(-Math.pow(x - 30, 2) / 20)))
            .shift();
    assertThat(new double[] {shift.x(), shift.y()})
        .containsExactly(new double[] {2.3, 0}, within(0.002));
  }

  @Test
  void flatImagesHaveNoShift() {
    Grid flat = plane(20, 10, (x, y) -> 7);
    for (Correlation correlation :
        List.of(Correlation.normalized(flat, noise(1, 5, 5)), Correlation.phase(flat, flat))) {
      assertThat(correlation.shift().coefficient()).isZero();
      assertThat(correlation.shift().x()).isZero();
      assertThat(Grid.of(correlation.values()).sum()).isZero();
    }
  }
}
