package org.mdsp.fir;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.mdsp.convolve.Convolution;
import org.mdsp.convolve.Kernel;
import org.mdsp.fourier.Window;
import org.mdsp.signal.Boundary;
import org.mdsp.signal.Dims;
import org.mdsp.signal.internal.Grid;
import org.mdsp.testing.Images;

class McClellanMethodTest {
  private static final FilterSpec BOOK = FilterSpec.lowpass(0.25).transition(0.1);
  private static final double[] PROTOTYPE = {
    0.0537, 0, -0.0916, -0.0001, 0.3131, 0.4999, 0.3131, -0.0001, -0.0916, 0, 0.0537
  };

  @Test
  void aTypedAndADesignedPrototypeBothGiveWhatFtrans2Gives() {
    double[] known = {0.0132, -0.0147, -0.0213, 0.0259, 0.1457, 0.2021};
    Kernel typed = McClellanMethod.transform(PROTOTYPE, Transformation.circular(), BOOK).kernel();
    Kernel designed = McClellanMethod.parksMcClellan().design(BOOK.size(11)).kernel();
    for (Kernel h : new Kernel[] {typed, designed}) {
      double[] row = IntStream.range(0, 6).mapToDouble(i -> h.at(i - 5, 0)).toArray();
      assertThat(row).containsExactly(known, within(1e-4));
    }
  }

  @Test
  void theResponseIsThePrototypesAtTheTransformedFrequency() {
    Kernel h =
        McClellanMethod.transform(PROTOTYPE, Transformation.circular(), BOOK.dims(Dims.XYZ))
            .kernel();
    double f =
        2
                * Math.pow(
                    Math.cos(0.1 * Math.PI) * Math.cos(0.2 * Math.PI) * Math.cos(0.05 * Math.PI), 2)
            - 1;
    double expected = Kernel.of(PROTOTYPE).response(Math.acos(f) / (2 * Math.PI))[0];
    assertThat(h.response(0.1, 0.2, 0.05)[0]).isCloseTo(expected, within(1e-12));
  }

  @Test
  void parksMcClellanAgreesWithTheLinearProgram() {
    FilterSpec spec = FilterSpec.bandpass(0.12, 0.3).transition(0.04).size(61).dims(Dims.X);
    Measurement exchange = McClellanMethod.parksMcClellan(3).design(spec).measurement();
    Measurement program = OptimalMethod.equiripple().stopWeight(3).design(spec).measurement();
    assertThat(exchange.passbandRipple())
        .isCloseTo(program.passbandRipple(), withinPercentage(0.5));
    assertThat(exchange.stopbandRipple())
        .isCloseTo(program.stopbandRipple(), withinPercentage(0.5));
  }

  @Test
  void aGrownDesignMeetsItsSpecificationAlongTheDiagonalsToo() {
    FilterSpec spec = FilterSpec.bandstop(0.12, 0.3).transition(0.08).attenuation(45);
    for (FirMethod method :
        new FirMethod[] {
          McClellanMethod.parksMcClellan(), McClellanMethod.windowed(Window.kaiser())
        }) {
      assertThat(
              Spectra.worst(method.design(spec).kernel(), 256, Spectra.rings(1, 0.08, 0.12, 0.3)))
          .isLessThan(Math.pow(10, -45 / 20.0));
    }
  }

