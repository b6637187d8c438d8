package org.mdsp.wave;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.FloatType;
import org.mdsp.signal.Job;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Parallel;

/** A value for every wave of a {@link Sweep}, and the map's peaks. */
public final class BeamMap {
  private final Sweep sweep;
  private final Grid values;

  /** A peak, placed between the pixels. */
  public static final class Lobe {
    private final double[] coordinates;
    private final double value;
    private final int[] pixel;

    private Lobe(int[] pixel, double[] coordinates, double value) {
      this.pixel = pixel;
      this.coordinates = coordinates;
      this.value = value;
    }

    /** Where it lies along the sweep's axis 0 or 1. */
    public double coordinate(int axis) {
      return coordinates[axis];
    }

    /** Its height. */
    public double value() {
      return value;
    }
  }

  private BeamMap(Sweep sweep, Grid values) {
    this.sweep = sweep;
    this.values = values;
  }

  /** Fills a map in parallel, a batch of waves at a time. */
  static BeamMap of(Sweep sweep, Function<Steering[], double[]> measure) {
    Grid values = Grid.create(sweep.size(0), sweep.size(1));
    float[] pixels = values.plane(0);
    Job job = Job.current();
    Parallel.ranges(
        pixels.length,
        128,
        (from, to) -> {
          job.progress(from / (double) pixels.length);
          double[] batch =
              measure.apply(IntStream.range(from, to).mapToObj(sweep::at).toArray(Steering[]::new));
          for (int i = from; i < to; i++) {
            pixels[i] = (float) batch[i - from];
          }
        });
    return new BeamMap(sweep, values);
  }

  /** The map; both coordinates rise with the index. */
  public Img<FloatType> image() {
    return values;
  }

  /** The highest local maxima, those on the border included, in falling order. */
  public List<Lobe> peaks(int limit) {
    List<Lobe> peaks = new ArrayList<>();
    for (int y = 0; y < values.height(); y++) {
      int columns = sweep.isPole(y) ? 1 : values.width() - (sweep.wraps() ? 1 : 0);
      for (int x = 0; x < columns; x++) {
        if (isPeak(x, y)) {
          peaks.add(refined(x, y));
        }
      }
    }
    peaks.sort(Comparator.comparingDouble(Lobe::value).reversed());
    List<Lobe> distinct = new ArrayList<>();
    for (Lobe peak : peaks) {
      if (distinct.size() < limit
          && distinct.stream().limit(32).noneMatch(higher -> isRipple(peak, higher))) {
        distinct.add(peak);
      }
    }
    return distinct;
  }

  /** Whether the straight way to a higher peak never dips by half a percent. */
  private boolean isRipple(Lobe peak, Lobe higher) {
    int[] from = peak.pixel;
    int across = higher.pixel[0] - from[0];
    int down = higher.pixel[1] - from[1];
    int steps = Math.max(Math.abs(across), Math.abs(down));
    for (int i = 1; i < steps; i++) {
      double x = from[0] + (double) across * i / steps;
      double y = from[1] + (double) down * i / steps;
      double height =
          Math.max(
              at((int) Math.floor(x), (int) Math.floor(y)),
              at((int) Math.ceil(x), (int) Math.ceil(y)));
      if (height < 0.995 * at(from[0], from[1])) {
        return false;
      }
    }
    return true;
  }

  /** NaN outside the map. */
  private double at(int x, int y) {
    int column = sweep.wraps() ? Math.floorMod(x, values.width() - 1) : x;
    boolean inside = column >= 0 && column < values.width() && y >= 0 && y < values.height();
    return inside ? values.get(column, y) : Double.NaN;
  }

  /** Of equal neighbours the first counts. */
  private boolean isPeak(int x, int y) {
    int reach = sweep.isPole(y) ? values.width() : 1;

    for (int v = -1; v <= 1; v += sweep.isPole(y) ? 2 : 1) {
      for (int u = -reach; u <= reach; u++) {
        double other = at(x + u, y + v);
        if (other > at(x, y) || other == at(x, y) && (v < 0 || v == 0 && u < 0)) {
          return false;
        }
      }
    }
    return at(x, y) > 0;
  }

  /** A paraboloid through the reciprocals, which are smooth even under Capon's sharp peaks. */
  private Lobe refined(int x, int y) {
    DoubleBinaryOperator q = (u, v) -> at(x, y) / at(x + (int) u, y + (int) v);
    double[] slope = new double[2];
    double[] bend = {1, 1};
    int free = 0;
    for (int d = 0; d < 2 && !sweep.isPole(y); d++) {
      double before = q.applyAsDouble(d - 1, -d);
      double after = q.applyAsDouble(1 - d, d);
      if (Math.min(before, after) > 1 && Double.isFinite(before + after)) {
        slope[d] = (after - before) / 2;
        bend[d] = before + after - 2;
        free++;
      }
    }
    double twist =
        (q.applyAsDouble(1, 1)
                + q.applyAsDouble(-1, -1)
                - q.applyAsDouble(1, -1)
                - q.applyAsDouble(-1, 1))
            / 4;
    twist = free == 2 && twist * twist < 0.99 * bend[0] * bend[1] ? twist : 0;
    // Along the array's own line the response is so flat that several pixels round alike.
    int end = x;
    while (x > 0 && end + 1 < values.width() && at(end + 1, y) == at(x, y)) {
      end++;
    }
    double[] place = {end + 1 == values.width() ? end : (x + end) / 2.0, y};
    double bottom = 1;
    for (int d = 0; d < 2; d++) {
      double shift =
          (twist * slope[1 - d] - bend[1 - d] * slope[d]) / (bend[0] * bend[1] - twist * twist);
      shift = Math.max(-1, Math.min(1, shift));
      bottom += slope[d] * shift / 2;
      place[d] = sweep.coordinate(d, place[d] + shift);
    }
    place[0] += sweep.wraps() && place[0] < 0 ? 360 : 0;
    return new Lobe(new int[] {x, y}, place, at(x, y) / Math.max(0.5, bottom));
  }
}
