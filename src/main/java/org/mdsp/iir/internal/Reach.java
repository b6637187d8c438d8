package org.mdsp.iir.internal;

import java.util.Arrays;
import java.util.function.Function;
import org.mdsp.fourier.internal.DoubleFft;
import org.mdsp.iir.IirFilter;
import org.mdsp.signal.internal.Shapes;

/** How far an impulse response extends along each axis, to each side, before it has died away. */
public final class Reach {
  /** Stands for a response that lasts too long to follow, or for ever. */
  public static final int ENDLESS = 1 << 14;

  /** The reach towards positive lags, which is how far an output looks back. */
  final int[] before = new int[Mask.AXES];

  /** The reach towards negative lags. */
  final int[] after = new int[Mask.AXES];

  private Reach() {}

  /** The reach beyond which a stable filter's response sums to less than this share. */
  public static Reach of(IirFilter filter, double share) {
    Reach tails = tails(filter, share);
    Reach reach = taps(filter);
    for (int d = 0; d < Mask.AXES; d++) {
      reach.before[d] = Math.min(ENDLESS, reach.before[d] + tails.before[d]);
      reach.after[d] = Math.min(ENDLESS, reach.after[d] + tails.after[d]);
    }
    return reach;
  }

  /** The longer side along an axis. */
  public int along(int axis) {
    return Math.max(before[axis], after[axis]);
  }

  /** The reach of the numerators alone. */
  static Reach taps(IirFilter filter) {
    if (filter.form() != IirFilter.Form.RATIO) {
      return join(filter, Reach::taps, 1);
    }
    Reach reach = new Reach();
    Mask a = Mask.of(filter.numerator());
    Arrays.setAll(reach.before, a::highest);
    Arrays.setAll(reach.after, d -> -a.lowest(d));
    return reach;
  }

  private static Reach tails(IirFilter filter, double share) {
    if (filter.form() != IirFilter.Form.RATIO) {
      // Decays do not add up: a repeated pole lengthens the tail by about a fifth.
      return join(filter, part -> tails(part, share), 0.3);
    }
    Reach reach = new Reach();
    Mask b = Mask.of(filter.denominator());
    double[] weakest = filter.stability().frequency();
    for (int axis : b.axes()) {
      int count = b.axes().length == 3 ? 8 : 32;
      int[] lines = Shapes.of(Mask.AXES, d -> d != axis && b.spans(d) ? count : 1);
      int[] index = new int[Mask.AXES];
      // Tails are compared with the strongest line, which passes where B is least.
      double floor = share / b.magnitude(weakest);
      reach.follow(b, axis, weakest, floor);
      while (Shapes.next(index, lines)) {
        double[] f = new double[Mask.AXES];
        Arrays.setAll(f, d -> weakest[d] + (double) index[d] / count);
        reach.follow(b, axis, f, floor);
      }
      if (b.direction() != null) {
        reach.before[axis] = b.highest(axis) == 0 ? 0 : reach.before[axis];
        reach.after[axis] = b.lowest(axis) == 0 ? 0 : reach.after[axis];
      }
    }
    return reach;
  }

  private static Reach join(IirFilter filter, Function<IirFilter, Reach> measure, double rest) {
    double share = filter.form() == IirFilter.Form.CASCADE ? rest : 0;
    Reach whole = new Reach();
    for (IirFilter part : filter.parts()) {
      Reach reach = measure.apply(part);
      Arrays.setAll(whole.before, d -> join(whole.before[d], reach.before[d], share));
      Arrays.setAll(whole.after, d -> join(whole.after[d], reach.after[d], share));
    }
    return whole;
  }

  private static int join(int one, int other, double share) {
    return (int) Math.min(ENDLESS, Math.max(one, other) + Math.ceil(share * Math.min(one, other)));
  }

  /**
   * Inverts one line of B on longer and longer DFTs, until the response fits with room to spare.
   */
  private void follow(Mask b, int axis, double[] f, double floor) {
    double[] slice = b.slice(axis, f);
    int lowest = b.lowest(axis);
    int known = Math.max(Math.max(16, slice.length), along(axis));
    if (known >= ENDLESS) {
      return;
    }
    int[] sides = {ENDLESS, ENDLESS};
    for (int n = 8 * Integer.highestOneBit(known); n <= 2 * ENDLESS; n *= 2) {
      double[] line = new double[2 * n];
      double[] h = new double[2 * n];
      for (int i = 0; i < slice.length; i++) {
        line[Math.floorMod(i + 2 * lowest, 2 * n)] = slice[i];
      }
      Arrays.setAll(h, i -> 1 - i % 2);
      DoubleFft fft = DoubleFft.of(n);
      fft.forward(line);
      Spectra.divide(h, line);
      fft.inverse(h);
      int ahead = extent(h, 1, floor);
      int back = extent(h, -1, floor);
      if (Math.max(ahead, back) + slice.length < n * 3 / 8) {
        sides = new int[] {ahead, back};
        break;
      }
    }
    before[axis] = Math.max(before[axis], sides[0]);
    after[axis] = Math.max(after[axis], sides[1]);
  }

  private static int extent(double[] h, int side, double floor) {
    double tail = 0;
    for (int k = h.length / 4; k > 0; k--) {
      int i = Math.floorMod(2 * side * k, h.length);
      tail += Math.abs(h[i]) + Math.abs(h[i + 1]);
      if (!(tail <= floor)) {
        return k;
      }
    }
    return 0;
  }
}
