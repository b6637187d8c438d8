package org.mdsp.convolve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.mdsp.testing.Images.noise;

import org.junit.jupiter.api.Test;
import org.mdsp.signal.InputException;

class KernelTest {
  private static final Kernel H = Kernel.of(new double[][] {{1, 2, 3}, {4, 5, 6}});

  @Test
  void positionsCountFromTheOrigin() {
    assertThat(H.origin()).containsExactly(1, 1);
    assertThat(new double[] {H.at(0, 0), H.at(1, -1), H.at(2, 0), H.at(0, 0, 1), H.at(-1)})
        .containsExactly(5, 3, 0, 0, 4);
    assertThat(H.flipped().at(-1, 1)).isEqualTo(3);
    assertThat(H.withOrigin(-3).at(3, 0)).isEqualTo(4);
    assertThat(Kernel.sample(n -> 5 + n[0] + 3 * n[1], 3, 2)).isEqualTo(H);
  }

  @Test
  void liesAlongAnyAxes() {
    Kernel turned = H.along(2, 0);
    assertThat(turned.shape()).containsExactly(2, 1, 3);
    assertThat(turned.at(-1, 0, 1)).isEqualTo(3);
    assertThat(H.along(1, 0).along(1, 0)).isEqualTo(H);
  }

  @Test
  void combinesInParallelAndInCascade() {
    Kernel delay = Kernel.of(1).withOrigin(-2);
    assertThat(Kernel.of(1).plus(delay.times(-1))).isEqualTo(Kernel.of(1, 0, -1).withOrigin(0));
    assertThat(Kernel.of(1, 1).convolve(Kernel.of(1, 1).flipped())).isEqualTo(Kernel.of(1, 2, 1));
    assertThat(H.normalized().sum()).isCloseTo(1, within(1e-15));
  }

  @Test
  void respondsAsTheClosedFormsSay() {
    Kernel binomial = Kernel.of(1, 2, 1).convolve(Kernel.of(1, 2, 1).along(1));
    double expected = (2 + 2 * Math.cos(0.2 * Math.PI)) * (2 + 2 * Math.cos(0.6 * Math.PI));
    assertThat(binomial.response(0.1, 0.3))
        .containsExactly(new double[] {expected, 0}, within(1e-14));
    Kernel delay = Kernel.of(1).withOrigin(0, 0, -1);
    assertThat(delay.response(0.1, 0.2, 0.25)).containsExactly(new double[] {0, -1}, within(1e-15));
  }

  @Test
  void survivesAsASignal() {
    Kernel h = Kernel.of(noise(1, 3, 2, 4)).withOrigin(0, 5, -1);
    assertThat(Kernel.of(h.toSignal())).isEqualTo(h);
    assertThat(Kernel.of(h.along(0, 1, 3).toSignal())).isEqualTo(h);
  }

  @Test
  void refusesWhatIsNoKernel() {
    assertThatThrownBy(() -> Kernel.of(new double[0])).isInstanceOf(InputException.class);
    assertThatThrownBy(() -> Kernel.of(new double[][] {{1, 2}, {3}})).hasMessageContaining("rows");
    assertThatThrownBy(() -> Kernel.of(new double[5], 2, 3)).hasMessageContaining("6 taps");
    assertThatThrownBy(() -> H.along(1)).hasMessageContaining("axis");
  }
}
