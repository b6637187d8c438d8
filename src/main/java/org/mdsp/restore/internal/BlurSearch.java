package org.mdsp.restore.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.mdsp.convolve.Kernel;
import org.mdsp.restore.BlurType;
import org.mdsp.restore.internal.SpectrumFit.Family;
import org.mdsp.restore.internal.SpectrumFit.State;
import org.mdsp.signal.Job;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Parallel;

/**
 * Finds the blur of an image. Marks in its averaged cepstrum are the candidates, each is fitted to
 * the spectrum, and the one that explains most is chosen.
 */
public final class BlurSearch {
  /** Small tiles average best. They show marks up to 0.4 of their side. */
  private static final int NEAR_TILE = 128;

  private static final int FAR_TILE = 512;

  /** Marks beyond this distance are also looked for, and fitted, in larger tiles. */
  private static final double FAR = 44;

  /** Blurs of this size and more are found in small tiles, but measured in larger ones. */
  private static final double LONG = 24;

  /** A far dip, or any peak, is fitted only if it stands so many spreads out. */
  private static final double NOTABLE = 6;

  /** The second zero of a disk's spectrum over its first. */
  private static final double SECOND_ZERO = 1.831;

  private final Grid image;
  private final Set<BlurType> types;
  private final Map<Integer, Scale> scales = new TreeMap<>();
  private final List<BlurCandidate> sketches = new ArrayList<>();
  private final List<BlurCandidate> finalists = new ArrayList<>();

  /** The image as seen through tiles of one size. */
  final class Scale {
    final BlurCepstrum cepstrum;
    SpectrumFit fit;
    State sharp;
    private final AveragedSpectrum spectrum;

    private Scale(int side) {
      int[] tile = {Math.min(side, image.width()), Math.min(side, image.height())};
      spectrum = new AveragedSpectrum(image, tile, 1 << 23);
      cepstrum = new BlurCepstrum(spectrum);
    }

    /** Fits a scene without blur, once. */
    Scale fitted() {
      if (fit == null) {
        fit = new SpectrumFit(spectrum);
        sharp = fit.improve(fit.begin(new Family(none -> Kernel.of(1))), 12);
      }
      return this;
    }
  }

  /** Searches a finite plane for blurs of these types. */
  public BlurSearch(Grid image, Set<BlurType> types) {
    this.image = image;
    this.types = types;
    propose(scale(NEAR_TILE), 0);
    if (Math.max(image.width(), image.height()) > NEAR_TILE) {
      propose(scale(FAR_TILE), FAR);
    }
    Job.current().progress(0.3);
    Parallel.forEach(sketches.size(), k -> sketches.get(k).sketch());
    Job.current().progress(0.6);
    sketches.stream()
        .filter(c -> c.type() == BlurType.DEFOCUS)
        .max(Comparator.comparingDouble(BlurCandidate::merit))
        .ifPresent(c -> trySmallerDisk(c.parameters()[0]));
    sketches.sort(Comparator.comparingDouble(candidate -> -candidate.merit()));

    for (BlurType type : types) {
      sketches.stream()
          .filter(c -> c.type() == type && sketches.stream().noneMatch(c::isFarBehind))
          .limit(2)
          .forEach(finalists::add);
    }
    Parallel.forEach(finalists.size(), k -> finalists.get(k).finish());
    if (finalists.stream().anyMatch(c -> c.confidence() > 0)) {
      doubtPatterns();
    }
  }

  /** A pattern that would have passed for motion also passes for a dark ghost. */
  private void doubtPatterns() {
    Lookalikes patterns = new Lookalikes(image, scale(FAR_TILE).spectrum);
    for (BlurCandidate c : finalists) {
      if (patterns.explains(c.type(), c.parameters())) {
        if (c.type() == BlurType.MOTION && c.confidence() >= BlurCandidate.BELIEVED) {
          finalists.stream().filter(g -> g.type() == BlurType.GHOST).forEach(BlurCandidate::doubt);
        }
        c.doubt();
      }
    }
  }

