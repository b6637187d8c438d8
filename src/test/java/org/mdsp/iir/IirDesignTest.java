package org.mdsp.iir;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.mdsp.iir.Plain.tap;
import static org.mdsp.iir.Plain.taps;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.mdsp.convolve.Kernel;
import org.mdsp.fir.FilterSpec;
import org.mdsp.fir.FilterType;
import org.mdsp.fir.internal.Bands;
import org.mdsp.iir.internal.Mask;
import org.mdsp.signal.Boundary;
import org.mdsp.signal.Dims;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Shapes;
import org.mdsp.testing.Images;

class IirDesignTest {
  private static final Kernel A =
      Kernel.of(new double[][] {{1, 0.4, -0.2}, {0.3, -0.5, 0.1}, {0.2, 0.1, 0.3}})
          .withOrigin(0, 0);
  private static final Kernel B =
      Kernel.of(new double[][] {{1, -0.5, 0.2}, {-0.4, 0.1, -0.05}, {0.15, -0.1, 0.04}})
          .withOrigin(0, 0);
  private static final FilterSpec WIDE = FilterSpec.lowpass(0.2).transition(0.16);

  private static double magnitude(IirFilter filter, double... f) {
    double[] h = filter.response(f);
    return Math.hypot(h[0], h[1]);
  }

  /** The largest error at seeded frequencies clear of the transition. */
  private static double lowpassError(IirFilter filter) {
    Random random = new Random(1);
    double worst = 0;
    for (int i = 0; i < 3000; i++) {
      double[] f = random.doubles(2, -0.5, 0.5).toArray();
      double radius = Math.hypot(f[0], f[1]);
      if (Math.abs(radius - 0.2) >= 0.08) {
        worst = Math.max(worst, Math.abs(magnitude(filter, f) - (radius < 0.2 ? 1 : 0)));
      }
    }
    return worst;
  }

  @ParameterizedTest
  @EnumSource(names = {"SHANKS", "DESCENT", "PREFILTER", "SEPARABLE"})
  void spaceMethodsRecoverAKnownFilter(IirMethod method) {
    Kernel b =
        method == IirMethod.SEPARABLE
            ? Mask.line(0, 1, -0.9, 0.4).convolve(Mask.line(1, 1, 0.5, 0.3))
            : B;
    Grid impulse = Images.plane(24, 20, (x, y) -> x + y == 0 ? 1 : 0);
    Kernel h = Kernel.of(IirFilter.of(A, b).apply(impulse, Boundary.ZERO)).withOrigin(0, 0);
    IirDesign design = IirDesigner.of(method).design(h);
    assertThat(design.order()).isEqualTo(2);
    Images.assertClose(design.filter().numerator().taps(), A.taps(), 1e-6);
    Images.assertClose(design.filter().denominator().taps(), b.taps(), 1e-6);
  }

  @ParameterizedTest
  @EnumSource(names = {"SHANKS", "DESCENT", "PREFILTER", "COMPLEX"})
  void halfPlaneFiltersAreRecovered(IirMethod method) {
    Kernel b =
        taps(tap(0, 0, 1), tap(1, 0, -0.2), tap(-1, 1, -0.25), tap(0, 1, 0.1), tap(1, 1, 0.05));
    Kernel h = Plain.series(Kernel.of(2), b, 30);
    IirFilter found =
        IirDesigner.of(method)
            .support(IirSupport.HALF_PLANE)
            .order(1)
            .numeratorOrder(0)
            .design(h)
            .filter();
    Images.assertClose(found.denominator().taps(), b.taps(), 1e-6);
  }

  @Test
  void shanksComesBackStableFromAGrowingResponse() {
    IirDesign design =
        IirDesigner.of(IirMethod.SHANKS)
            .order(1)
            .design(IirFilter.of(Kernel.of(1), Plain.firstOrder(0.6, 0.6)).kernel());
    assertThat(design.wasStabilized()).isTrue();
    assertThat(design.filter().stability().isStable()).isTrue();
  }

  @ParameterizedTest
  @CsvSource({
    "PARALLEL, 0, 0.0032", "SHANKS, 3, 0.1", "DESCENT, 3, 0.03", "PREFILTER, 3, 0.03",
        "SEPARABLE, 3, 0.1",
    "COMPLEX, 3, 0.2", "MAGNITUDE, 2, 0.05", "LP, 2, 0.03", "PENALTY, 2, 0.05", "CASCADE, 2, 0.05",
    "REFLECTION, 2, 0.2", "HARRIS, 2, 0.1", "MINIMAX, 2, 0.02", "BUTTERWORTH, 0, 0.0032",
        "CHEBYSHEV, 0, 0.0032"
  })
  void everyMethodIsStableAndReportsItsTrueError(IirMethod method, int order, double bound) {
    IirDesign design = IirDesigner.of(method).order(order).iterations(30).design(WIDE);
    double reported = Math.pow(10, -design.measurement().attenuation() / 20);
    assertThat(design.filter().stability().isStable()).isTrue();
    assertThat(lowpassError(design.filter()))
        .isBetween(0.4 * reported, 1.01 * reported)
        .isLessThan(bound);
  }

