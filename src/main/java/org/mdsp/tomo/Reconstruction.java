package org.mdsp.tomo;

import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.FloatType;
import org.mdsp.restore.Constraints;
import org.mdsp.restore.Convergence;
import org.mdsp.restore.internal.Iteration;
import org.mdsp.restore.internal.Projection;
import org.mdsp.restore.internal.Step;
import org.mdsp.signal.InputException;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Memory;
import org.mdsp.tomo.internal.Algebraic;
import org.mdsp.tomo.internal.BackProjection;
import org.mdsp.tomo.internal.Gridding;
import org.mdsp.tomo.internal.RasterInterpolation;

/**
 * A way from a scan's sinograms to square slices, in attenuation per pixel, with the axis in their
 * middle. It is prepared once and immutable, so a stack's slices and threads share it.
 *
 * <pre>{@code Reconstruction.backProjection(scan, 512, RampWindow.HANN).apply(sinogram)}</pre>
 */
public final class Reconstruction {
  /** Where the Fourier method takes the views' spectra. */
  public enum Raster {
    /** On circles. */
    POLAR,
    /** On concentric squares. */
    SQUARES
  }

  /** How the Fourier method gets from its raster to a square grid. */
  public enum Interpolation {
    /** By convolution, from the polar raster: as accurate as back-projection. */
    GRIDDING,
    LINEAR,
    NEAREST
  }

  private interface Solver {
    Grid solve(Grid sinogram, Constraints known, Consumer<Convergence> history);
  }

  private final Scan scan;
  private final Solver solver;
  private final Constraints constraints;

  private Reconstruction(Scan scan, Solver solver, Constraints constraints) {
    this.scan = scan;
    this.solver = solver;
    this.constraints = constraints;
  }

  /** Filtered back-projection. */
  public static Reconstruction backProjection(Scan scan, int size, RampWindow window) {
    checkMemory(scan, size, 1);
    return direct(scan, new BackProjection(scan, size, window));
  }

  /** Through the projection-slice theorem; for parallel rays only. */
  public static Reconstruction fourier(
      Scan scan, int size, RampWindow window, Raster raster, Interpolation interpolation) {
    checkMemory(scan, Math.max(size, scan.bins()), 9);
    if (interpolation != Interpolation.GRIDDING) {
      return direct(
          scan,
          new RasterInterpolation(
              scan, size, window, raster == Raster.SQUARES, interpolation == Interpolation.LINEAR));
    } else if (raster == Raster.SQUARES) {
      throw new InputException(
          "raster=squares goes with interpolation=linear or nearest; gridding needs none.");
    }
    return direct(scan, new Gridding(scan, size, window));
  }

  /** The simultaneous iterative technique; it converges for a relaxation between 0 and 2. */
  public static Reconstruction sirt(Scan scan, int size, int iterations, double relaxation) {
    Algebraic system = system(scan, size);
    return iterative(scan, size, iterations, sinogram -> system.sirt(sinogram, relaxation));
  }

  /** The simultaneous algebraic technique; an iteration visits every view once. */
  public static Reconstruction sart(Scan scan, int size, int iterations, double relaxation) {
    Algebraic system = system(scan, size);
    return iterative(scan, size, iterations, sinogram -> system.sart(sinogram, relaxation));
  }

  /** Least squares by conjugate gradients. */
  public static Reconstruction cgls(Scan scan, int size, int iterations) {
    return iterative(scan, size, iterations, system(scan, size)::cgls);
  }

  private static Algebraic system(Scan scan, int size) {
    checkMemory(scan, size, 6);
    return new Algebraic(scan, size);
  }

  private static void checkMemory(Scan scan, int size, int slices) {
    Memory.require(
        4.0 * slices * size * size + 32.0 * scan.bins() * scan.views(),
        "A slice of " + size + " pixels a side");
  }

  private static Reconstruction direct(Scan scan, UnaryOperator<Grid> method) {
    Solver solver =
        (sinogram, known, history) -> {
          Grid slice = method.apply(sinogram);
          return new Projection(known, slice.shape()).apply(slice);
        };
    return new Reconstruction(scan, solver, Constraints.none());
  }

  private static Reconstruction iterative(
      Scan scan, int size, int iterations, Function<Grid, Step> step) {
    Iteration iteration = Iteration.upTo(iterations);
    Solver solver =
        (sinogram, known, history) -> {
          Grid slice = Grid.create(size, size);
          history.accept(iteration.subjectTo(known).run(slice, step.apply(sinogram)));
          return slice;
        };
    return new Reconstruction(scan, solver, Constraints.none());
  }

  /** Under constraints: an iteration keeps to them throughout, the other methods at the end. */
  public Reconstruction subjectTo(Constraints known) {
    return new Reconstruction(scan, solver, known);
  }

  /** The slice of a sinogram of line integrals. */
  public Img<FloatType> apply(RandomAccessibleInterval<? extends RealType<?>> sinogram) {
    return apply(sinogram, history -> {});
  }

  /** The same; an iterative method also tells how it went. */
  public Img<FloatType> apply(
      RandomAccessibleInterval<? extends RealType<?>> sinogram, Consumer<Convergence> history) {
    return solver.solve(
        Projector.plane(sinogram, new int[] {scan.bins(), scan.views()}, "sinogram"),
        constraints,
        history);
  }
}
