package org.mdsp.wave;

import java.util.Arrays;
import java.util.function.DoubleConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.mdsp.fourier.internal.ComplexFft;
import org.mdsp.fourier.internal.FastLength;
import org.mdsp.signal.Job;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Parallel;

/**
 * Phase-shift migration. A row of the image is the field at time zero, the sum over frequency,
 * after the field has been multiplied by exp(j sqrt(w^2 - c^2 k^2)) for each row above.
 *
 * <p>The frequency is complex, w + j e: the data are multiplied by exp(e t), which the steps take
 * back. That changes nothing but the transform's wrap-round in time, which it damps, and it rounds
 * the corner between propagating and evanescent waves.
 *
 * <p>The inner loops run over a strip of wavenumbers with one index, so that they vectorise. A few
 * frequencies go down together, so that a row of the image is used while it is in the cache.
 */
final class PhaseShift {
  private static final int STRIP = 256;
  private static final int GROUP = 4;

  /** What is left of the wrap-round. Less would amplify ringing at the Nyquist frequency. */
  private static final double WRAP = 0.01;

  /** Waves that have died away are zeroed after so many rows, since denormal floats are slow. */
  private static final int RUN = 24;

  private final Medium medium;
  private final int width;
  private final int length;
  private final double damping;

  /** The first row of each run, then the number of rows; and each run's speed. */
  private final int[] starts;

  private final double[] speeds;

  PhaseShift(Medium medium) {
    this.medium = medium;
    width = medium.paddedWidth();
    length =
        FastLength.atLeast(
            medium.rows + Math.max(medium.rows / 2L, Math.min(medium.rows + 16, 512)));
    damping = -Math.log(WRAP) / length;
    IntStream.Builder firsts = IntStream.builder();
    DoubleStream.Builder layers = DoubleStream.builder();
    for (int from = 0, to; from < medium.rows; from = to) {
      to = medium.layerEnd(from);
      double speed = medium.speed(from, to);
      for (int row = from; row < to; row += RUN) {
        firsts.add(row);
        layers.add(speed);
      }
    }
    starts = firsts.add(medium.rows).build().toArray();
    speeds = layers.build().toArray();
  }

  Grid apply(Grid source, boolean adjoint) {
    int[] ofData = {width, length};
    int[] ofImage = {width, medium.rows};
    Grid[] from =
        Medium.transform(
            adjoint ? source : amplified(source.copy()), adjoint ? ofImage : ofData, !adjoint);
    int[] shape = adjoint ? ofData : ofImage;
    Grid[] to = {Grid.create(shape), Grid.create(shape)};
    int strips = 2 * ((width - 1) / (2 * STRIP) + 1);
    Job job = Job.current();
    Parallel.forEach(
        strips,
        s -> {
          int first = (int) ((long) s * width / strips);
          Strip strip = new Strip(first, (int) ((s + 1L) * width / strips) - first, adjoint);
          strip.run(
              adjoint ? to : from, adjoint ? from : to, part -> job.progress((s + part) / strips));
        });
    Grid result = medium.restore(to, adjoint);
    return adjoint ? amplified(result) : result;
  }

  private Grid amplified(Grid section) {
    return Medium.scaleRows(section, row -> Math.exp(damping * row));
  }

  private final class Strip {
    private final int first;
    private final int lanes;
    private final boolean adjoint;
    private final double[] wavenumbers;

    Strip(int first, int lanes, boolean adjoint) {
      this.first = first;
      this.lanes = lanes;
      this.adjoint = adjoint;
      wavenumbers = new double[lanes];
      Arrays.setAll(wavenumbers, i -> 2 * Math.PI * ComplexFft.frequency(first + i, width));
    }

