package org.mdsp.iir;

import java.util.Arrays;
import java.util.Locale;
import java.util.Objects;
import java.util.function.UnaryOperator;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.FloatType;
import org.mdsp.fir.FilterSpec;
import org.mdsp.fir.internal.Means;
import org.mdsp.iir.internal.Factoring;
import org.mdsp.iir.internal.Mask;
import org.mdsp.iir.internal.Stages;
import org.mdsp.iir.internal.Tiles;
import org.mdsp.signal.Boundary;
import org.mdsp.signal.InputException;
import org.mdsp.signal.Job;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Missing;
import org.mdsp.signal.internal.Names;
import org.mdsp.signal.internal.Shapes;

/**
 * One way to run an {@link IirFilter}. The result is the convolution of the image, extended by the
 * boundary rule, with the filter's whole impulse response. Immutable.
 *
 * <pre>{@code Recursion.with(filter).structure(IirStructure.STATE_SPACE).apply(image)}</pre>
 */
public final class Recursion {
  /** Beyond this many rounds in all, the automatic choice takes the FFT. */
  private static final int QUICK_ROUNDS = 60;

  private final IirFilter filter;
  private final IirStructure structure;
  private final Boundary boundary;
  private final IterativeForm iteration;
  private final boolean force;

  /** A recursion that is ready for images of one shape. Threads may share it. */
  public static final class Prepared {
    private final IirStructure structure;
    private final int rounds;
    private final int[] shape;
    private final UnaryOperator<Grid> operation;

    private Prepared(
        IirStructure structure, int rounds, int[] shape, UnaryOperator<Grid> operation) {
      this.structure = structure;
      this.rounds = rounds;
      this.shape = shape;
      this.operation = operation;
    }

    /** The structure that runs; never AUTO. */
    public IirStructure structure() {
      return structure;
    }

    /** The rounds of the iterative structure, over all sections; otherwise 0. */
    public int rounds() {
      return rounds;
    }

    /** Filters an image. Missing samples are filled for the computation and stay NaN. */
    public Img<FloatType> apply(RandomAccessibleInterval<? extends RealType<?>> image) {
      Grid grid = Grid.of(image);
      if (!Arrays.equals(Shapes.of(Mask.AXES, grid::size), shape)) {
        throw new InputException(
            "The image is %s; give one of %s, for which the filter was prepared.",
            Names.size(grid.shape()), Names.size(shape));
      }
      return Missing.around(grid, operation);
    }
  }

  private Recursion(
      IirFilter filter,
      IirStructure structure,
      Boundary boundary,
      IterativeForm iteration,
      boolean force) {
    this.filter = Objects.requireNonNull(filter, "filter");
    this.structure = Objects.requireNonNull(structure, "structure");
    this.boundary = Objects.requireNonNull(boundary, "boundary");
    this.iteration = Objects.requireNonNull(iteration, "iteration");
    this.force = force;
  }

  /** The automatic structure, with mirrored edges. */
  public static Recursion with(IirFilter filter) {
    return new Recursion(
        filter, IirStructure.AUTO, Boundary.MIRROR, IterativeForm.toTolerance(1e-7), false);
  }

  /** In another structure. */
  public Recursion structure(IirStructure choice) {
    return new Recursion(filter, choice, boundary, iteration, force);
  }

  /** With another rule for what lies outside the image. */
  public Recursion boundary(Boundary rule) {
    return new Recursion(filter, structure, rule, iteration, force);
  }

  /** In the iterative structure, with these settings. */
  public Recursion iterate(IterativeForm settings) {
    return new Recursion(filter, IirStructure.ITERATIVE, boundary, settings, force);
  }

  /**
   * Whether to run a filter that is not stable. Having no steady state, it starts from rest where
   * its numerator first touches the image.
   */
  public Recursion force(boolean regardless) {
    return new Recursion(filter, structure, boundary, iteration, regardless);
  }

  /** The filtered image. The filter's axes are the image's first ones. */
  public Img<FloatType> apply(RandomAccessibleInterval<? extends RealType<?>> image) {
    Grid grid = Grid.of(image);
    return prepare(grid.shape()).apply(grid);
  }

