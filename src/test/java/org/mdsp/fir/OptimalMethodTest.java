package org.mdsp.fir;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mdsp.convolve.Kernel;
import org.mdsp.fir.internal.BasisMatrix;
import org.mdsp.fir.internal.Symmetry;
import org.mdsp.fir.internal.TapBasis;
import org.mdsp.fourier.Window;
import org.mdsp.signal.InputException;
import org.mdsp.signal.internal.Grid;
import org.mdsp.testing.Images;

class OptimalMethodTest {
  private static final FilterSpec BOOK = FilterSpec.lowpass(0.25).transition(0.1);
  private static final Spectra.Wanted BOOK_BANDS = Spectra.rings(1, 0.1, 0.25);

  @ParameterizedTest
  @CsvSource({"5, 0.2671", "7, 0.1272", "9, 0.1142", "11, 0.0569", "15, 0.0265", "21, 0.0114"})
  void equirippleReachesTheKnownErrors(int size, double error) {
    FirFilter filter = OptimalMethod.equiripple().design(BOOK.size(size));
    assertThat(Spectra.worst(filter.kernel(), 512, BOOK_BANDS))
        .isCloseTo(error, withinPercentage(1));
    assertThat(filter.measurement().stopbandRipple()).isCloseTo(error, withinPercentage(1));
  }

  @ParameterizedTest
  @EnumSource(Symmetry.class)
  void theMomentsGiveWhatTheExplicitMatrixGives(Symmetry symmetry) {
    Random random = new Random(1);
    TapBasis basis =
        new TapBasis(
            symmetry == Symmetry.HEXAGONAL ? new int[] {3, 3} : new int[] {2, 2, 2}, symmetry);
    double[][] points = new double[30][];
    Arrays.setAll(
        points, p -> new double[] {random.nextDouble() - 0.5, p / 4 * 0.07, -0.1 * (p / 8)});
    BasisMatrix fast = basis.at(points);
    BasisMatrix plain =
        BasisMatrix.of(
            Arrays.stream(points).map(basis::values).toArray(double[][]::new), basis.size());
    double[] a = random.doubles(basis.size()).toArray();
    double[] w = random.doubles(30).toArray();

    Images.assertClose(fast.times(a), plain.times(a), 1e-12);
    Images.assertClose(fast.transposeTimes(w), plain.transposeTimes(w), 1e-12);
    assertThat(fast.gram(w)[basis.size() - 1])
        .containsExactly(plain.gram(w)[basis.size() - 1], within(1e-9));
  }

  @Test
  void leastSquaresWithoutATransitionIsTheFlatWindow() {
    FilterSpec spec = FilterSpec.lowpass(0.2).transition(0).size(11);
    Kernel flat =
        WindowMethod.outerProduct(Window.rectangular()).normalize(false).design(spec).kernel();
    Images.assertClose(
        OptimalMethod.leastSquares().design(spec).kernel().taps(), flat.taps(), 1e-3);
  }

  @Test
  void eachPowerWinsInItsOwnNorm() {
    double[] powers = {1, 2, 6, 40};
    double[][] norms = new double[4][4];
    for (int design = 0; design < 4; design++) {
      double[] h =
          Spectra.real(OptimalMethod.lp(powers[design]).design(BOOK.size(9)).kernel(), 256);
      for (int i = 0; i < h.length; i++) {
        double wanted =
            BOOK_BANDS.at(Math.IEEEremainder(i / 256.0, 1), Math.IEEEremainder(i / 256 / 256.0, 1));
        for (int k = 0; k < 4 && !Double.isNaN(wanted); k++) {
          norms[k][design] += Math.pow(Math.abs(h[i] - wanted), powers[k]);
        }
      }
    }
    for (int k = 0; k < 4; k++) {
      assertThat(norms[k][k]).isEqualTo(Arrays.stream(norms[k]).min().getAsDouble());
    }
  }

