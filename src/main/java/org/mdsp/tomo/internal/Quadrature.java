package org.mdsp.tomo.internal;

import java.util.ArrayList;
import java.util.List;
import org.mdsp.signal.Job;
import org.mdsp.signal.internal.Names;
import org.mdsp.tomo.Scan;

/**
 * The weights of Radon's integral over angle: each view counts for the angle it stands for, and a
 * line that was measured from both ends counts once. The two measurements blend smoothly, as a step
 * would streak; this serves short fan scans and an axis near the detector's edge alike.
 */
final class Quadrature {
  /** One term of the sum: a row of the sinogram, the angle it is taken at, and its share. */
  static final class View {
    final int row;
    final double angle;
    final double share;

    View(int row, double angle, double share) {
      this.row = row;
      this.angle = angle;
      this.share = share;
    }
  }

  final List<View> views = new ArrayList<>();
  private final Scan scan;
  private final Turn turn;
  private final double[] fanAngles;
  private final double[] atBin;
  private final double[] atMirror;

  /** How far the views that stand in for missing ones reach beyond each end of the scan. */
  private double beyond;

  Quadrature(Scan scan) {
    this.scan = scan;
    turn = new Turn(scan, 2 * Math.PI);
    fanAngles = new double[scan.bins()];
    atBin = new double[scan.bins()];
    atMirror = new double[scan.bins()];
    double blend =
        1 + Math.min(scan.bins() / 8.0, Math.min(scan.center(), scan.bins() - 1 - scan.center()));
    for (int bin = 0; bin < scan.bins(); bin++) {
      fanAngles[bin] = scan.fanAngle(bin);
      atBin[bin] = plateau(bin + 1, scan.bins() + 1, blend);
      atMirror[bin] = plateau(2 * scan.center() - bin + 1, scan.bins() + 1, blend);
    }
    double[] shares = (turn.closed || scan.isFan() ? turn : new Turn(scan, Math.PI)).shares();
    for (int row = 0; row < scan.views(); row++) {
      views.add(new View(row, scan.radians(row), shares[row]));
    }
    if (scan.isFan() && !turn.closed) {
      completeShortScan();
    }
  }

  /** A fan needs half a turn and its own opening. The end views stand in for what is lacking. */
  private void completeShortScan() {
    double opening = 2 * Math.max(-fanAngles[0], fanAngles[scan.bins() - 1]);
    double lacking = Math.PI + opening - turn.span() - turn.step();
    beyond = turn.step() / 2;
    if (lacking > turn.step()) {
      Job.current()
          .warn(
              "This fan needs "
                  + Names.rounded(Math.toDegrees(Math.PI + opening))
                  + " degrees and the scan has "
                  + Names.rounded(Math.toDegrees(turn.span() + turn.step()))
                  + ", so the slice is approximate; check range, or use an iterative method.");
    }
    int last = scan.views() - 1;
    double step = Math.max(turn.step(), opening / scan.views());
    for (; 2 * beyond < Math.min(lacking, opening) + turn.step(); beyond += step) {
      views.add(new View(turn.views[0], turn.angles[0] - beyond - step / 2, step));
      views.add(new View(turn.views[last], turn.angles[last] + beyond + step / 2, step));
    }
  }

  /** One between the ends 0 and {@code length}, falling smoothly to zero at both. */
  private static double plateau(double x, double length, double edge) {
    double t = Math.max(0, Math.min(1, Math.min(x, length - x) / edge));
    return t * t * (3 - 2 * t);
  }

  /** The weight of one ray of a view. */
  double weight(View view, int bin) {
    if (turn.closed) {
      return view.share * atBin[bin] / (atBin[bin] + atMirror[bin]);
    } else if (!scan.isFan()) {
      return view.share;
    }
    double own = presence(view.angle);
    return own == 0
        ? 0
        : view.share * own / (own + presence(view.angle + Math.PI - 2 * fanAngles[bin]));
  }

  private double presence(double angle) {
    return plateau(turn.along(angle + beyond), turn.span() + 2 * beyond, Math.PI / 6);
  }
}
