package org.mdsp.restore;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.mdsp.convolve.internal.Padding;
import org.mdsp.fourier.Fft;
import org.mdsp.restore.PhaseRetrieval.Known;
import org.mdsp.signal.Signal;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Vectors;
import org.mdsp.testing.Commands;
import org.mdsp.testing.Images;

/** Extrapolation and phase retrieval. */
class RebuildingTest {
  private static final Grid FACE =
      Padding.cut(Scenes.photo("camera"), new int[] {200, 110}, new int[] {40, 36});

  private static double waves(double x, double y) {
    return 5 + Math.cos(0.31 * x + 0.12 * y) + 0.5 * Math.sin(0.05 * x - 0.4 * y + 1);
  }

  @ParameterizedTest
  @EnumSource(Extrapolation.Method.class)
  void fillsAGapInWaves(Extrapolation.Method method) {
    Grid holed =
        Images.plane(60, 50, (x, y) -> Math.hypot(x - 30, y - 22) < 5 ? Double.NaN : waves(x, y));
    Restoration result =
        Extrapolation.under(Constraints.none().bandLimited(0.08)).method(method).run(holed);
    Images.assertClose(result.image(), Images.plane(60, 50, (x, y) -> waves(x, y)), 5e-3);
    assertThat(Grid.of(result.image()).get(3, 4)).isEqualTo(holed.get(3, 4));
  }

  @Test
  void continuesWavesBeyondTheEdges() {
    Signal inner = Signal.of(Images.plane(60, 50, (x, y) -> waves(x, y)));
    Images.assertClose(
        Commands.apply("extrapolate", "band_limit=0.08 margin=3 iterations=2000", inner),
        Images.plane(66, 56, (x, y) -> waves(x - 3, y - 3)),
        0.02);
  }

  @ParameterizedTest
  @EnumSource(names = {"PHASE", "SIGNED_MAGNITUDE"})
  void rebuildsAFace(Known known) {
    String options = "source=image known=" + known.name() + " method=";
    for (String method : new String[] {"error-reduction", "hybrid-input-output"}) {
      double error =
          Commands.run("retrieve-phase", options + method, Signal.of(FACE))
              .report()
              .number("error");
      assertThat(error).as(method).isLessThan(method.startsWith("error") ? 0.1 : 0.01);
    }
  }

  @Test
  void magnitudeAloneServesUnderALopsidedSupport() {
    Grid support = Images.plane(81, 72, (x, y) -> x + y < 36 ? 1 : 0);
    Grid object = Vectors.multiply(support, Padding.cut(FACE, new int[2], support.shape()));
    Signal magnitude = Commands.apply("fft", "view=magnitude", Signal.of(object));
    PhaseRetrieval retrieval = PhaseRetrieval.from(Known.MAGNITUDE, magnitude).iterations(500);
    Constraints known = Constraints.none().positive().within(support);
    Images.assertClose(retrieval.hybridInputOutput(known, 0.9).image(), object, 0.01);
    double[] errors = retrieval.iterations(50).errorReduction(known).convergence().residuals();
    for (int k = 1; k < errors.length; k++) {
      assertThat(errors[k]).isLessThanOrEqualTo(errors[k - 1] * 1.0001);
    }
  }

  @Test
  void gerchbergSaxtonFindsAWavefront() {
    Grid amplitude =
        Images.plane(48, 48, (x, y) -> x < 22 && y < 20 && x + y < 32 ? 1 + 0.03 * x : 0);
    Grid phase = Images.plane(48, 48, (x, y) -> Math.sin(0.15 * x) * Math.cos(0.1 * y));
    Grid re = Images.plane(48, 48, (x, y) -> amplitude.get(x, y) * Math.cos(phase.get(x, y)));
    Grid im = Images.plane(48, 48, (x, y) -> amplitude.get(x, y) * Math.sin(phase.get(x, y)));
    PhaseRetrieval retrieval =
        PhaseRetrieval.from(Known.MAGNITUDE, Fft.along(0, 1).forward(re, im).magnitude());
    Grid found = Grid.of(retrieval.iterations(500).gerchbergSaxton(amplitude).image());
    Images.assertClose(
        Images.plane(15, 15, (x, y) -> found.get(x, y) - found.get(0, 0)),
        Images.plane(15, 15, phase::get),
        0.05);
  }
}
