package org.mdsp.fourier.internal;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Good's prime-factor algorithm. An axis of N = N1 N2 ... samples, with the Ni powers of different
 * primes, is renumbered as n = sum of ni N / Ni and k = ki modulo Ni. Its DFT is then an N1 x N2 x
 * ... one, with no twiddle factors between the new axes.
 */
final class PrimeFactor implements Classical.Dft {
  private final int[] samples;
  private final int[] bins;
  private final List<Integer> lengths = new ArrayList<>();

  PrimeFactor(int[] shape) {
    int[][] sampleOffsets = new int[shape.length][];
    int[][] binOffsets = new int[shape.length][];
    for (int d = 0, stride = 1; d < shape.length; stride *= shape[d++]) {
      int n = shape[d];
      int[] in = {0};
      int[] out = {0};
      for (int rest = n; rest > 1; ) {
        int prime = Classical.leastFactor(rest);
        int power = 1;
        for (; rest % prime == 0; rest /= prime) {
          power *= prime;
        }
        lengths.add(power);
        long others = n / power;
        long inverse = BigInteger.valueOf(others).modInverse(BigInteger.valueOf(power)).longValue();
        in = extend(in, others, power, n);
        out = extend(out, others * inverse % n, power, n);
      }
      int step = stride;
      sampleOffsets[d] = IntStream.of(in).map(i -> i * step).toArray();
      binOffsets[d] = IntStream.of(out).map(i -> i * step).toArray();
    }
    samples = Classical.sums(sampleOffsets);
    bins = Classical.sums(binOffsets);
  }

  /** The indices with one more digit, which has so many values and adds multiples of a step. */
  private static int[] extend(int[] indices, long step, int values, int modulus) {
    int[] multiples = IntStream.range(0, values).map(i -> (int) (i * step % modulus)).toArray();
    return IntStream.of(Classical.sums(indices, multiples)).map(i -> i % modulus).toArray();
  }

  @Override
  public void forward(double[] re, double[] im) {
    double[] array = new double[2 * samples.length];
    for (int i = 0; i < samples.length; i++) {
      array[2 * i] = re[samples[i]];
      array[2 * i + 1] = im[samples[i]];
    }
    if (!lengths.isEmpty()) {
      DoubleFft.of(lengths.stream().mapToInt(Integer::intValue).toArray()).forward(array);
    }
    for (int i = 0; i < bins.length; i++) {
      re[bins[i]] = array[2 * i];
      im[bins[i]] = array[2 * i + 1];
    }
  }
}