  /** Where only one zero stands above the noise, it may be taken for a larger disk's second. */
  private void trySmallerDisk(double radius) {
    if (radius / SECOND_ZERO > 1.5) {
      BlurCandidate smaller =
          new BlurCandidate(BlurType.DEFOCUS, scaleFor(radius), 0, radius / SECOND_ZERO);
      smaller.sketch();
      sketches.add(smaller);
    }
  }

  private Scale scale(int side) {
    return scales.computeIfAbsent(
        Math.min(side, Math.max(image.width(), image.height())), Scale::new);
  }

  private Scale scaleFor(double distance) {
    return scale(distance < FAR ? NEAR_TILE : distance < 2 * FAR ? 2 * NEAR_TILE : FAR_TILE);
  }

  private void propose(Scale scale, double beyond) {
    BlurCepstrum c = scale.cepstrum;
    boolean far = beyond > 0;
    List<int[]> dips = c.extremes(-1, beyond, far ? 1 : 3, true);
    for (int[] dip : c.extremes(-1, beyond, far ? 0 : 2, false)) {
      if (dips.stream().noneMatch(known -> Arrays.equals(known, dip))) {
        dips.add(dip);
      }
    }
    for (int[] dip : dips) {
      double depth = -c.score(dip[0], dip[1]);
      double[] at = c.locate(dip);
      if (types.contains(BlurType.MOTION) && (!far || depth > NOTABLE)) {
        Scale own = far ? scaleFor(Math.hypot(at[0], at[1])) : scale;
        sketches.add(new BlurCandidate(BlurType.MOTION, own, depth, at[0], at[1], 0));
      }
    }
    for (double ring : c.rings(beyond, far ? 1 : 3)) {
      if (types.contains(BlurType.DEFOCUS) && ring < 2 * FAR) {
        // The ring lies a little inside the disk's diameter.
        sketches.add(
            new BlurCandidate(BlurType.DEFOCUS, far ? scaleFor(ring) : scale, 0, ring / 2 + 0.2));
      }
    }
    if (types.contains(BlurType.GHOST)) {
      c.extremes(1, beyond, far ? 1 : 2, true).forEach(peak -> proposeGhost(scale, peak, far));
      c.extremes(-1, beyond, 1, true).forEach(dip -> proposeGhost(scale, dip, far));
    }
  }

  /** A ghost of gain g adds g at its offset and -g^2 / 2 at twice that; a pattern adds to both. */
  private void proposeGhost(Scale scale, int[] mark, boolean far) {
    BlurCepstrum c = scale.cepstrum;
    double value = c.at(mark[0], mark[1]);
    double height = Math.abs(c.score(mark[0], mark[1]));
    double[] at = c.locate(mark);
    double twice = c.at((int) Math.round(2 * at[0]), (int) Math.round(2 * at[1]));
    if (height > NOTABLE && twice < 0.2 * Math.abs(value)) {
      Scale own = far ? scaleFor(Math.hypot(at[0], at[1])) : scale;
      double gain = Math.max(-0.8, Math.min(0.8, 1.3 * value));
      sketches.add(new BlurCandidate(BlurType.GHOST, own, height, at[0], at[1], gain));
    }
  }

  /** The best of the candidates with at least this confidence, or else the most confident one. */
  public Optional<BlurCandidate> best(double confidence) {
    return finalists.stream()
        .max(
            Comparator.comparingDouble(
                c -> c.confidence() >= confidence ? c.merit() : c.confidence() - 100))
        .map(c -> c.type() == BlurType.GHOST ? settled(c, confidence) : sharpened(c));
  }

  private BlurCandidate settled(BlurCandidate ghost, double confidence) {
    return ghost.confidence() >= confidence ? ghost.settledIn(image) : ghost;
  }

  /**
   * Measures a long blur again in larger tiles. A tile's window smooths the spectrum: it fills
   * close zeros, and where the spectrum falls steeply it moves them, so that the blur reads short.
   */
  private BlurCandidate sharpened(BlurCandidate found) {
    boolean isLong = found.size() >= LONG && found.size() < FAR;
    return isLong && found.confidence() > 0 ? found.againIn(scale(2 * NEAR_TILE)) : found;
  }

  /** The centred cepstrum of the small tiles. */
  public Grid cepstrum() {
    return scale(NEAR_TILE).cepstrum.centred();
  }
}
