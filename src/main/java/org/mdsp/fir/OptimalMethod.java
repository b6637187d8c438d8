package org.mdsp.fir;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.mdsp.fir.internal.Bands;
import org.mdsp.fir.internal.Equalities;
import org.mdsp.fir.internal.HexPlane;
import org.mdsp.fir.internal.LeastPower;
import org.mdsp.fir.internal.Minimax;
import org.mdsp.fir.internal.Samples;
import org.mdsp.fir.internal.Symmetry;
import org.mdsp.fir.internal.TapBasis;
import org.mdsp.signal.InputException;
import org.mdsp.signal.internal.Checks;
import org.mdsp.signal.internal.Memory;
import org.mdsp.signal.internal.Names;
import org.mdsp.signal.internal.Shapes;

/**
 * Design by minimising a norm of the weighted error over the bands; the transitions are free. The
 * gain is a result of the optimisation, unless a {@link FirConstraint} fixes it. Immutable.
 */
public final class OptimalMethod implements FirMethod {
  /** The most independent taps. Time grows with their cube. */
  public static final int MAX_FREE_TAPS = 1400;

  /** The most frequencies in a grid that is denser than it must be. */
  private static final double MAX_SAMPLES = 400_000;

  private final double power;
  private final double stopWeight;
  private final TapSymmetry symmetry;
  private final boolean round;
  private final List<FirConstraint> constraints;

  private OptimalMethod(
      double power,
      double stopWeight,
      TapSymmetry symmetry,
      boolean round,
      List<FirConstraint> constraints) {
    this.power = power;
    this.stopWeight = stopWeight;
    this.symmetry = symmetry;
    this.round = round;
    this.constraints = constraints;
  }

  private static OptimalMethod of(double power) {
    return new OptimalMethod(power, 1, TapSymmetry.AUTO, false, Collections.emptyList());
  }

  /** Minimises the integral of W (H - D)^2. */
  public static OptimalMethod leastSquares() {
    return of(2);
  }

  /** Minimises the integral of W |H - D|^p, for p from 1 to 100. */
  public static OptimalMethod lp(double p) {
    Checks.between("p", p, 1, 100);
    return of(p);
  }

  /** Minimises the largest W |H - D|, which gives the smallest filter for a specification. */
  public static OptimalMethod equiripple() {
    return of(Double.POSITIVE_INFINITY);
  }

  /** With this weight W in the stopbands, and 1 in the passbands. */
  public OptimalMethod stopWeight(double weight) {
    return new OptimalMethod(power, checkWeight(weight), symmetry, round, constraints);
  }

  static double checkWeight(double weight) {
    return Checks.between("stop_weight", weight, 1e-3, 1e3);
  }

  /** With these taps tied together. */
  public OptimalMethod symmetry(TapSymmetry tied) {
    return new OptimalMethod(power, stopWeight, tied, round, constraints);
  }

  /** Whether only the taps within a circle or sphere are used. */
  public OptimalMethod roundSupport(boolean only) {
    return new OptimalMethod(power, stopWeight, symmetry, only, constraints);
  }

  /** With these equations too. */
  public OptimalMethod subjectTo(List<FirConstraint> equations) {
    List<FirConstraint> all = new ArrayList<>(constraints);
    all.addAll(equations);
    return new OptimalMethod(power, stopWeight, symmetry, round, all);
  }

  @Override
  public FirFilter design(FilterSpec spec) {
    return new Run(spec).run();
  }

  private final class Run extends Designer {
    private final Symmetry tied;

    Run(FilterSpec spec) {
      super(spec);
      tied = symmetry == TapSymmetry.AUTO ? bands().symmetry() : Symmetry.valueOf(symmetry.name());
      if (tied != Symmetry.POINT && spec.lattice().isPresent() != (tied == Symmetry.HEXAGONAL)) {
        throw new InputException(
            "symmetry=%s is not one of this lattice; use symmetry=auto or point.",
            Names.of(symmetry));
      } else if (tied == Symmetry.OCTAL && Arrays.stream(radii(1000)).distinct().count() > 1) {
        throw new InputException("symmetry=octal needs equal pixel sizes; use symmetry=quadrant.");
      }
    }

