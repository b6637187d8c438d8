package org.mdsp.bench;

import ij.process.FloatProcessor;
import ij.process.ImageProcessor;
import org.mdsp.lattice.HexImages;
import org.mdsp.lattice.Stagger;
import org.mdsp.signal.Job;
import org.mdsp.signal.Signal;
import org.mdsp.signal.internal.Grid;
import org.mdsp.testing.Commands;
import org.mdsp.testing.Images;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/**
 * Commands on 2048x2048 floats, square beside hexagonal, and resampling beside ImageJ's scaling.
 */
public class LatticeBenchmark extends Timed {
  private static final Grid NOISE = Images.noise(1, SIDE, SIDE);

  /** As many samples on either lattice. */
  @State(Scope.Benchmark)
  public static class Pair {
    @Param({"square", "hex"})
    public String lattice;

    private Signal image;
    private Signal spectrum;

    /** Makes the image and its spectrum. */
    @Setup
    public void prepare() {
      image =
          lattice.equals("hex") ? HexImages.staggered(NOISE, Stagger.ODD_ROWS) : Signal.of(NOISE);
      spectrum = Commands.apply("fft", "", image);
    }
  }

  /** An image and its hexagonal samples. */
  @State(Scope.Benchmark)
  public static class Resampled {
    @Param({"bandlimited", "cubic"})
    public String interpolation;

    private Signal hex;

    /** Makes the samples. */
    @Setup
    public void prepare() {
      hex = run("to-hex", Signal.of(NOISE));
    }

    private Signal run(String command, Signal image) {
      return Job.current()
          .onWarning(aliasing -> {})
          .run(() -> Commands.apply(command, "interpolation=" + interpolation, image));
    }
  }

  /** The complex spectrum. */
  @Benchmark
  public Object fft(Pair pair) {
    return Commands.run("fft", "", pair.image);
  }

  /** The image again. */
  @Benchmark
  public Object inverseFft(Pair pair) {
    return Commands.run("inverse-fft", "", pair.spectrum);
  }

  /** The default low-pass, designed and applied. */
  @Benchmark
  public Object filter(Pair pair) {
    return Commands.run("filter", "", pair.image);
  }

  /** Seven taps. */
  @Benchmark
  public Object convolve(Pair pair) {
    String options = "kernel=[1 1 0; 1 2 1; 0 1 1] hex_kernel=" + pair.lattice.equals("hex");
    return Commands.run("convolve", options, pair.image);
  }

  /** To the default lattice. */
  @Benchmark
  public Object toHex(Resampled images) {
    return images.run("to-hex", Signal.of(NOISE));
  }

  /** Back to 2048x2048. */
  @Benchmark
  public Object fromHex(Resampled images) {
    return images.run("from-hex", images.hex);
  }

  /** ImageJ's bicubic scaling to as many pixels as the hexagonal image has. */
  @Benchmark
  public Object imagej() {
    FloatProcessor image = new FloatProcessor(SIDE, SIDE, NOISE.plane(0));
    image.setInterpolationMethod(ImageProcessor.BICUBIC);
    return image.resize(1774, SIDE);
  }
}
