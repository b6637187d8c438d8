package org.mdsp.fir.internal;

import java.util.Arrays;
import org.mdsp.convolve.Kernel;
import org.mdsp.lattice.HexImages;
import org.mdsp.lattice.HexKernel;
import org.mdsp.signal.Axis;
import org.mdsp.signal.Signal;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Panel;

/** What a {@link ResponseFigure} shows differently of a hexagonal kernel. */
final class HexViews {
  /** Half the width of a map that holds the baseband, in cycles per row spacing. */
  static final double SPAN = 0.6;

  private final HexKernel taps;
  private final HexPlane plane;

  /**
   * The taps on a square grid that has twice as many points along a line; null if it is rotated.
   */
  private final KernelResponse spread;

  HexViews(HexKernel taps) {
    this.taps = taps;
    plane = new HexPlane(taps.lattice());
    double[] step = plane.position(new int[] {1, 0});
    double[] next = plane.position(new int[] {1, 2});
    boolean rows = step[1] == 0 && step[0] > 0 && next[1] > 0;
    Kernel h = taps.taps();
    int across = Math.max(Math.abs(h.origin(0)), Math.abs(h.size(0) - h.origin(0)));
    int down = Math.max(Math.abs(h.origin(1)), Math.abs(h.size(1) - h.origin(1)));
    spread =
        rows
            ? KernelResponse.of(
                Kernel.sample(
                    m -> (m[0] + m[1]) % 2 == 0 ? h.at((m[0] + m[1]) / 2, m[1]) : 0,
                    2 * (2 * across + down) + 1,
                    2 * down + 1))
            : null;
  }

  /** The distance between rows, in pixels. */
  double spacing() {
    return plane.rows();
  }

  /** The real and imaginary parts along x, in cycles per row spacing; NaN outside the baseband. */
  double[][] row(double fy, double[] fx) {
    double[][] h =
        spread != null
            ? spread.complexAlong(
                0, new double[] {0, fy}, Arrays.stream(fx).map(f -> f / Math.sqrt(3)).toArray())
            : new double[2][fx.length];
    for (int i = 0; i < fx.length; i++) {
      double[] u = plane.toLattice(new double[] {fx[i], fy});
      if (HexPlane.gauge(u) > 1) {
        h[0][i] = Double.NaN;
        h[1][i] = Double.NaN;
      } else if (spread == null) {
        double[] value = taps.taps().response(u);
        h[0][i] = value[0];
        h[1][i] = value[1];
      }
    }
    return h;
  }

  /** Fills a panel with the taps as hexagons. */
  void draw(Panel panel) {
    Signal image = taps.toSignal();
    Signal cells = HexImages.draw(image, Math.max(2, Math.min(40, 400 / image.width())), 0);
    panel.map(
        Grid.of(cells), Panel.Colors.DIVERGING, cells.sampling(Axis.X), cells.sampling(Axis.Y));
  }
}
