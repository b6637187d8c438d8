package org.mdsp.bench;

import org.mdsp.command.internal.Catalog;
import org.mdsp.command.internal.CommandType;
import org.mdsp.command.internal.FileSources;
import org.mdsp.command.internal.MacroOptions;
import org.mdsp.command.internal.Operation;
import org.mdsp.signal.Signal;
import org.mdsp.testing.Commands;
import org.openjdk.jmh.annotations.Benchmark;

/** Deconvolves 1024x1024 floats, through the commands. */
public class RestoreBenchmark extends Timed {
  private final Signal psf = Commands.apply("make-psf", "type=disk radius=6 size=31", null);
  private final Signal blurred =
      withPsf(
          "blur",
          "noise=0.2",
          Commands.apply(
              "test-image",
              "type=shepp-logan width=1024 height=1024 amplitude=100 offset=10 noise=5",
              null));

  /** Twenty rounds with a PSF of 31x31, and nothing assumed beyond the edges. */
  @Benchmark
  public Object richardsonLucy() {
    return withPsf("deconvolve", "method=richardson-lucy iterations=20 tolerance=0", blurred);
  }

  /** Finds the blur from the image alone, and undoes it. */
  @Benchmark
  public Object blind() {
    return Commands.run("cepstral-deconvolve", "", blurred);
  }

  private Signal withPsf(String name, String options, Signal image) {
    CommandType type = Catalog.find(name);
    Operation command = type.create(MacroOptions.parse(options), new FileSources());
    type.input().set(command, image);
    type.option("psf").set(command, psf);
    command.run();
    return Commands.output(command);
  }
}
