package org.mdsp.bench;

import ij.plugin.filter.Convolver;
import ij.process.FloatProcessor;
import org.mdsp.command.filter.ConvolveCommand;
import org.mdsp.command.internal.CommandType;
import org.mdsp.command.internal.Operation;
import org.mdsp.convolve.Convolution;
import org.mdsp.convolve.Kernel;
import org.mdsp.signal.Signal;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Parallel;
import org.mdsp.testing.Images;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * Convolves 2048x2048 floats with a random kernel, which is not separable. MDSP's times include
 * planning, the search for NaN and allocating the result.
 */
public class ConvolveBenchmark extends Timed {
  @Param({"3", "7", "15", "31", "63"})
  public int taps;

  private Grid image;
  private Grid kernel;
  private FloatProcessor work;

  /** Makes the data. */
  @Setup
  public void setUp() {
    image = Images.noise(1, SIDE, SIDE);
    kernel = Images.noise(2, taps, taps);
    work = new FloatProcessor(SIDE, SIDE);
  }

  /** ImageJ's loop is up to four times faster if it was first compiled for a small kernel. */
  @State(Scope.Benchmark)
  public static class Compiled {
    /** Runs it with one. */
    @Setup
    public void setUp(ConvolveBenchmark benchmark) {
      for (int i = 0; i < 6; i++) {
        benchmark.convolveInStrips(Images.noise(2, 3, 3));
      }
    }
  }

  /** The Java API. */
  @Benchmark
  public Object api() {
    return Convolution.with(Kernel.of(kernel)).apply(image);
  }

  /** The command, as a macro runs it. */
  @Benchmark
  public Object command() {
    CommandType type = CommandType.of(ConvolveCommand.class);
    Operation command = type.create();
    type.input().set(command, Signal.of(image));
    type.option("kernel").set(command, Signal.of(kernel));
    command.run();
    return command;
  }

  /** ImageJ's Convolver as its menu runs it: in place from a snapshot, a strip for each thread. */
  @Benchmark
  public Object imagej(Compiled compiled) {
    return convolveInStrips(kernel);
  }

  private Object convolveInStrips(Grid h) {
    int strips = Runtime.getRuntime().availableProcessors();
    Parallel.forEach(
        strips,
        strip -> {
          FloatProcessor part = new FloatProcessor(SIDE, SIDE, (float[]) work.getPixels());
          part.setSnapshotPixels(image.plane(0));
          int top = SIDE * strip / strips;
          part.setRoi(0, top, SIDE, SIDE * (strip + 1) / strips - top);
          Convolver convolver = new Convolver();
          convolver.setNormalize(false);
          convolver.convolveFloat(part, h.plane(0), h.width(), h.height());
        });
    return work;
  }
}
