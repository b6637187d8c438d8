package org.mdsp.bench;

import org.mdsp.signal.internal.Grid;
import org.mdsp.spectrum.SpectrumEstimator;
import org.mdsp.spectrum.SpectrumMethod;
import org.mdsp.testing.Images;
import org.mdsp.wave.Migration;
import org.mdsp.wave.MigrationMethod;
import org.mdsp.wave.VelocityModel;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** Power spectra with their peaks, and migration. */
public class WaveBenchmark extends Timed {
  private final Grid large = Images.noise(1, 2048, 2048);
  private final Grid section = Images.noise(2, 531, 1500);
  private final Grid waves =
      Images.plane(256, 256, (x, y) -> Math.cos(x + 0.3 * y) + Math.cos(1.1 * x + 0.4 * y))
          .add(0.3, Images.noise(3, 256, 256));

  /** 225 Hann blocks of 256x256. */
  @Benchmark
  public Object welch() {
    return SpectrumEstimator.of(SpectrumMethod.WELCH).blocks(256).estimate(large).peaks(8);
  }

  /** Order 8 on a grid of 256x256. */
  @Benchmark
  public Object capon() {
    return SpectrumEstimator.of(SpectrumMethod.CAPON).order(8).estimate(waves).peaks(8);
  }

  /** The same. */
  @Benchmark
  public Object maxEntropy() {
    return SpectrumEstimator.of(SpectrumMethod.MAX_ENTROPY).order(8).estimate(waves).peaks(8);
  }

  /** The way to migrate. */
  @State(Scope.Benchmark)
  public static class Choice {
    @Param public MigrationMethod method;
  }

  /** A radar section at 0.1 m/ns. */
  @Benchmark
  public Object migrate(Choice choice) {
    return Migration.of(VelocityModel.constant(0.1), 0.6, 0.8)
        .method(choice.method)
        .migrate(section);
  }
}
