package org.mdsp.bench;

import ij.ImagePlus;
import ij.plugin.filter.FFTFilter;
import ij.process.FloatProcessor;
import java.lang.reflect.Field;
import org.mdsp.fir.FilterSpec;
import org.mdsp.fir.OptimalMethod;
import org.mdsp.fir.WindowMethod;
import org.mdsp.fourier.Window;
import org.mdsp.signal.FrequencyUnit;
import org.mdsp.signal.Signal;
import org.mdsp.signal.internal.Grid;
import org.mdsp.testing.Commands;
import org.mdsp.testing.Images;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;

/**
 * Keeps the periods from 3 to 40 pixels, which are the defaults of ImageJ's Bandpass Filter, in
 * 2048x2048 floats. MDSP designs and measures its filter anew each time, in a heap of 128 MiB.
 */
@Fork(
    value = 1,
    jvmArgsAppend = {"-Xms128m", "-Xmx128m", "-XX:+AlwaysPreTouch"})
public class BandpassBenchmark extends Timed {
  private final Grid image = Images.noise(1, SIDE, SIDE);

  /** The command, as a macro runs it. */
  @Benchmark
  public Object command() {
    return Commands.run(
        "filter", "type=bandpass unit=pixels cutoff=40 cutoff2=3", Signal.of(image));
  }

  /** The search for the size, with its designs and measurements. */
  @Benchmark
  public Object design() {
    return WindowMethod.rotated(Window.kaiser())
        .design(FilterSpec.bandpass(40, 3).unit(FrequencyUnit.PIXELS));
  }

  /** A 41x41 minimax low-pass. */
  @Benchmark
  public Object equiripple() {
    return OptimalMethod.equiripple().design(FilterSpec.lowpass(0.25).transition(0.1).size(41));
  }

  /** ImageJ's filter without its dialog or its autoscaling. It needs a larger heap. */
  @Benchmark
  @Fork(
      value = 1,
      jvmArgsAppend = {"-Xms512m", "-Xmx512m", "-XX:+AlwaysPreTouch"})
  public Object imagej() throws ReflectiveOperationException {
    FloatProcessor work = new FloatProcessor(SIDE, SIDE, image.plane(0).clone());
    FFTFilter filter = new FFTFilter();
    set(filter, "imp", new ImagePlus("noise", work));
    set(filter, "stackSize", 1);
    set(filter, "doScalingDia", false);
    filter.run(work);
    return work;
  }

  private static void set(FFTFilter filter, String name, Object value)
      throws ReflectiveOperationException {
    Field field = FFTFilter.class.getDeclaredField(name);
    field.setAccessible(true);
    field.set(filter, value);
  }
}
