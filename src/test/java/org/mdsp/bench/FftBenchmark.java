package org.mdsp.bench;

import ij.process.FHT;
import ij.process.FloatProcessor;
import java.util.Arrays;
import org.jtransforms.fft.FloatFFT_2D;
import org.jtransforms.fft.FloatFFT_3D;
import org.mdsp.fourier.Fft;
import org.mdsp.fourier.internal.HalfSpectrum;
import org.mdsp.fourier.internal.RealFft;
import org.mdsp.signal.Signal;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Parallel;
import org.mdsp.testing.Commands;
import org.mdsp.testing.Images;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import pl.edu.icm.jlargearrays.ConcurrencyUtils;

/** A real FFT and its inverse. */
public class FftBenchmark extends Timed {
  @Param({"2048x2048", "2000x1500", "2049x2049", "1021x1031", "256x256x64"})
  public String size;

  private Grid image;
  private Grid result;
  private RealFft fft;
  private HalfSpectrum half;
  private Runnable jTransforms;

  /** Makes the data and the plans. */
  @Setup
  public void setUp() {
    int[] shape = Arrays.stream(size.split("x")).mapToInt(Integer::parseInt).toArray();
    image = Images.noise(1, shape);
    result = Grid.create(shape);
    fft = RealFft.of(shape);
    half = fft.newSpectrum();
    ConcurrencyUtils.setThreadPool(Parallel.POOL);
  }

  /** A plan with reused buffers, as the filters and FFTW use one. */
  @Benchmark
  public Object plan() {
    return fft.inverse(fft.forward(image, half), result);
  }

  /** The Java API, which looks for NaN and allocates the whole centred spectrum and the result. */
  @Benchmark
  public Object api() {
    return Fft.of(image).inverse();
  }

  /** The two commands, as a macro runs them. */
  @Benchmark
  public Object commands() {
    String dims = image.planeCount() > 1 ? "dims=xyz" : "";
    return Commands.apply("inverse-fft", "", Commands.apply("fft", dims, Signal.of(image)));
  }

  /** ImageJ's Hartley transform, plane by plane, which must pad to a square power of two. */
  @Benchmark
  public Object imagej() {
    int side = Integer.highestOneBit(2 * Math.max(image.width(), image.height()) - 1);
    FHT fht = null;
    for (int p = 0; p < image.planeCount(); p++) {
      FloatProcessor padded = new FloatProcessor(side, side);
      padded.insert(new FloatProcessor(image.width(), image.height(), image.plane(p)), 0, 0);
      fht = new FHT(padded);
      fht.transform();
      fht.inverseTransform();
    }
    return fht;
  }

  /** JTransforms in single precision and in place, with a reused plan. */
  @Benchmark
  public void jTransforms() {
    if (jTransforms == null) {
      jTransforms = jTransformsPlan();
    }
    jTransforms.run();
  }

  /** Its half-spectrum transforms take only powers of two. */
  private Runnable jTransformsPlan() {
    int area = image.plane(0).length;
    boolean packed = Long.bitCount(image.size()) == 1;
    float[] data = new float[(packed ? 1 : 2) * (int) image.size()];
    for (int p = 0; p < image.planeCount(); p++) {
      System.arraycopy(image.plane(p), 0, data, p * area, area);
    }
    if (image.planeCount() > 1) {
      FloatFFT_3D plan = new FloatFFT_3D(image.size(2), image.height(), image.width());
      return () -> {
        plan.realForward(data);
        plan.realInverse(data, true);
      };
    }
    FloatFFT_2D plan = new FloatFFT_2D(image.height(), image.width());
    if (packed) {
      return () -> {
        plan.realForward(data);
        plan.realInverse(data, true);
      };
    }
    return () -> {
      System.arraycopy(image.plane(0), 0, data, 0, area);
      plan.realForwardFull(data);
      plan.complexInverse(data, true);
    };
  }
}