    void run(Grid[] data, Grid[] image, DoubleConsumer progress) {
      float[][] re = new float[medium.rows][lanes];
      float[][] im = new float[medium.rows][lanes];
      for (int row = 0; adjoint && row < medium.rows; row++) {
        System.arraycopy(image[0].plane(0), row * width + first, re[row], 0, lanes);
        System.arraycopy(image[1].plane(0), row * width + first, im[row], 0, lanes);
      }
      int bins = length / 2 + 1;
      for (int bin = 0; bin < bins; bin += GROUP) {
        progress.accept(bin / (double) bins);
        Wave[] waves = new Wave[Math.min(GROUP, bins - bin)];
        for (int w = 0; w < waves.length; w++) {
          waves[w] = new Wave(bin + w, data);
        }
        descend(waves, re, im);
        for (int w = 0; adjoint && w < waves.length; w++) {
          System.arraycopy(waves[w].sumRe, 0, data[0].plane(0), (bin + w) * width + first, lanes);
          System.arraycopy(waves[w].sumIm, 0, data[1].plane(0), (bin + w) * width + first, lanes);
        }
      }
      for (int row = 0; !adjoint && row < medium.rows; row++) {
        System.arraycopy(re[row], 0, image[0].plane(0), row * width + first, lanes);
        System.arraycopy(im[row], 0, image[1].plane(0), row * width + first, lanes);
      }
    }

    private void descend(Wave[] waves, float[][] re, float[][] im) {
      for (int run = 0; run < speeds.length; run++) {
        for (Wave wave : waves) {
          wave.enter(run);
        }
        for (int row = starts[run]; row < starts[run + 1]; row++) {
          for (Wave wave : waves) {
            if (adjoint) {
              addConjugateProduct(wave.re, wave.im, re[row], im[row], wave.sumRe, wave.sumIm);
            } else {
              add(wave.re, wave.im, re[row], im[row]);
            }
            multiply(wave.re, wave.im, wave.stepRe, wave.stepIm);
          }
        }
      }
    }

    /** One frequency on its way down: the data, or for the adjoint 1, times all steps so far. */
    private final class Wave {
      private final double frequency;
      private final float[] re = new float[lanes];
      private final float[] im = new float[lanes];
      private final float[] stepRe = new float[lanes];
      private final float[] stepIm = new float[lanes];
      private final float[] sumRe = new float[lanes];
      private final float[] sumIm = new float[lanes];

      Wave(int bin, Grid[] data) {
        frequency = 2 * Math.PI * bin / length;
        // A bin also stands for its mirror image. The adjoint's inverse transform divides itself.
        float weight = (bin == 0 || 2 * bin == length ? 1f : 2f) / (adjoint ? 1 : length);
        for (int i = 0; i < lanes; i++) {
          re[i] = weight * (adjoint ? 1 : data[0].get(first + i, bin));
          im[i] = adjoint ? 0 : weight * data[1].get(first + i, bin);
        }
      }

      void enter(int run) {
        if (run == 0 || speeds[run] != speeds[run - 1]) {
          prepare(speeds[run]);
        }
        for (int i = 0; i < lanes; i++) {
          if (Math.abs(re[i]) + Math.abs(im[i]) < 1e-28f) {
            re[i] = 0;
            im[i] = 0;
          }
        }
      }

      private void prepare(double speed) {
        double b = 2 * frequency * damping;
        for (int i = 0; i < lanes; i++) {
          double lateral = speed * wavenumbers[i];
          double a = frequency * frequency - damping * damping - lateral * lateral;
          // The two parts of sqrt(a + j b).
          double modulus = Math.sqrt(a * a + b * b);
          double turns = Math.sqrt(Math.max(0, modulus + a) / 2) / (2 * Math.PI);
          double decay = Math.exp(-Math.sqrt(Math.max(0, modulus - a) / 2));
          stepRe[i] = (float) (decay * Phasors.cos(turns));
          stepIm[i] = (float) (decay * Phasors.sin(turns));
        }
      }
    }
  }

  private static void add(float[] re, float[] im, float[] sumRe, float[] sumIm) {
    for (int i = 0; i < re.length; i++) {
      sumRe[i] += re[i];
      sumIm[i] += im[i];
    }
  }

  private static void multiply(float[] re, float[] im, float[] byRe, float[] byIm) {
    for (int i = 0; i < re.length; i++) {
      float a = re[i];
      float b = im[i];
      float c = byRe[i];
      float d = byIm[i];
      re[i] = a * c - b * d;
      im[i] = a * d + b * c;
    }
  }

  private static void addConjugateProduct(
      float[] re, float[] im, float[] byRe, float[] byIm, float[] sumRe, float[] sumIm) {
    for (int i = 0; i < re.length; i++) {
      sumRe[i] += re[i] * byRe[i] + im[i] * byIm[i];
    }
    for (int i = 0; i < re.length; i++) {
      sumIm[i] += re[i] * byIm[i] - im[i] * byRe[i];
    }
  }
}
