package org.mdsp.bench;

import java.util.concurrent.TimeUnit;
import org.mdsp.signal.Signal;
import org.mdsp.testing.Commands;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** A 512x512 slice from 720 views, through the command. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.SampleTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 3, time = 1)
public class TomographyBenchmark {
  @Param({"method=fbp", "method=fourier"})
  public String options;

  private final Signal sinogram =
      Commands.apply("test-image", "type=sinogram width=512 height=720", null);

  /** Preparation, filtering and back-projection. */
  @Benchmark
  public Signal reconstruct() {
    return Commands.apply("reconstruct", options, sinogram);
  }
}
