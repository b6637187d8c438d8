package org.mdsp.fourier;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mdsp.testing.Images.assertClose;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.mdsp.signal.InputException;

class WindowTest {
  @Test
  void samplesMatchScipy() {
    assertClose(Window.hann().periodic(4), new double[] {0, 0.5, 1, 0.5}, 1e-15);
    assertClose(Window.hamming().symmetric(5), new double[] {0.08, 0.54, 1, 0.54, 0.08}, 1e-15);
    assertClose(Window.blackman().symmetric(4), new double[] {0, 0.63, 0.63, 0}, 1e-15);
    assertClose(Window.gaussian(2).periodic(2), new double[] {Math.exp(-2), 1}, 1e-15);
    assertClose(
        Window.kaiser(6).periodic(4),
        new double[] {0.01487333710476, 0.4829556064106, 1, 0.4829556064106},
        1e-12);
  }

  @ParameterizedTest
  @EnumSource(WindowType.class)
  void everyWindowIsEvenAndEndsAtOne(WindowType type) {
    Window window = type.window();
    assertThat(window.type()).isEqualTo(type);
    assertThat(window.at(0)).isEqualTo(1);
    assertThat(window.at(-0.3)).isEqualTo(window.at(0.3));
    assertThat(window.at(1.001)).isZero();
    assertThat(window.periodic(1)).containsExactly(1);
  }

  @Test
  void onlyAParameterThatWasNotGivenMayBeTuned() {
    assertThat(Window.kaiser().isTunable()).isTrue();
    assertThat(Window.kaiser(6).isTunable()).isFalse();
    assertThatThrownBy(() -> Window.kaiser(Double.NaN)).isInstanceOf(InputException.class);
  }
}
