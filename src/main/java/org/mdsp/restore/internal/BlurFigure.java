package org.mdsp.restore.internal;

import java.util.Arrays;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import org.mdsp.convolve.Kernel;
import org.mdsp.restore.BlurEstimate;
import org.mdsp.restore.BlurType;
import org.mdsp.signal.Sampling;
import org.mdsp.signal.internal.Figure;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Names;
import org.mdsp.signal.internal.Panel;

/** The averaged cepstrum with the blur's mark, beside the PSF. */
public final class BlurFigure {
  private static final String X = "x (pixels)";
  private static final String Y = "y (pixels)";

  private BlurFigure() {}

  /** The figure of an estimate. */
  public static Figure of(BlurEstimate blur) {
    return new Figure(
        "Cepstrum",
        figure -> {
          Grid cepstrum = Grid.of(blur.cepstrum());
          double[] sizes = Arrays.stream(cepstrum.toDoubles()).map(Math::abs).toArray();
          double range = 1.5 * new Percentile().evaluate(sizes, 99) + 1e-6;
          Panel panel =
              centred(figure.panel("Averaged cepstrum", X, Y), cepstrum, Panel.Colors.DIVERGING);
          mark(panel.valueRange(-range, range), blur);
          if (blur.type() != BlurType.NONE) {
            Kernel h = blur.psf().kernel();
            int side = Math.max(PsfShapes.centredSize(h, 0), PsfShapes.centredSize(h, 1)) + 2;
            centred(
                figure.panel("PSF", X, Y),
                Grid.of(Kernel.sample(h::at, side, side).toImage()),
                Panel.Colors.HEAT);
          }
        });
  }

  private static Panel centred(Panel panel, Grid map, Panel.Colors colors) {
    Sampling x = Sampling.PIXELS.withOrigin(map.width() / 2);
    Sampling y = Sampling.PIXELS.withOrigin(map.height() / 2);
    return panel.map(map, colors, x, y).equalScales();
  }

  private static void mark(Panel panel, BlurEstimate blur) {
    String name = Names.of(blur.type());
    if (blur.type() == BlurType.MOTION) {
      double x = blur.length() * Math.cos(Math.toRadians(blur.angle()));
      double y = -blur.length() * Math.sin(Math.toRadians(blur.angle()));
      panel.add(Panel.Style.RINGS, name, new double[] {x, -x}, new double[] {y, -y});
    } else if (blur.type() == BlurType.GHOST) {
      panel.add(
          Panel.Style.RINGS, name, new double[] {blur.offsetX()}, new double[] {blur.offsetY()});
    } else if (blur.type() == BlurType.DEFOCUS) {
      double[] x = new double[91];
      double[] y = new double[91];
      Arrays.setAll(x, k -> 2 * blur.radius() * Math.cos(Math.toRadians(4 * k)));
      Arrays.setAll(y, k -> 2 * blur.radius() * Math.sin(Math.toRadians(4 * k)));
      panel.add(Panel.Style.DASHED, name, x, y);
    }
  }
}
