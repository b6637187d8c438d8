package org.mdsp.restore.internal;

import java.util.Random;
import org.mdsp.convolve.internal.Padding;
import org.mdsp.fourier.internal.ComplexFft;
import org.mdsp.restore.PhaseRetrieval.Known;
import org.mdsp.signal.Boundary;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Vectors;

/** The constraint that a plane's transform has a known phase, signed magnitude or magnitude. */
public final class FourierData {
  private final Known known;
  private final ComplexFft fft;
  private final Grid values;
  private final float[] cos;
  private final float[] sin;

  /** From centred data. */
  public FourierData(Known known, Grid centred) {
    this.known = known;
    fft = ComplexFft.of(centred.shape());
    values = roll(centred, 1);
    float[] v = values.plane(0);
    cos = new float[known == Known.PHASE ? v.length : 0];
    sin = new float[cos.length];
    for (int i = 0; i < cos.length; i++) {
      cos[i] = (float) Math.cos(v[i]);
      sin[i] = (float) Math.sin(v[i]);
    }
  }

  /** Moves zero frequency from the centre to the corner (1), or back (-1). */
  private static Grid roll(Grid plane, int way) {
    int[] start = {way * (plane.width() / 2), way * (plane.height() / 2)};
    return Padding.window(plane, start, plane.shape(), Boundary.PERIODIC);
  }

  /** The known part of a centred transform. */
  public static Grid part(Known known, Grid re, Grid im) {
    Grid part = Grid.create(re.shape());
    for (int i = 0; i < part.plane(0).length; i++) {
      double x = re.plane(0)[i];
      double y = im.plane(0)[i];
      double sign = known == Known.SIGNED_MAGNITUDE && x < 0 ? -1 : 1;
      part.plane(0)[i] =
          (float) (known == Known.PHASE ? Math.atan2(y, x) : sign * Math.hypot(x, y));
    }
    return part;
  }

  /** The known part of an image's transform, centred. */
  public static Grid measure(Known known, Grid image) {
    Grid re = image.copy();
    Grid im = Grid.create(image.shape());
    ComplexFft.of(image.shape()).forward(re, im);
    return roll(part(known, re, im), -1);
  }

  /** An image with the known part: of unit magnitude, of real transform, or of random phase. */
  public Grid start(Random random) {
    Grid image = Grid.create(values.shape());
    if (known == Known.MAGNITUDE) {
      image.forEach(sample -> sample.set(random.nextFloat()));
    } else {
      image.plane(0)[0] = 1;
    }
    Grid imaginary = Grid.create(values.shape());
    if (known == Known.PHASE) {
      System.arraycopy(cos, 0, image.plane(0), 0, cos.length);
      System.arraycopy(sin, 0, imaginary.plane(0), 0, sin.length);
      fft.inverse(image, imaginary);
    } else {
      impose(image, imaginary);
    }
    return image;
  }

  /** Gives a complex image's transform the known part, and keeps the rest. */
  public void impose(Grid re, Grid im) {
    fft.forward(re, im);
    Vectors.forEach(re, (p, from, to) -> impose(re.plane(0), im.plane(0), from, to));
    fft.inverse(re, im);
  }

  private void impose(float[] re, float[] im, int from, int to) {
    float[] v = values.plane(0);
    for (int i = from; i < to; i++) {
      float size = (float) Math.sqrt((double) re[i] * re[i] + (double) im[i] * im[i]);
      if (known == Known.PHASE) {
        // The nearest point with that phase. Keeping the size instead makes the hybrid method grow.
        float along = Math.max(0, re[i] * cos[i] + im[i] * sin[i]);
        re[i] = along * cos[i];
        im[i] = along * sin[i];
      } else if (size == 0) {
        re[i] = v[i];
      } else {
        re[i] = (known == Known.MAGNITUDE ? re[i] : Math.abs(re[i])) / size * v[i];
        im[i] = im[i] / size * Math.abs(v[i]);
      }
    }
  }
}