  @Test
  void aStopbandWeightDividesTheRipple() {
    Measurement m = OptimalMethod.equiripple().stopWeight(5).design(BOOK.size(11)).measurement();
    assertThat(m.passbandRipple() / m.stopbandRipple()).isCloseTo(5, withinPercentage(1));
  }

  @ParameterizedTest
  @ValueSource(doubles = {2, 5, Double.POSITIVE_INFINITY})
  void constraintsAndTheSupportHoldExactly(double p) {
    OptimalMethod method = p > 100 ? OptimalMethod.equiripple() : OptimalMethod.lp(p);
    List<FirConstraint> equations =
        FirConstraint.parse("H(0,0)=1; H(0.4, -0.1) = 0; h(3,0)-2*h(2,2)=1e-2; H(0)=1");
    Kernel h = method.subjectTo(equations).roundSupport(true).design(BOOK.size(11)).kernel();

    assertThat(h.sum()).isCloseTo(1, within(1e-9));
    assertThat(h.response(0.4, -0.1)[0]).isCloseTo(0, within(1e-9));
    assertThat(h.at(3, 0) - 2 * h.at(2, 2)).isCloseTo(0.01, within(1e-9));
    assertThat(h.at(4, 4)).isZero();
    assertThat(h.at(3, 4)).isNotZero();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "h(1,0)=1; h(0,1)=2",
        "h(9,9)=1",
        "h(0.5)=1",
        "H(0,0)",
        "H()=1",
        "=1",
        "h(0)h(1)=0"
      })
  void senselessConstraintsAreRefused(String text) {
    assertThatThrownBy(
            () ->
                OptimalMethod.leastSquares()
                    .subjectTo(FirConstraint.parse(text))
                    .design(BOOK.size(7)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("constraints");
  }

  @Test
  void aSymmetryCanBeForcedOrReleased() {
    FilterSpec slanted = FilterSpec.lowpass(0.25).aspect(0.7).angle(30).transition(0.15).size(9);
    Kernel free = OptimalMethod.leastSquares().design(slanted).kernel();
    Kernel tied =
        OptimalMethod.leastSquares().symmetry(TapSymmetry.QUADRANT).design(slanted).kernel();
    FirFilter released =
        OptimalMethod.equiripple().symmetry(TapSymmetry.POINT).design(BOOK.size(7));

    assertThat(free.at(1, 1)).isNotCloseTo(free.at(1, -1), within(1e-3));
    assertThat(tied.at(1, 1)).isEqualTo(tied.at(1, -1));
    assertThat(released.measurement().passbandRipple()).isCloseTo(0.1272, withinPercentage(1));
  }

  @Test
  void aCustomResponseThatAKernelCanHaveIsRecovered() {
    Kernel known = Kernel.of(new double[][] {{0.1, 0.1, 0}, {0.05, 0.5, 0.05}, {0, 0.1, 0.1}});
    Grid desired =
        Images.plane(65, 65, (x, y) -> known.response((x - 32) / 65.0, (y - 32) / 65.0)[0]);
    Grid spoilt = Images.plane(65, 65, (x, y) -> Math.abs(x - 32) > 24 ? 3 : desired.get(x, y));
    Grid weights = Images.plane(65, 65, (x, y) -> Math.abs(x - 32) > 24 ? 0 : 1);
    FilterSpec spec = FilterSpec.custom(spoilt).weights(weights).size(3);

    for (OptimalMethod method : List.of(OptimalMethod.leastSquares(), OptimalMethod.equiripple())) {
      Images.assertClose(method.design(spec).kernel().taps(), known.taps(), 2e-3);
    }
    Kernel sampled = FrequencySampling.standard().design(FilterSpec.custom(desired)).kernel();
    assertThat(sampled.size(0)).isEqualTo(65);
    assertThat(sampled.plus(known.times(-1)).taps()).containsOnly(new double[] {0}, within(1e-7));
  }
}
