package org.mdsp.restore.internal;

import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.SimpleValueChecker;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.SimplexOptimizer;
import org.mdsp.convolve.Convolution;
import org.mdsp.convolve.Kernel;
import org.mdsp.convolve.internal.Padding;
import org.mdsp.fourier.internal.FastLength;
import org.mdsp.fourier.internal.HalfSpectrum;
import org.mdsp.fourier.internal.RealFft;
import org.mdsp.signal.Job;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Shapes;

/**
 * Settles what a power spectrum cannot: on which side a ghost lies. Removing the right ghost leaves
 * the fewest edges, that is the least sum of |gradient|, and that also sharpens its offset and
 * gain.
 */
final class GhostFit {
  private static final int LEAST_SIDE = 320;
  private static final int STEPS = 30;

  private final int[] shape;
  private final RealFft fft;
  private final HalfSpectrum[] gradients = new HalfSpectrum[2];
  private final HalfSpectrum inverse;
  private final HalfSpectrum work;
  private final Grid[] edges = new Grid[2];

  private GhostFit(Grid image, double[] p) {
    shape =
        Shapes.of(2, d -> Math.min(image.size(d), Math.max(LEAST_SIDE, (int) Math.abs(7 * p[d]))));
    // Room for the inverse filter's echoes to fade before they wrap round.
    int[] padded = Shapes.of(2, d -> FastLength.atLeast(shape[d] + 4 + (int) Math.abs(3 * p[d])));
    Grid centre = Padding.cut(image, Shapes.of(2, d -> (image.size(d) - shape[d]) / 2), shape);
    fft = RealFft.of(padded);
    for (int d = 0; d < 2; d++) {
      Kernel sobel = Kernel.of(1, 0, -1).along(d).convolve(Kernel.of(1, 2, 1).along(1 - d));
      Grid gradient = Grid.of(Convolution.with(sobel).apply(centre));
      edges[d] = Padding.cut(gradient, new int[2], padded);
      gradients[d] = fft.forward(edges[d]);
    }
    inverse = fft.newSpectrum();
    work = fft.newSpectrum();
  }

  /** The gain, kept where the ghost can still be removed. */
  static double possible(double gain) {
    return Math.max(-0.95, Math.min(0.95, gain));
  }

  /** The offset x, y and the gain, from an estimate whose offset may have the wrong sign. */
  static double[] refine(Grid image, double[] estimate) {
    GhostFit fit = new GhostFit(image, estimate);
    double gain = Math.max(-0.8, Math.min(0.8, estimate[2]));
    double[] ahead = {estimate[0], estimate[1], gain};
    double[] behind = {-estimate[0], -estimate[1], gain};
    double[] start =
        fit.edgesLeft(ahead, new int[2]) <= fit.edgesLeft(behind, new int[2]) ? ahead : behind;
    // Ghosts of what lies outside the image cannot be removed, and would pull the gain down.
    int[] skipped =
        Shapes.of(
            2,
            d ->
                (int)
                    Math.copySign(Math.min(3 * Math.abs(start[d]), 0.6 * fit.shape[d]), start[d]));
    double[] best =
        new SimplexOptimizer(new SimpleValueChecker(1e-6, 0, STEPS))
            .optimize(
                new ObjectiveFunction(p -> fit.edgesLeft(p, skipped)),
                GoalType.MINIMIZE,
                new InitialGuess(start),
                new NelderMeadSimplex(new double[] {0.1, 0.1, -0.1 * gain}),
                MaxEval.unlimited())
            .getPoint();
    best[2] = possible(best[2]);
    return best;
  }

  /** Leaves out so many columns and rows at the start, or if negative at the end. */
  private double edgesLeft(double[] p, int[] skipped) {
    Job.current().checkCancelled();
    fft.forward(Boxes.wrapped(PsfShapes.ghost(p[0], p[1], possible(p[2])), fft.shape()), inverse);
    inverse.forEach(
        (part, from, to) -> {
          float[] re = inverse.re(part);
          float[] im = inverse.im(part);
          for (int i = from; i < to; i++) {
            float power = re[i] * re[i] + im[i] * im[i];
            re[i] /= power;
            im[i] /= -power;
          }
        });
    for (int d = 0; d < 2; d++) {
      fft.inverse(work.set(gradients[d]).multiply(inverse), edges[d]);
    }
    double sum = 0;
    for (int y = Math.max(0, skipped[1]); y < shape[1] + Math.min(0, skipped[1]); y++) {
      for (int x = Math.max(0, skipped[0]); x < shape[0] + Math.min(0, skipped[0]); x++) {
        double across = edges[0].get(x, y);
        double down = edges[1].get(x, y);
        sum += Math.sqrt(across * across + down * down);
      }
    }
    return sum;
  }
}
