package org.mdsp.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.mdsp.testing.Images.assertClose;
import static org.mdsp.testing.Images.plane;
import static org.mdsp.testing.Images.samples;

import java.io.File;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.mdsp.command.tools.SampleCommand;
import org.mdsp.io.ImageFiles;
import org.mdsp.signal.Signal;
import org.mdsp.testing.Commands;

class TestImageTest {
  private static Signal make(String options) {
    return Commands.apply("test-image", options, null);
  }

  @Test
  void theImpulseStandsAtTheCentre() {
    assertClose(
        make("type=impulse width=5 height=4"), plane(5, 4, (x, y) -> x == 2 && y == 2 ? 1 : 0), 0);
  }

  @Test
  void wavesAdd() {
    assertClose(
        make("type=waves width=9 height=7 fx=0.1,0.3 fy=0.2 phase=-90 amplitude=2 offset=5"),
        plane(
            9,
            7,
            (x, y) ->
                5
                    + 2 * Math.sin(2 * Math.PI * (0.1 * x + 0.2 * y))
                    + 2 * Math.sin(2 * Math.PI * (0.3 * x + 0.2 * y))),
        1e-6);
  }

  @Test
  void theZonePlateAlternatesAtItsEdge() {
    float[] row = make("width=256 height=1").plane(0);
    assertThat(row[128]).isEqualTo(1);
    assertThat(row[0] * row[1]).isCloseTo(-1, within(1e-3f));
  }

  @Test
  void noiseHasItsVarianceAndFollowsItsSeed() {
    double[] noise = samples(make("type=noise amplitude=3"));
    assertThat(Arrays.stream(noise).map(v -> v * v).average().orElse(0)).isCloseTo(9, within(0.2));
    assertThat(samples(make("type=noise amplitude=3"))).isEqualTo(noise);
    assertThat(samples(make("type=noise amplitude=3 seed=2"))[0]).isNotEqualTo(noise[0]);
  }

  @ParameterizedTest
  @EnumSource(SampleCommand.Name.class)
  void everySampleOpensAndHasContrast(SampleCommand.Name name) {
    double[] values = samples(Commands.apply("sample", "name=" + name, null));
    assertThat(Arrays.stream(values).filter(Double::isFinite).distinct().limit(2)).hasSize(2);
  }

  @Test
  void samplesAreTheTestImages() {
    for (String name : new String[] {"camera", "chelsea"}) {
      assertClose(
          Commands.apply("sample", "name=" + name, null),
          ImageFiles.read(new File("test-images/" + name + ".png")),
          0);
    }
  }
}
