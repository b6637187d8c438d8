package org.mdsp.restore;

import java.util.Arrays;
import org.apache.commons.math3.special.BesselJ;
import org.mdsp.convolve.Kernel;
import org.mdsp.signal.InputException;
import org.mdsp.signal.internal.Memory;
import org.mdsp.signal.internal.Names;
import org.mdsp.signal.internal.Parallel;

/**
 * The PSF of a widefield fluorescence microscope in scalar diffraction theory. Immutable. All
 * lengths share one unit.
 *
 * <p>h(r, z) = |integral of J0(k NA p r) exp(j k W(p, z)) p dp|^2 over the pupil 0 <= p <= 1, with
 * the path W = z sqrt(n^2 - NA^2 p^2). A point at depth d in a sample of index s adds d sqrt(s^2 -
 * NA^2 p^2), which is Gibson and Lanni's spherical aberration.
 */
public final class Widefield {
  /** Radii at which the integral is tabulated, in each wavelength over the aperture. */
  private static final int RADIAL_STEPS = 40;

  private static final double MOST_TERMS = 2e7;

  private final double aperture;
  private final double wavelength;
  private final double immersion;
  private final double sample;
  private final double depth;

  private Widefield(double na, double wavelength, double immersion, double sample, double depth) {
    if (!(na > 0 && na < immersion && wavelength > 0 && sample >= 1 && depth >= 0)) {
      throw new InputException(
          "na is %s and immersion_index %s; na must be the smaller, with a positive wavelength,"
              + " indices of at least 1 and a depth of at least 0.",
          Names.of(na), Names.of(immersion));
    }
    aperture = na;
    this.wavelength = wavelength;
    this.immersion = immersion;
    this.sample = sample;
    this.depth = depth;
  }

  /** An objective's numerical aperture, the emission wavelength and the immersion's index. */
  public static Widefield of(double aperture, double wavelength, double immersionIndex) {
    return new Widefield(aperture, wavelength, immersionIndex, immersionIndex, 0);
  }

  /** For a point at this depth below the cover slip, in a medium of this refractive index. */
  public Widefield inSample(double index, double pointDepth) {
    return new Widefield(aperture, wavelength, immersion, index, pointDepth);
  }

  /** Samples at these spacings, in a volume of size x size x slices centred on the best focus. */
  public Psf sample(double pixelSize, double sliceSpacing, int size, int slices) {
    if (!(pixelSize > 0 && sliceSpacing > 0 && size > 0 && slices > 0)) {
      throw new InputException("pixel_size, z_step, size and slices must all be above 0.");
    }
    double step = wavelength / aperture / RADIAL_STEPS;
    double radii = Math.hypot(size / 2, size / 2) * pixelSize / step + 2;
    double defocus = (slices * sliceSpacing / 2 + depth) * immersion / wavelength;
    // Enough points for 16 to every turn of the integrand's phase.
    double points = 64 + 16 * (radii / RADIAL_STEPS + defocus);
    if (radii * points > MOST_TERMS) {
      throw new InputException(
          "The PSF would span %s wavelengths; give pixel_size, z_step and wavelength in one unit,"
              + " or lower size and slices.",
          Names.rounded(Math.max(size * pixelSize, slices * sliceSpacing) / wavelength, 3));
    }
    Memory.require(8 * radii * (points + slices), "The widefield PSF");
    double[] pupil = new double[(int) points];
    double rim = Math.min(aperture, sample);
    Arrays.setAll(pupil, i -> rim * (i + 0.5) / pupil.length);
    double k = 2 * Math.PI / wavelength;
    double[][] bessel = new double[(int) radii][pupil.length];
    Parallel.forEach(
        bessel.length,
        r -> Arrays.setAll(bessel[r], i -> BesselJ.value(0, k * pupil[i] * r * step)));
    double focus = bestFocus(pupil, bessel[0]);
    double[][] profiles = new double[slices][];
    Parallel.forEach(
        slices, z -> profiles[z] = profile(pupil, bessel, focus + (z - slices / 2) * sliceSpacing));
    return Psf.of(
        Kernel.sample(
            n -> {
              double r = Math.hypot(n[0], n[1]) * pixelSize / step;
              double[] profile = profiles[n[2] + slices / 2];
              return profile[(int) r] + (r - (int) r) * (profile[(int) r + 1] - profile[(int) r]);
            },
            size,
            size,
            slices));
  }

  /** Where the axis is brightest, to a hundredth of a wavelength. */
  private double bestFocus(double[] pupil, double[] ones) {
    if (depth == 0) {
      return 0;
    }
    double best = 0;
    double brightest = 0;
    double paraxial = -depth * immersion / sample;
    double range = 2 * Math.abs(depth + paraxial) + wavelength;
    for (double z = paraxial - range; z <= paraxial + range; z += wavelength / 100) {
      double brightness = profile(pupil, new double[][] {ones}, z)[0];
      best = brightness > brightest ? z : best;
      brightest = Math.max(brightest, brightness);
    }
    return best;
  }

  private double[] profile(double[] pupil, double[][] bessel, double z) {
    double[] re = new double[pupil.length];
    double[] im = new double[pupil.length];
    for (int i = 0; i < pupil.length; i++) {
      double square = pupil[i] * pupil[i];
      double path =
          z * Math.sqrt(immersion * immersion - square)
              + depth * Math.sqrt(sample * sample - square);
      re[i] = pupil[i] * Math.cos(2 * Math.PI * path / wavelength);
      im[i] = pupil[i] * Math.sin(2 * Math.PI * path / wavelength);
    }
    double[] intensity = new double[bessel.length];
    for (int r = 0; r < bessel.length; r++) {
      double real = 0;
      double imaginary = 0;
      for (int i = 0; i < pupil.length; i++) {
        real += bessel[r][i] * re[i];
        imaginary += bessel[r][i] * im[i];
      }
      intensity[r] = real * real + imaginary * imaginary;
    }
    return intensity;
  }
}