  /** Checks the filter and does the work that depends only on the images' shape. */
  public Prepared prepare(int... size) {
    Grid.checkSize(size);
    int[] shape = Shapes.of(Mask.AXES, d -> d < size.length ? size[d] : 1);
    boolean stable = checkStability();
    UnaryOperator<Grid> lines =
        stable && structure == IirStructure.AUTO ? Tiles.byLines(filter, shape, boundary) : null;
    if (lines != null) {
      return new Prepared(IirStructure.PARALLEL, 0, shape, finished(lines, true));
    }
    IirStructure chosen = structure == IirStructure.AUTO ? choose() : structure;
    boolean constrained = chosen == IirStructure.ITERATIVE && iteration.constrains();
    IirFilter form = constrained ? filter.expanded() : rewritten(chosen);
    if (constrained && !form.stability().isStable()) {
      throw new InputException(
          "Constraints need the filter as one ratio, which loses too many digits at this order;"
              + " use a lower order.");
    }
    Tiles tiles = new Tiles(form, chosen, shape, boundary, constrained);
    boolean better =
        Tiles.repeats(boundary)
            ? !tiles.isEconomical()
            : boundary != Boundary.ZERO && !tiles.isExact();
    if (structure == IirStructure.AUTO && stable && better && chosen != IirStructure.FOURIER) {
      return structure(IirStructure.FOURIER).prepare(size);
    }
    if (!tiles.isExact()) {
      Job.current()
          .warn(
              "The filter's response lasts far beyond the image and was cut short there; with"
                  + " structure=auto and a mirror or periodic boundary a stable filter is exact.");
    }
    boolean iterates = chosen == IirStructure.ITERATIVE;
    Tiles.Stage stage =
        chosen == IirStructure.FOURIER
            ? Stages.fourier(form)
            : Stages.connect(
                form, r -> iterates ? iteration.stage(r, shape) : Stages.recursive(r, chosen));
    return new Prepared(
        chosen,
        iterates ? rounds(form) : 0,
        shape,
        finished(grid -> tiles.run(grid, stage), stable));
  }

  private boolean checkStability() {
    Stability stability = filter.stability();
    if (stability.isStable()) {
      return true;
    }
    double[] f = stability.frequency();
    String finding =
        String.format(
            Locale.ROOT,
            "The filter is %s (margin %s, at %s, %s%s cycles per pixel)",
            stability,
            Names.rounded(stability.margin()),
            Names.rounded(f[0]),
            Names.rounded(f[1]),
            filter.numDimensions() > 2 ? ", " + Names.rounded(f[2]) : "");
    if (!filter.isRecursive()) {
      throw new InputException(
          "%s and cannot be recursed, so it has no result; check the denominator's origin, or use stabilize.",
          finding);
    } else if (!force) {
      throw new InputException(
          "%s, so its result can grow without bound; use stabilize, or force=true to run it anyway.",
          finding);
    } else if (structure.compareTo(IirStructure.MARZETTA) >= 0) {
      throw new InputException(
          "%s, and structure=%s exists only for stable ones; use structure=auto.",
          finding, Names.of(structure));
    }
    return false;
  }

  private IirStructure choose() {
    if (filter.isRecursive()) {
      return IirStructure.DIRECT_1;
    }
    return rounds(filter) <= QUICK_ROUNDS ? IirStructure.ITERATIVE : IirStructure.FOURIER;
  }

  private int rounds(IirFilter form) {
    return (int)
        Math.min(Integer.MAX_VALUE, form.sections().stream().mapToLong(iteration::roundsFor).sum());
  }

  private IirFilter rewritten(IirStructure chosen) {
    switch (chosen) {
      case CASCADE:
        return filter.map(ratio -> Factoring.cascade(ratio, !has(filter, IirFilter.Form.CASCADE)));
      case PARALLEL:
        return filter.map(
            ratio -> Factoring.parallel(ratio, !has(filter, IirFilter.Form.PARALLEL)));
      case SEPARABLE:
        return filter.map(Factoring::separable);
      default:
        return filter;
    }
  }

  private static boolean has(IirFilter filter, IirFilter.Form form) {
    return filter.form() == form || filter.parts().stream().anyMatch(part -> has(part, form));
  }

  private UnaryOperator<Grid> finished(UnaryOperator<Grid> operation, boolean stable) {
    FilterSpec spec = filter.spec().orElse(null);
    return input -> {
      Grid output = operation.apply(input);
      if (spec != null && spec.keepsMean()) {
        Means.restore(input, output, spec.dims());
      }
      if (!stable && Missing.any(output)) {
        Job.current().warn("The result outgrew 32-bit numbers; such pixels are infinite or NaN.");
      }
      return output;
    };
  }
}
