package org.mdsp.iir;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.mdsp.iir.Plain.tap;
import static org.mdsp.iir.Plain.taps;

import java.util.Arrays;
import java.util.Random;
import org.apache.commons.math3.complex.Complex;
import org.junit.jupiter.api.Test;
import org.mdsp.convolve.Kernel;
import org.mdsp.iir.internal.Mask;

class StabilityTest {
  private static String verdict(Kernel b) {
    return Stability.of(b).toString();
  }

  @Test
  void firstOrderMarginIsOneMinusTheSum() {
    for (double[] ab :
        new double[][] {{0.5, 0.5}, {0.3, -0.7}, {-0.9, 0.1}, {-0.25, -0.75}, {1, 0}}) {
      for (double margin : new double[] {0.3, 1e-3, 1e-6, 1e-8, 0, -1e-8, -1e-6, -0.5}) {
        Stability found =
            Stability.of(Plain.firstOrder(ab[0] * (1 - margin), ab[1] * (1 - margin)));
        assertThat(found).hasToString(margin > 0 ? "stable" : margin < 0 ? "unstable" : "marginal");
        assertThat(found.margin()).isCloseTo(margin, within(Math.abs(margin) * 2e-3));
        if (margin >= 0) {
          assertThat(Math.abs(found.frequency()[0])).isCloseTo(ab[0] > 0 ? 0 : 0.5, within(1e-4));
        }
      }
    }
  }

  @Test
  void narrowCrossingBetweenGridPointsIsFound() {
    // The root in z2 is c over a sharp resonance in z1, whose least magnitude is known.
    double r = 0.999;
    double angle = 2 * Math.PI * 0.1234567;
    double least = (1 - r * r) * Math.sin(angle);
    for (double excess : new double[] {1e-5, -1e-5}) {
      Stability found =
          Stability.of(
              taps(
                  tap(0, 0, 1),
                  tap(1, 0, -2 * r * Math.cos(angle)),
                  tap(2, 0, r * r),
                  tap(0, 1, least * (1 + excess))));
      assertThat(found).hasToString(excess > 0 ? "unstable" : "stable");
      assertThat(Math.abs(found.frequency()[0])).isCloseTo(0.1234567, within(1e-5));
    }
  }

  @Test
  void repeatedAndSeparableRoots() {
    Kernel step = Mask.line(0, 1, -1);
    assertThat(verdict(step.convolve(step))).isEqualTo("marginal");
    assertThat(verdict(step.convolve(step.along(1)))).isEqualTo("marginal");
    assertThat(verdict(taps(tap(0, 0, 1), tap(1, 1, -1)))).isEqualTo("marginal");
    Kernel slow = Mask.line(0, 1, -0.99).convolve(Mask.line(0, 1, -0.99));
    assertThat(verdict(slow.convolve(slow.along(1)).convolve(Plain.firstOrder(0.4, 0.4))))
        .isEqualTo("stable");
    assertThat(verdict(Mask.line(0, 1, -2).convolve(Mask.line(1, 1, -0.5)))).isEqualTo("unstable");
  }

  @Test
  void threeDimensionsAndMasksThatCannotBeRecursed() {
    for (double margin : new double[] {1e-6, 0, -1e-6}) {
      String expected = margin > 0 ? "stable" : margin < 0 ? "unstable" : "marginal";
      assertThat(
              verdict(
                  taps(
                      tap(0, 0, 0, 1),
                      tap(1, 0, 0, -0.25),
                      tap(0, 1, 0, 0.5),
                      tap(0, 0, 1, margin - 0.25))))
          .isEqualTo(expected);
      assertThat(verdict(Kernel.of(new double[][] {{0, -1, 0}, {-1, 4 + margin, -1}, {0, -1, 0}})))
          .isEqualTo(expected);
    }
  }

  @Test
  void agreesWithHuangsTest() {
    Random random = new Random(6);
    int[] counts = new int[2];
    for (int trial = 0; trial < 200; trial++) {
      double[] taps = random.doubles(12, -0.3, 0.3).toArray();
      taps[0] = 1;
      Kernel b = Kernel.of(taps, 3 + trial % 2, 4 - trial % 2).withOrigin(0, 0);
      double worst = reflection(b, 1, 0);
      for (int k = 0; k <= 128; k++) {
        worst = Math.max(worst, reflection(b, 0, k / 256.0));
      }
      if (Math.abs(worst - 1) > 0.01) {
        assertThat(verdict(b)).as("trial %d", trial).isEqualTo(worst < 1 ? "stable" : "unstable");
        counts[worst < 1 ? 0 : 1]++;
      }
    }
    assertThat(Math.min(counts[0], counts[1])).isGreaterThan(40);
  }

  /** Schur and Cohn's largest reflection coefficient along an axis, with the other at f. */
  private static double reflection(Kernel b, int axis, double f) {
    Complex[] c = new Complex[b.size(axis)];
    Arrays.fill(c, Complex.ZERO);
    for (int i = 0; i < c.length; i++) {
      for (int j = 0; j < b.size(1 - axis); j++) {
        c[i] =
            c[i].add(
                new Complex(0, -2 * Math.PI * f * j)
                    .exp()
                    .multiply(axis == 0 ? b.at(i, j) : b.at(j, i)));
      }
    }
    double worst = 0;
    for (int p = c.length - 1; p > 0; p--) {
      Complex k = c[p].divide(c[0].conjugate());
      worst = Math.max(worst, k.abs());
      Complex[] old = c.clone();
      for (int i = 0; i < p; i++) {
        c[i] = old[i].subtract(k.multiply(old[p - i].conjugate()));
      }
    }
    return worst;
  }
}
