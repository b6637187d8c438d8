package org.mdsp.restore;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.FloatType;
import org.mdsp.convolve.Kernel;
import org.mdsp.restore.internal.BlurCandidate;
import org.mdsp.restore.internal.BlurSearch;
import org.mdsp.restore.internal.ReferenceBlur;
import org.mdsp.signal.InputException;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Missing;
import org.mdsp.signal.internal.Names;
import org.mdsp.signal.internal.Vectors;

/**
 * The blur of one plane, found from the image alone. Lengths are in pixels, and a value that does
 * not belong to the type of blur is NaN.
 *
 * <pre>{@code
 * BlurEstimate blur = BlurEstimate.of(photo);
 * if (blur.type() != BlurType.NONE) {
 *   sharp = blur.deconvolution(1).run(photo).image();
 * }
 * }</pre>
 */
public final class BlurEstimate {
  /** The confidence from which a blur is believed. */
  public static final double CONFIDENT = BlurCandidate.BELIEVED;

  /** The least width and height of an image. */
  public static final int LEAST_SIZE = 16;

  /** How fast flat regions are smoothed more as the model fits worse. */
  private static final double CALMING = 20;

  private final BlurType type;
  private final double confidence;
  private final double[] parameters;
  private final Grid cepstrum;
  private final Supplier<Kernel> kernel;
  private Psf psf;
  private double caution = 1;

  private BlurEstimate(
      BlurType type,
      double confidence,
      double[] parameters,
      Grid cepstrum,
      Supplier<Kernel> kernel) {
    this.type = type;
    this.confidence = confidence;
    this.parameters = parameters;
    this.cepstrum = cepstrum;
    this.kernel = kernel;
  }

  /** Looks for motion, defocus and a ghost. */
  public static BlurEstimate of(RandomAccessibleInterval<? extends RealType<?>> image) {
    return of(image, CONFIDENT, BlurType.MOTION, BlurType.DEFOCUS, BlurType.GHOST);
  }

  /** Looks for some of motion, defocus and a ghost; the type is none below this confidence. */
  public static BlurEstimate of(
      RandomAccessibleInterval<? extends RealType<?>> image,
      double leastConfidence,
      BlurType... types) {
    Set<BlurType> wanted = EnumSet.of(BlurType.MOTION, BlurType.DEFOCUS, BlurType.GHOST);
    if (types.length == 0 || !wanted.containsAll(Arrays.asList(types))) {
      throw new InputException("blur must be motion, defocus or ghost; reference needs an image.");
    }
    wanted.retainAll(Arrays.asList(types));
    Grid plane = plane(image, "The image");
    BlurSearch search = new BlurSearch(plane, wanted);
    Optional<BlurCandidate> found = search.best(leastConfidence);
    double confidence = found.map(BlurCandidate::confidence).orElse(0.0);
    if (!found.isPresent() || confidence < leastConfidence) {
      return none(confidence, search.cepstrum());
    }
    BlurCandidate best = found.get();
    BlurEstimate estimate =
        new BlurEstimate(best.type(), confidence, best.parameters(), best.cepstrum(), best::kernel);
    estimate.caution = best.caution();
    return estimate;
  }

  /**
   * Takes the blur's magnitude from the ratio of the image's spectrum to that of a sharp image of
   * like content and any size. Its phase is zero, unless the image alone shows motion, defocus or a
   * ghost, which then lends its own. The type is none below this confidence.
   */
  public static BlurEstimate against(
      RandomAccessibleInterval<? extends RealType<?>> image,
      RandomAccessibleInterval<? extends RealType<?>> reference,
      double leastConfidence) {
    Grid sharp = plane(reference, "reference");
    if (Vectors.rms(Grid.create(sharp.shape()).fill(sharp.get(0, 0)).add(-1, sharp)) == 0) {
      throw new InputException("reference is blank; give a sharp image of like content.");
    }
    Grid plane = plane(image, "The image");
    ReferenceBlur blur = new ReferenceBlur(plane, sharp);
    return blur.confidence() < leastConfidence
        ? none(blur.confidence(), blur.cepstrum())
        : new BlurEstimate(
            BlurType.REFERENCE,
            blur.confidence(),
            null,
            blur.cepstrum(),
            () -> blur.kernel(of(plane).psf().kernel()));
  }

  private static BlurEstimate none(double confidence, Grid cepstrum) {
    return new BlurEstimate(BlurType.NONE, confidence, null, cepstrum, () -> Kernel.of(1));
  }

  private static Grid plane(RandomAccessibleInterval<? extends RealType<?>> image, String name) {
    Grid grid = Grid.of(image);
    if (grid.planeCount() > 1 || Math.min(grid.width(), grid.height()) < LEAST_SIZE) {
      throw new InputException(
          "%s is %s; finding a blur takes one plane of at least %dx%d pixels.",
          name, Names.size(grid.shape()), LEAST_SIZE, LEAST_SIZE);
    }
    return Missing.of(grid.reshape(grid.width(), grid.height())).filled();
  }

  /** What was found. */
  public BlurType type() {
    return type;
  }

  /** How clearly the image shows the best candidate, from 0 to 1. A score, not a probability. */
  public double confidence() {
    return confidence;
  }

  /** The length of motion. */
  public double length() {
    return Math.hypot(value(BlurType.MOTION, 0), value(BlurType.MOTION, 1));
  }

  /** The direction of motion in degrees, counter-clockwise as displayed, from -1 up to 179. */
  public double angle() {
    double angle =
        Math.toDegrees(Math.atan2(-value(BlurType.MOTION, 1), value(BlurType.MOTION, 0)));
    // Horizontal motion, which is common, should not read 179.9 half the time.
    return (angle + 361) % 180 - 1;
  }

  /** The radius of defocus. */
  public double radius() {
    return value(BlurType.DEFOCUS, 0);
  }

  /** How far to the right the ghost lies. */
  public double offsetX() {
    return value(BlurType.GHOST, 0);
  }

  /** How far down the ghost lies. */
  public double offsetY() {
    return value(BlurType.GHOST, 1);
  }

  /** The ghost's strength over that of the image; negative for a dark one. */
  public double gain() {
    return value(BlurType.GHOST, 2);
  }

  private double value(BlurType owner, int index) {
    return type == owner ? parameters[index] : Double.NaN;
  }

  /** The PSF, which follows the image more closely than the bare model; one tap for no blur. */
  public synchronized Psf psf() {
    if (psf == null) {
      psf = Psf.of(kernel.get());
    }
    return psf;
  }

  /**
   * The deconvolution that undoes this blur, with so many times the automatic regularisation, which
   * is higher where the model fits poorly.
   */
  public Deconvolution deconvolution(double smoothing) {
    return Deconvolution.with(psf())
        .smoothing(smoothing * caution)
        .calming(CALMING * (caution - 1));
  }

  /** The cepstrum of the image's averaged power spectrum, with its origin at floor(n / 2). */
  public Img<FloatType> cepstrum() {
    return cepstrum.copy();
  }
}
