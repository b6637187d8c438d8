package org.mdsp.restore;

import java.util.Arrays;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import org.mdsp.convolve.internal.Padding;
import org.mdsp.fourier.internal.FastLength;
import org.mdsp.restore.internal.Iteration;
import org.mdsp.restore.internal.Landweber;
import org.mdsp.restore.internal.LeastSquares;
import org.mdsp.restore.internal.LinearOperator;
import org.mdsp.restore.internal.Projection;
import org.mdsp.signal.Boundary;
import org.mdsp.signal.InputException;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Memory;
import org.mdsp.signal.internal.Missing;
import org.mdsp.signal.internal.Names;
import org.mdsp.signal.internal.Shapes;
import org.mdsp.signal.internal.Vectors;

/**
 * Fills the NaN samples of a band-limited image, in gaps or around it, in any number of dimensions.
 * Known samples stay as they are. Immutable. The error grows quickly with the distance from known
 * samples, in units of the shortest period.
 */
public final class Extrapolation {
  /** How the band-limited image nearest to the known samples is found. */
  public enum Method {
    /** Conjugate gradients, which lead where the other method does in far fewer rounds. */
    CONJUGATE_GRADIENTS,
    /** Put back the known samples, limit the band, and repeat. */
    GERCHBERG_PAPOULIS
  }

  private static final int MOST_ROUNDS = 500;

  /** Once the residual falls by less than this a round, what is left of it is out of band. */
  private static final double STALLED = 5e-4;

  /** Free room between opposite edges, in shortest periods. */
  private static final double ROOM = 3;

  private final Constraints constraints;
  private final Method method;
  private final int rounds;
  private final boolean periodic;

  private Extrapolation(Constraints constraints, Method method, int rounds, boolean periodic) {
    this.constraints = constraints;
    this.method = method;
    this.rounds = rounds;
    this.periodic = periodic;
  }

  /** Under constraints that include a band limit. It stops by itself. */
  public static Extrapolation under(Constraints constraints) {
    if (!Double.isFinite(constraints.bandLimit())) {
      throw new InputException(
          "Extrapolation needs band_limit, the image's highest frequency; read it off its fft, or try 0.1.");
    }
    return new Extrapolation(constraints, Method.CONJUGATE_GRADIENTS, 0, false);
  }

  /** By another method. */
  public Extrapolation method(Method other) {
    return new Extrapolation(constraints, other, rounds, periodic);
  }

  /** With so many rounds; 0 stops when the fit no longer improves. */
  public Extrapolation iterations(int count) {
    return new Extrapolation(constraints, method, count, periodic);
  }

  /** Whether the image is one period of a repeating one. */
  public Extrapolation periodic(boolean repeats) {
    return new Extrapolation(constraints, method, rounds, repeats);
  }

  /** Fills the image's gaps. Refused if it has no known sample. */
  public Restoration run(RandomAccessibleInterval<? extends RealType<?>> image) {
    Grid given = Grid.of(image);
    int[] shape = Shapes.of(Math.max(2, given.numDimensions()), given::size);
    double room = ROOM / constraints.bandLimit();
    int[] padded =
        Shapes.of(
            shape.length,
            d ->
                periodic || shape[d] == 1
                    ? shape[d]
                    : FastLength.atLeast(shape[d] + (long) Math.min(shape[d], room)));
    Memory.require(48 * Shapes.count(padded), "Extrapolating " + Names.size(shape));
    int[] corner = new int[shape.length];
    Grid known = Padding.cut(Vectors.finite(given.reshape(shape)), corner, padded);
    if (known.sum() == 0) {
      throw new InputException("The image has no known pixel; shrink the gaps.");
    }
    Grid data = Padding.cut(given.reshape(shape), corner, padded);
    Grid x =
        Missing.of(Vectors.replace(known, Grid.create(padded).fill(Double.NaN), data))
            .filled()
            .copy();
    Grid y = Vectors.multiply(known, x.copy());
    Grid mask = Projection.supportFor(constraints, shape);
    int[] maskShape = mask == null ? null : Arrays.copyOf(padded, mask.numDimensions());
    Iteration iteration =
        (rounds == 0 ? Iteration.upTo(MOST_ROUNDS).untilStalled(STALLED) : Iteration.upTo(rounds))
            .subjectTo(
                mask == null
                    ? constraints
                    : constraints.within(Padding.window(mask, corner, maskShape, Boundary.ZERO)));
    Window window = new Window(known);
    Convergence convergence =
        iteration.run(
            x,
            method == Method.GERCHBERG_PAPOULIS
                ? new Landweber(window, y, 1)
                : new LeastSquares(window, y));
    Grid result = Padding.cut(Vectors.replace(known, x, y), corner, shape);
    return new Restoration(result.reshape(given.shape()), convergence);
  }

  /** The distortion: it keeps the known samples. */
  private static final class Window implements LinearOperator {
    private final Grid known;

    Window(Grid known) {
      this.known = known;
    }

    @Override
    public int[] domain() {
      return known.shape();
    }

    @Override
    public int[] range() {
      return known.shape();
    }

    @Override
    public void apply(Grid x, Grid result) {
      Vectors.copy(x, result);
      Vectors.multiply(known, result);
    }

    @Override
    public void adjoint(Grid y, Grid result) {
      apply(y, result);
    }
  }
}