    @Override
    FirFilter design(Bands bands, int radius, double attenuation) {
      int[] radii = radii(radius);
      TapBasis basis = new TapBasis(radii, tied, n -> isWithin(n, radii));
      Memory.require(
          32.0 * basis.size() * basis.size() + 1e5 * Math.min(600, basis.size()), "This design");
      Equalities equalities = new Equalities();
      constraints.forEach(
          equation -> equalities.add(equation.row(basis, bands.outline().hex), equation.value()));
      Symmetry domain = tied.and(bands.symmetry());
      double[] taps;
      if (Double.isInfinite(power)) {
        int every = radii.length > 2 ? 2 : 4;
        int[] steps = steps(radii, domain, radii.length > 2 ? 8 : 24, every);
        taps =
            Minimax.solve(
                basis, Samples.forPeak(bands, domain, steps, every, stopWeight), equalities);
      } else {
        // No box of lattice frequencies covers a hexagon's twelfths equally.
        domain = domain == Symmetry.HEXAGONAL ? Symmetry.POINT : domain;
        int[] steps = steps(radii, domain.and(Symmetry.QUADRANT), 8, 1);
        taps =
            LeastPower.solve(
                basis, Samples.forIntegral(bands, domain, steps, stopWeight), power, equalities);
      }
      return FirFilter.of(basis.kernel(taps));
    }

    private boolean isWithin(int[] n, int[] radii) {
      if (bands().outline().hex != null) {
        return (round ? HexPlane.distance(n) : HexPlane.steps(n)) <= radii[0] + 1e-9;
      }
      double sum = 0;
      for (int d = 0; d < n.length; d++) {
        sum += n[d] == 0 ? 0 : Math.pow((double) n[d] / radii[d], 2);
      }
      return !round || sum <= 1 + 1e-9;
    }

    /** So many steps for each pixel of the radius, where that is affordable; never under two. */
    private int[] steps(int[] radii, Symmetry domain, int density, int multiple) {
      int n = radii.length;
      int least = n == 1 ? 2048 : n == 2 ? 256 : 32;
      int[] wanted = Shapes.of(n, d -> Math.max(least, density * radii[d]));
      double copies =
          domain == Symmetry.POINT ? 1 << n - 1 : domain == Symmetry.OCTAL ? 1.0 / n : 1;
      double share = Math.min(1, Math.pow(MAX_SAMPLES / copies / Shapes.count(wanted), 1.0 / n));
      return Shapes.of(
          n, d -> multiple * Math.max(2 * radii[d] + 1, (int) (share * wanted[d] / multiple)));
    }

    @Override
    boolean allows(int[] radii) {
      int n = radii.length;
      double free =
          Shapes.count(Shapes.of(n, d -> tied == Symmetry.POINT ? 2 * radii[d] + 1 : radii[d] + 1));
      for (int d = 1; d < n && tied == Symmetry.OCTAL; d++) {
        free *= (radii[d] + 1.0 + d) / (radii[d] + 1) / (d + 1);
      }
      return free / (tied == Symmetry.POINT ? 2 : tied == Symmetry.HEXAGONAL ? 3 : 1)
              <= MAX_FREE_TAPS
          && (n < 3 || Shapes.count(radii) <= 2000);
    }

    @Override
    double span(double attenuation) {
      return Double.isInfinite(power) ? super.span(attenuation - 3) : super.span(attenuation + 6);
    }

    @Override
    double usualAttenuation() {
      return bands().dimensions() > 2 || !bands().outline().type.isRadial() ? 30 : 40;
    }

    @Override
    boolean isCheap() {
      return false;
    }

    @Override
    String alternative() {
      return "method=window";
    }
  }
}
