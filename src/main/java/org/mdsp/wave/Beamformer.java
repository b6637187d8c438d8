package org.mdsp.wave;

import java.util.Arrays;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import org.mdsp.signal.InputException;
import org.mdsp.signal.Job;
import org.mdsp.signal.internal.Checks;
import org.mdsp.signal.internal.Doubles;
import org.mdsp.signal.internal.Names;

/**
 * Combines the recordings of an array so as to hear one wave (6.2 to 6.4). A recording has a column
 * for each sensor and time downwards, with silence before and after it. Immutable.
 *
 * <pre>{@code
 * Beamformer capon = Beamformer.capon(SensorArray.line(16, 0.04), 1 / 8000.0);
 * double angle = capon.map(recording, Sweep.directions(capon.array(), 343)).peaks(1).get(0).coordinate(0);
 * Beam voice = capon.steer(recording, Steering.from(angle, 0, 343));
 * }</pre>
 */
public final class Beamformer {
  private final SensorArray array;
  private final double dt;
  private final BiFunction<Beamformer, Traces, Engine> method;
  private boolean whole;
  private Band band = new Band(0, 0.5);
  private double loading = Double.NaN;
  private int size;

  private Beamformer(SensorArray array, double dt, BiFunction<Beamformer, Traces, Engine> method) {
    this.array = array;
    this.dt = Checks.positive("dt", dt);
    this.method = method;
  }

  /** Delays, weights and adds traces whose samples are {@code dt} apart (6.10). */
  public static Beamformer delayAndSum(SensorArray array, double dt) {
    return new Beamformer(
        array, dt, (b, traces) -> new DelayAndSum(traces, array.weights(), b.whole, array.gain()));
  }

  /** First convolves each trace with its column of {@code filters}, or with the only one (6.32). */
  public static Beamformer filterAndSum(
      SensorArray array, double dt, RandomAccessibleInterval<? extends RealType<?>> filters) {
    Traces taps = Traces.of(filters);
    return new Beamformer(
        array, dt, (b, traces) -> DelayAndSum.filtered(traces, taps, array.weights(), b.whole));
  }

  /** Delays by phase shifts of the whole record's spectrum (6.37). */
  public static Beamformer frequencyDomain(SensorArray array, double dt) {
    return new Beamformer(array, dt, (b, traces) -> new FrequencyDomain(traces, array, b.band));
  }

  /** Lets through the least of a noise, recorded without the signal (6.103). Weights are unused. */
  public static Beamformer optimum(
      SensorArray array, double dt, RandomAccessibleInterval<? extends RealType<?>> noise) {
    Traces sample = checked(Traces.of(noise), array, "noise");
    if (Arrays.stream(sample.samples).allMatch(trace -> new Beam(trace, 1).power() == 0)) {
      throw new InputException(
          "noise is constant, so its covariance is singular; give a recording of the noise.");
    }
    return new Beamformer(
        array, dt, (b, traces) -> new Adaptive(traces, sample, b.band, b.loading, b.size));
  }

  /** Lets through the least of the data themselves (6.106). Weights are unused. */
  public static Beamformer capon(SensorArray array, double dt) {
    return new Beamformer(
        array, dt, (b, traces) -> new Adaptive(traces, null, b.band, b.loading, b.size));
  }

  /** With the delays of the two time-domain methods rounded to samples (6.49), not interpolated. */
  public Beamformer wholeSamples() {
    return with(next -> next.whole = true);
  }

  /** With the other methods limited to these frequencies, in cycles per unit of time. */
  public Beamformer band(double low, double high) {
    if (!(low >= 0 && high >= low)) {
      throw new InputException(
          "band is %s to %s; give a rising range from 0 up.", Names.of(low), Names.of(high));
    }
    return with(next -> next.band = new Band(low * dt, high * dt));
  }

  /**
   * With this fraction of a sensor's power on the covariance's diagonal. By default that is 0.01,
   * or 0.1 for Capon's steered signal, which otherwise cancels part of itself.
   */
  public Beamformer loading(double fraction) {
    Checks.between("loading", fraction, 0, 1e6);
    return with(next -> next.loading = fraction);
  }

  /** With the covariance averaged over segments of so many samples, a multiple of four. */
  public Beamformer segments(int samples) {
    if (samples < 4 || samples % 4 != 0) {
      throw new InputException("size is %d; it must be a multiple of 4.", samples);
    }
    return with(next -> next.size = samples);
  }

  private Beamformer with(Consumer<Beamformer> change) {
    Beamformer next = new Beamformer(array, dt, method);
    next.whole = whole;
    next.band = band;
    next.loading = loading;
    next.size = size;
    change.accept(next);
    return next;
  }

  /** Listens for one wave, which keeps its amplitude. */
  public Beam steer(RandomAccessibleInterval<? extends RealType<?>> recording, Steering wave) {
    double[] arrivals = arrivals(wave);
    double farthest = Doubles.peak(arrivals);
    Engine engine = engine(recording);
    if (farthest >= recording.dimension(1)) {
      Job.current()
          .warn(
              "The wave takes "
                  + Names.rounded(farthest)
                  + " samples to cross the array, more than"
                  + " were recorded; check that velocity, dt and the positions share their units.");
    }
    return engine.steer(arrivals);
  }

  /** The power of the beam, without its mean, for every wave of a sweep. */
  public BeamMap map(RandomAccessibleInterval<? extends RealType<?>> recording, Sweep sweep) {
    Function<double[][], double[]> meter = engine(recording).meter();
    return BeamMap.of(
        sweep,
        waves -> meter.apply(Arrays.stream(waves).map(this::arrivals).toArray(double[][]::new)));
  }

  private Engine engine(RandomAccessibleInterval<? extends RealType<?>> recording) {
    return method.apply(this, checked(Traces.of(recording), array, "the recording"));
  }

  private double[] arrivals(Steering wave) {
    return Arrays.stream(array.arrivals(wave)).map(time -> time / dt).toArray();
  }

  private static Traces checked(Traces traces, SensorArray array, String name) {
    if (traces.count != array.count()) {
      throw new InputException(
          "sensors has %d rows, but %s has %d columns; give one row for each column, with time"
              + " running down the image.",
          array.count(), name, traces.count);
    }
    return traces;
  }
}
