package org.mdsp.bench;

import org.mdsp.signal.Signal;
import org.mdsp.testing.Commands;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;

/** A 512x512 slice from 720 views, through the command. */
public class TomographyBenchmark extends Timed {
  @Param({"fbp", "fourier"})
  public String method;

  private final Signal sinogram =
      Commands.apply("test-image", "type=sinogram width=512 height=720", null);

  /** Preparation, filtering and back-projection. */
  @Benchmark
  public Signal reconstruct() {
    return Commands.apply("reconstruct", "method=" + method, sinogram);
  }
}