  @Test
  void fittedAndCustomTransformationsSpanMinusOneToOne() {
    FilterSpec ellipse = FilterSpec.lowpass(0.25).aspect(0.5).angle(30).transition(0.1).size(21);
    Kernel own = Kernel.of(new double[][] {{1, 2, 0}, {3, 7, 3}, {0, 2, 1}});
    FirFilter fitted =
        McClellanMethod.parksMcClellan().transformation(Transformation.fitted(1)).design(ellipse);
    FirFilter custom = McClellanMethod.transform(PROTOTYPE, Transformation.of(own), BOOK);

    for (FirFilter filter : new FirFilter[] {fitted, custom}) {
      DoubleSummaryStatistics f =
          Arrays.stream(Spectra.real(filter.stages().get(0), 256)).summaryStatistics();
      assertThat(f.getMax()).isBetween(0.999, 1 + 1e-9);
      assertThat(f.getMin()).isBetween(-1 - 1e-9, -0.999);
    }
    assertThat(fitted.response(0.25 * Math.sqrt(0.75), -0.125)[0]).isCloseTo(0.5, within(0.1));
    assertThat(fitted.response(0.0625, 0.125 * Math.sqrt(0.75))[0]).isCloseTo(0.5, within(0.1));
  }

  @ParameterizedTest
  @EnumSource(names = {"CHEBYSHEV", "CASCADE", "SGK"})
  void aTransformedFilterRunsExactlyInEachChainWithEveryBoundary(FirStructure structure) {
    FirFilter designed = McClellanMethod.parksMcClellan().design(FilterSpec.fan(45, 90).size(41));
    FirFilter filter = designed.as(structure);
    Grid image = Images.noise(1, 23, 17);

    assertThat(filter.structure()).isEqualTo(structure);
    assertThat(filter.multiplies()).isLessThan(41 * 41 / 4);
    for (Boundary boundary : Boundary.values()) {
      Images.assertClose(
          filter.apply(image, boundary),
          Convolution.with(designed.kernel()).boundary(boundary).apply(image),
          1e-5);
    }
  }

  @ParameterizedTest
  @CsvSource({"PARALLEL, 0", "CASCADE, 0", "CASCADE, 2", "SGK, 0", "CHEBYSHEV, 0"})
  void aWindowedFilterIsFittedByEachStructureAtLessCost(FirStructure structure, int stages) {
    FirFilter direct =
        WindowMethod.rotated(Window.kaiser())
            .design(FilterSpec.lowpass(0.15).transition(0.1).attenuation(35));
    FirFilter filter = direct.as(structure, stages);
    Grid image = Images.noise(2, 30, 21);

    assertThat(Spectra.worst(filter.kernel(), 128, Spectra.rings(1, 0.1, 0.15))).isLessThan(0.02);
    assertThat(filter.multiplies()).isLessThan(direct.multiplies());
    assertThat(filter.kernel().sum()).isCloseTo(1, within(1e-12));
    Images.assertClose(
        filter.apply(image, Boundary.REPLICATE),
        Convolution.with(filter.kernel()).boundary(Boundary.REPLICATE).apply(image),
        1e-5);
  }

  @Test
  void theSeparableExpansionGivesTheKnownAnswer() {
    SeparableExpansion expansion =
        SeparableExpansion.of(Kernel.of(new double[][] {{0.2, 0.2}, {2.3, 1.2}}));
    assertThat(expansion.eigenvalues())
        .containsExactly(new double[] {6.80289, 0.00711}, within(1e-5));
    assertThat(expansion.filter(1).kernel().taps())
        .containsExactly(new double[] {0.23906, 0.12575, 2.29593, 1.20773}, within(1e-5));
  }

  @Test
  void theStatedErrorsAreThoseOfTheStagesInAVolumeToo() {
    Kernel h = Kernel.of(Images.noise(3, 4, 3, 5));
    SeparableExpansion expansion = SeparableExpansion.of(h);
    double energy = Arrays.stream(h.taps()).map(tap -> tap * tap).sum();
    for (int count = 1; count <= expansion.rank(); count++) {
      double[] rest = expansion.filter(count).kernel().plus(h.times(-1)).taps();
      assertThat(Arrays.stream(rest).map(tap -> tap * tap).sum() / energy)
          .isCloseTo(expansion.errors()[count - 1], within(1e-12));
    }
    Grid image = Images.noise(4, 9, 8, 7);
    Images.assertClose(
        expansion.filter(99).apply(image, Boundary.MIRROR), Convolution.with(h).apply(image), 1e-5);
  }
}
