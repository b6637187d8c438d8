package org.mdsp.tomo.internal;

import java.util.function.UnaryOperator;
import org.mdsp.convolve.ConvolutionMethod;
import org.mdsp.convolve.Extent;
import org.mdsp.convolve.Kernel;
import org.mdsp.convolve.internal.Plan;
import org.mdsp.signal.Boundary;
import org.mdsp.signal.Job;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Parallel;
import org.mdsp.tomo.RampWindow;
import org.mdsp.tomo.Scan;
import org.mdsp.tomo.internal.Quadrature.View;

/** Filtered back-projection, for parallel rays and fans. Threads may share it. */
public final class BackProjection implements UnaryOperator<Grid> {
  private final Scan scan;
  private final Quadrature quadrature;
  private final Plan filter;
  private final UnaryOperator<Grid> smear;

  /** Filtered views reach beyond the detector by this many bins on each side. */
  private final int margin;

  /** For a square slice of this size. */
  public BackProjection(Scan scan, int size, RampWindow window) {
    this.scan = scan;
    Field field = new Field(scan, size);
    quadrature = new Quadrature(scan);
    margin = (int) Math.abs(2 * scan.center() - scan.bins() + 1) + scan.bins() / 16 + 6;
    int length = scan.bins() + 2 * margin;
    double source = scan.sourceDistance();
    boolean curved = scan.isFan() && scan.detector() == Scan.Detector.CURVED;
    double[] taps = Ramp.taps(length, window);
    for (int n = 1; curved && n <= length; n++) {
      // Taps for nearly opposite rays grow without bound, and no ray of a scan needs them.
      double factor = n / source > 2.5 ? 0 : Math.pow(n / source / Math.sin(n / source), 2);
      taps[length + n] *= factor;
      taps[length - n] *= factor;
    }
    filter =
        Plan.of(
            Kernel.of(taps),
            new int[] {length, quadrature.views.size()},
            Boundary.ZERO,
            Extent.SAME,
            ConvolutionMethod.AUTO);
    double center = margin + scan.center();
    smear =
        scan.isFan()
            ? new FanSmear(field, quadrature.views, center, scan)::apply
            : new ParallelSmear(field, quadrature.views, center, scan.reach())::apply;
  }

  @Override
  public Grid apply(Grid sinogram) {
    Job job = Job.current();
    Grid filtered = job.part(0, 0.2).run(() -> filter.apply(weighted(sinogram)));
    return job.part(0.2, 1).run(() -> smear.apply(filtered));
  }

  /** A view that does not end at zero fades out beyond the detector: a step would make a rim. */
  private Grid weighted(Grid sinogram) {
    int bins = scan.bins();
    int fade = bins / 16;
    float[] slant = new float[bins];
    for (int bin = 0; bin < bins; bin++) {
      slant[bin] = (float) Math.cos(scan.fanAngle(bin));
    }
    Grid padded = Grid.create(bins + 2 * margin, quadrature.views.size());
    float[] out = padded.plane(0);
    Parallel.forEach(
        padded.height(),
        v -> {
          View view = quadrature.views.get(v);
          int at = v * padded.width() + margin;
          for (int bin = 0; bin < bins; bin++) {
            out[at + bin] =
                sinogram.get(bin, view.row) * slant[bin] * (float) quadrature.weight(view, bin);
          }
          for (int k = 1; k < fade; k++) {
            float left = 1 - k / (float) fade;
            out[at - k] = out[at] * left * left;
            out[at + bins - 1 + k] = out[at + bins - 1] * left * left;
          }
        });
    return padded;
  }
}