  @Test
  void aNarrowBandGetsALongDelayAndLosesItAgain() {
    IirDesign design =
        IirDesigner.of(IirMethod.COMPLEX)
            .iterations(30)
            .design(FilterSpec.lowpass(0.1).transition(0.05));
    assertThat(design.filter().numerator().origin(0)).isGreaterThan(4);
    assertThat(design.filter().response(0.03, 0.02))
        .containsExactly(new double[] {1, 0}, within(0.1));
    assertThat(design.filter().response(0.1, 0.1))
        .containsExactly(new double[] {0, 0}, within(0.1));
  }

  @Test
  void minimaxBeatsTheBestFirFilterOfItsNumerator() {
    FilterSpec spec = FilterSpec.lowpass(0.25).transition(0.1);
    // The best 5x5 FIR filter has 0.2671 here, and the best 11x11 one 0.0569.
    assertThat(IirDesigner.of(IirMethod.MINIMAX).order(2).design(spec).error()).isLessThan(0.0569);
  }

  @Test
  void butterworthFollowsItsFormulaAlongAnAxis() {
    IirFilter filter =
        IirDesigner.of(IirMethod.BUTTERWORTH).order(5).design(WIDE.dims(Dims.X)).filter();
    double half = Math.tan(Math.PI * 0.12) * Math.tan(Math.PI * 0.28);
    for (double f = 0; f < 0.5; f += 0.03) {
      assertThat(filter.response(f)[0])
          .isCloseTo(
              1 / (1 + Math.pow(Math.pow(Math.tan(Math.PI * f), 2) / half, 5)), within(1e-12));
    }
  }

  @Test
  void parallelDesignsFilterWavesAsSpecified() {
    List<FilterSpec> specs =
        List.of(
            FilterSpec.highpass(0.15),
            FilterSpec.bandstop(0.1, 0.3),
            FilterSpec.fan(30, 60).transition(0.12),
            FilterSpec.lowpass(0.2).dims(Dims.XYZ));
    for (FilterSpec spec : specs) {
      IirFilter filter = IirDesigner.of(IirMethod.PARALLEL).design(spec.attenuation(40)).filter();
      Bands bands = Bands.of(spec);
      int[] shape = Shapes.of(bands.dimensions(), d -> 20);
      Grid impulse = Grid.create(shape);
      impulse.plane(0)[0] = 1;
      double[] h =
          Mask.of(
                  Kernel.of(filter.apply(impulse, Boundary.PERIODIC))
                      .withOrigin(new int[shape.length]))
              .spectrum(shape);
      for (int i = 0; i < h.length / 2; i++) {
        double wanted =
            bands.desired(
                Arrays.stream(Shapes.index(i, shape))
                    .mapToDouble(k -> Math.IEEEremainder(k / 20.0, 1))
                    .toArray());
        assertThat(Double.isNaN(wanted) ? 0 : Math.hypot(h[2 * i] - wanted, h[2 * i + 1]))
            .isLessThan(0.01);
      }
    }
  }

  @Test
  void transformationsMoveTheBandsAndKeepStability() {
    IirFilter line = IirFilter.of(new double[][] {{1}}, new double[][] {{1, -0.5}});
    Kernel h = AllPass.substitute(line, AllPass.delay(1, 2), AllPass.delay(0, 1)).kernel();
    assertThat(new double[] {h.at(3, 6), h.at(1, 1)}).containsExactly(0.125, 0);
    IirFilter prototype = IirFilter.of(A, B).zeroPhaseSum();
    for (FilterSpec to :
        List.of(
            FilterSpec.lowpass(0.3),
            FilterSpec.highpass(0.3),
            FilterSpec.bandpass(0.15, 0.3),
            FilterSpec.bandstop(0.15, 0.3))) {
      IirFilter moved =
          AllPass.substitute(prototype, AllPass.bands(0, 0.2, to), AllPass.delay(0, 1));
      assertThat(moved.stability().isStable()).isTrue();
      assertThat(magnitude(moved, 0.3, 0)).isCloseTo(magnitude(prototype, 0.2, 0), within(1e-9));
      boolean passesZero = to.type() == FilterType.LOWPASS || to.type() == FilterType.BANDSTOP;
      assertThat(magnitude(moved, 0, 0.1))
          .isCloseTo(magnitude(prototype, passesZero ? 0 : 0.5, 0.1), within(1e-9));
    }
  }

  @ParameterizedTest
  @EnumSource(Stabilization.Method.class)
  void stabilizingKeepsTheMagnitude(Stabilization.Method method) {
    Kernel good = Plain.firstOrder(0.3, 0.4);
    Kernel reversed = good.flipped().withOrigin(0, 0).plus(Kernel.of(0.05));
    for (Kernel b :
        List.of(
            reversed, Plain.firstOrder(2, 0.4), Plain.firstOrder(0.3, -2), Mask.line(0, 1, -2))) {
      IirFilter before = IirFilter.of(Kernel.of(1), b);
      Stabilization result = Stabilization.of(before, method, 0);
      assertThat(before.stability().isStable()).isFalse();
      assertThat(result.filter().stability().isStable()).isTrue();
      assertThat(result.peakChange()).isLessThan(0.02);
      assertThat(magnitude(result.filter(), 0.1, -0.3) / magnitude(before, 0.1, -0.3))
          .isCloseTo(1, within(2e-3));
    }
    Stabilization crossing =
        Stabilization.of(IirFilter.of(Kernel.of(1), Plain.firstOrder(0.6, 0.6)), method, 4);
    assertThat(crossing.filter().stability().isStable()).isTrue();
    assertThat(crossing.rmsChange()).isBetween(0.01, 1.0);
  }
}
