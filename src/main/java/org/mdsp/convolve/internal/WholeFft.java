package org.mdsp.convolve.internal;

import java.util.Arrays;
import org.mdsp.fourier.internal.FastLength;
import org.mdsp.fourier.internal.HalfSpectrum;
import org.mdsp.fourier.internal.RealFft;
import org.mdsp.signal.Boundary;
import org.mdsp.signal.Job;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Shapes;

/** The fft method: one transform of the image, extended far enough that nothing wraps round. */
final class WholeFft implements Engine {
  /** Nanoseconds a sample: for each halving in the three transforms, and for the copies. */
  private static final double HALVING = 0.7;

  private static final double MOVE = 8;
  private static final double SETUP = 50000;

  /** A few long lines cannot be transformed side by side, and take so many times longer. */
  private static final double FEW_LINES = 5;

  private final Problem problem;

  /** The shape of one transform; axes from its last on hold separate images. */
  private final int[] size;

  private final boolean[] axes;
  private RealFft fft;
  private HalfSpectrum response;

  WholeFft(Problem problem) {
    this.problem = problem;
    int[] window = problem.window();
    size = new int[problem.mixedAxes()];
    axes = new boolean[size.length];
    for (int d = 0; d < size.length; d++) {
      axes[d] = problem.taps[d] > 1 || d == 0 && Shapes.count(problem.taps) == 1;
      size[d] = axes[d] ? FastLength.atLeast(window[d]) : window[d];
    }
  }

  private int images() {
    return (int) Shapes.count(Arrays.copyOfRange(problem.result, size.length, problem.axes()));
  }

  @Override
  public double cost() {
    double halvings = 0;
    for (int d = 0; d < size.length; d++) {
      halvings += axes[d] ? Math.log(size[d]) / Math.log(2) : 0;
    }
    double slowdown = Math.min(size[0], size[1]) < 16 ? FEW_LINES : 1;
    return images() * (SETUP + Shapes.count(size) * (MOVE + slowdown * HALVING * halvings));
  }

  @Override
  public double bytes() {
    return 13 * Shapes.count(size);
  }

  private synchronized void prepare() {
    Tasks.reserve(problem, response == null ? bytes() : bytes() * 2 / 3);
    if (response == null) {
      fft = RealFft.of(size, axes);
      Grid kernel = Grid.of(problem.kernel.toImage());
      // Along an axis that is not transformed, every sample meets the kernel's one tap.
      int[] spread = Shapes.of(size.length, d -> axes[d] ? problem.taps[d] : size[d]);
      int[] corner = new int[size.length];
      Grid repeated = Padding.window(kernel, corner, spread, Boundary.REPLICATE);
      response = fft.forward(Padding.cut(repeated, corner, size).reshape(size));
    }
  }

  @Override
  public Grid apply(Grid image) {
    return Headroom.around(image, this::convolve);
  }

  private Grid convolve(Grid image) {
    prepare();
    int count = images();
    int[] shape = Arrays.copyOf(problem.result, size.length);
    int[] images = Shapes.of(problem.axes(), d -> d < size.length ? 1 : problem.result[d]);
    int[] first = Shapes.of(size.length, d -> problem.taps[d] - 1);
    int depth = (int) Shapes.count(Shapes.planes(shape));
    float[][] planes = new float[count * depth][];
    HalfSpectrum spectrum = fft.newSpectrum();
    for (int i = 0; i < count; i++) {
      int[] index = Shapes.index(i, images);
      int[] corner = Shapes.of(index.length, d -> problem.start[d] + index[d]);
      int[] box = Shapes.of(index.length, d -> d < size.length ? size[d] : 1);
      float level = Levels.typical(image, problem.boundary, corner, box);
      Grid work = Padding.window(image, corner, box, problem.boundary).reshape(size);
      add(work, -level);
      fft.forward(work, spectrum).multiply(response);
      Job.current().progress((i + 0.5) / count);
      Grid part = Padding.cut(fft.inverse(spectrum, work), first, shape);
      add(part, (float) (problem.gain * level));
      for (int p = 0; p < depth; p++) {
        planes[i * depth + p] = part.plane(p);
      }
    }
    return Grid.wrap(planes, problem.result);
  }

  private static void add(Grid grid, float level) {
    for (int p = 0; p < grid.planeCount(); p++) {
      Rows.add(grid.plane(p), level, 0, grid.plane(p).length);
    }
  }
}
