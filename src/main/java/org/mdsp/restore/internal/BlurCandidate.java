package org.mdsp.restore.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.mdsp.convolve.Kernel;
import org.mdsp.restore.BlurType;
import org.mdsp.restore.internal.SpectrumFit.Family;
import org.mdsp.restore.internal.SpectrumFit.State;
import org.mdsp.signal.internal.Grid;

/** A mark in the cepstrum, and the blur that is fitted to it. */
public final class BlurCandidate {
  /** The confidence at the threshold of belief. */
  public static final double BELIEVED = 0.5;

  // A blur is believed when it beats its rivals by so many times what chance would give, and either
  // explains this share of their misfit or has a mark so many spreads deep. Scenes repeat
  // themselves far more often than they cancel, so a ghost needs more of either.
  private static final double EVIDENCE = 50;
  private static final double EXPLAINED = 0.2;
  private static final double DIP = 8;
  private static final double GHOST_EXPLAINED = 0.45;
  private static final double PEAK = 15;

  /** The most confidence in what may be a sharp pattern: enough only if its kind was named. */
  private static final double DOUBTFUL = 0.3;

  /** The block grid of a compressed photograph looks like a fainter ghost than this. */
  private static final double FAINTEST = 0.08;

  /** Beyond this radius it no longer matters how a disk's rim is drawn. */
  private static final double WHOLE_PIXELS = 12;

  private final BlurType type;
  private final BlurSearch.Scale scale;
  private final double mark;
  private State state;
  private State rival;
  private double ceiling = 1;

  /** A ghost's parameters, once the image's edges have settled them. */
  private double[] settled;

  /** The same blur in the tiles where it was found, if those are others. Either may prove it. */
  private BlurCandidate first;

  /** The parameters start as x, y and crispness for motion; the radius; or x, y and the gain. */
  private final double[] start;

  BlurCandidate(BlurType type, BlurSearch.Scale scale, double mark, double... start) {
    this.type = type;
    this.scale = scale.fitted();
    this.mark = mark;
    this.start = start;
  }

  private Kernel model(double[] p) {
    switch (type) {
      case MOTION:
        double length = Math.max(0.1, Math.hypot(p[0], p[1]));
        double angle = Math.toDegrees(Math.atan2(-p[1], p[0]));
        // A crisp line within one row of pixels is the same at any angle, and would hide it.
        double rows = Math.min(Math.abs(p[0]), Math.abs(p[1]));
        double share = Math.max(-0.5, Math.min(1, p[2])) * Math.max(0, Math.min(1, rows - 1));
        Kernel crisp = PsfShapes.crispLine(length, angle).normalized().times(share);
        return PsfShapes.line(length, angle).normalized().times(1 - share).plus(crisp);
      case DEFOCUS:
        return PsfShapes.disk(Math.max(0.1, p[0]));
      default:
        return PsfShapes.ghost(p[0], p[1], GhostFit.possible(p[2]));
    }
  }

  /** Fits far enough to tell the promising candidates from the rest. */
  void sketch() {
    state = scale.fit.improve(scale.fit.begin(new Family(this::model, start)), 2);
  }

  /**
   * Fits to the end, and fits the rival: a blend of blurs of many sizes, which falls off alike but
   * has no zeros. A merely soft image fits the rival as well.
   */
  void finish() {
    state = scale.fit.improve(state, 10);
    rival = scale.sharp;
    if (type != BlurType.GHOST) {
      List<Kernel> sizes = new ArrayList<>();
      for (double factor = 0.65; factor < 1.4; factor += 0.1) {
        double[] p = state.parameters.clone();
        for (int i = 0; i < Math.min(2, p.length); i++) {
          p[i] *= factor;
        }
        sizes.add(model(p));
      }
      rival = scale.fit.improve(scale.fit.blend(state, sizes), 8);
    }
  }

  /** This blur, fitted to the end in other tiles. */
  BlurCandidate againIn(BlurSearch.Scale other) {
    if (other == scale) {
      return this;
    }
    BlurCandidate again = new BlurCandidate(type, other, mark, state.parameters);
    again.first = this;
    again.ceiling = ceiling;
    again.sketch();
    again.finish();
    return again;
  }

  /** Limits the confidence, because the scene itself could have made the mark. */
  void doubt() {
    ceiling = DOUBTFUL;
  }

  /** This ghost, on its true side. If removing it removes no edges, its gain falls to nothing. */
  BlurCandidate settledIn(Grid image) {
    settled = GhostFit.refine(image, state.parameters);
    return this;
  }

  /** The length of motion or of a ghost's offset, or the diameter of defocus. */
  double size() {
    double[] p = state.parameters;
    return type == BlurType.DEFOCUS ? 2 * p[0] : Math.hypot(p[0], p[1]);
  }

  /** The share of a sharp scene's misfit that this blur removes. */
  double merit() {
    return scale.sharp.loss > 0 ? 1 - state.loss / scale.sharp.loss : 0;
  }

  /** Whether another fit to the same spectrum is so much better that this cannot catch up. */
  boolean isFarBehind(BlurCandidate other) {
    return other.scale == scale && merit() < other.merit() / 2 - 0.1;
  }

  /** From 0 to 1, and 0.5 at the threshold of belief. It is a score, not a probability. */
  public double confidence() {
    double margin =
        (Math.min(rival.loss, scale.sharp.loss) - state.loss) / state.chance() / EVIDENCE;
    if (type == BlurType.GHOST) {
      margin = Math.min(margin, Math.max(state.explains(rival) / GHOST_EXPLAINED, mark / PEAK));
      margin = Math.min(margin, Math.abs(parameters()[2]) / FAINTEST);
    } else {
      margin = Math.min(margin, Math.max(state.explains(rival) / EXPLAINED, mark / DIP));
    }
    double own = margin > 0 ? margin * margin / (1 + margin * margin) : 0;
    return Math.min(ceiling, first == null ? own : Math.max(own, first.confidence()));
  }

  /**
   * By how much to raise the regularisation. Where the model explains the spectrum poorly, as with
   * a hand-held camera, its errors would ring more than the noise does.
   */
  public double caution() {
    if (first != null) {
      // Larger tiles are fewer, so more of their misfit is chance.
      return first.caution();
    }
    return type == BlurType.GHOST
        ? 1
        : 1 / Math.max(0.4, Math.min(1, state.explains(rival) / EXPLAINED));
  }

  /** The kind of blur. */
  public BlurType type() {
    return type;
  }

  /** The fitted x and y of motion or a ghost, then the ghost's gain; or the radius of defocus. */
  public double[] parameters() {
    return (settled == null ? state.parameters : settled).clone();
  }

  /** The centred cepstrum in which the mark is best seen. */
  public Grid cepstrum() {
    return scale.cepstrum.centred();
  }

  /**
   * The PSF. For defocus, disks of whole pixels are tried too: programs that simulate blur often
   * draw those, and their zeros lie slightly elsewhere.
   */
  public Kernel kernel() {
    if (type == BlurType.GHOST) {
      return model(parameters());
    }
    State best = state;
    double radius = state.parameters[0];
    if (type == BlurType.DEFOCUS && radius < WHOLE_PIXELS) {
      int size = 2 * (int) radius + 5;
      for (int square = (int) Math.pow(radius - 0.3, 2);
          square <= Math.pow(radius + 0.3, 2);
          square++) {
        int limit = square;
        Kernel disk = Kernel.sample(n -> n[0] * n[0] + n[1] * n[1] <= limit ? 1 : 0, size, size);
        State next = scale.fit.improve(scale.fit.blend(state, Collections.singletonList(disk)), 1);
        best = next.loss < best.loss ? next : best;
      }
    }
    return PsfShapes.trimmed(PsfShapes.positivePart(best.kernel()));
  }
}
