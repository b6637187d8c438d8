package org.mdsp.fir;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.SingularValueDecomposition_F64;
import org.mdsp.convolve.Kernel;
import org.mdsp.fir.internal.Symmetry;
import org.mdsp.signal.InputException;
import org.mdsp.signal.Job;
import org.mdsp.signal.internal.Checks;
import org.mdsp.signal.internal.Doubles;
import org.mdsp.signal.internal.Names;
import org.mdsp.signal.internal.Shapes;

/**
 * A kernel as a sum of orthogonal separable filters, the strongest first (Treitel and Shanks). In a
 * plane this is the singular value decomposition, so no sum of as many comes closer; in a volume
 * each factor is decomposed again. Immutable.
 */
public final class SeparableExpansion {
  /** The longest side of a kernel that is expanded. */
  public static final int MAX_SIDE = 513;

  private final List<Term> terms = new ArrayList<>();

  /** A weight times unit vectors along the axes so far. */
  private static final class Term {
    private final double weight;
    private final List<Kernel> factors;

    Term(double weight, List<Kernel> factors) {
      this.weight = weight;
      this.factors = factors;
    }
  }

  private SeparableExpansion(Kernel h) {
    double[] taps = h.taps();
    double norm = Math.sqrt(Doubles.energy(taps));
    if (norm == 0 || !suits(h)) {
      throw new InputException(
          "A kernel of %s has no separable stages: it must not be all zero, nor over %d taps a side"
              + " or a million in all; use structure=direct.",
          Names.size(h.shape()), MAX_SIDE);
    }
    expand(h, Symmetry.of(h) != Symmetry.POINT, taps, Collections.emptyList(), 1e-10 * norm);
    terms.sort(Comparator.comparingDouble(term -> -term.weight));
  }

  /** Expands a kernel. */
  public static SeparableExpansion of(Kernel h) {
    return new SeparableExpansion(h);
  }

  private static boolean suits(Kernel h) {
    return Arrays.stream(h.shape()).allMatch(side -> side <= MAX_SIDE)
        && Shapes.count(h.shape()) <= 1e6;
  }

  private void expand(Kernel h, boolean even, double[] rest, List<Kernel> factors, double least) {
    Job.current().checkCancelled();
    int axis = factors.size();
    if (axis == h.numDimensions()) {
      List<Kernel> signed = new ArrayList<>(factors);
      signed.set(0, signed.get(0).times(Math.signum(rest[0])));
      terms.add(new Term(Math.abs(rest[0]), signed));
      return;
    }
    int side = h.size(axis);
    int rows = rest.length / side;
    SingularValueDecomposition_F64<DMatrixRMaj> svd =
        DecompositionFactory_DDRM.svd(rows, side, true, true, true);
    if (!svd.decompose(DMatrixRMaj.wrap(rows, side, rest))) {
      throw new IllegalStateException("The singular value decomposition did not converge");
    }
    DMatrixRMaj u = svd.getU(null, false);
    DMatrixRMaj v = svd.getV(null, false);
    for (int k = 0; k < svd.numberOfSingularValues(); k++) {
      int column = k;
      double value = svd.getSingularValues()[k];
      if (value > least) {
        double[] along = new double[side];
        Arrays.setAll(along, i -> (v.get(i, column) + v.get(even ? side - 1 - i : i, column)) / 2);
        double[] across = new double[rows];
        Arrays.setAll(across, i -> value * u.get(i, column));
        List<Kernel> more = new ArrayList<>(factors);
        more.add(Kernel.of(along).withOrigin(h.origin(axis)).along(axis));
        expand(h, even, across, more, least);
      }
    }
  }

  /** The number of stages that is exact. */
  public int rank() {
    return terms.size();
  }

  /** The energy of each stage, which is its weight squared. */
  public double[] eigenvalues() {
    return terms.stream().mapToDouble(term -> term.weight * term.weight).toArray();
  }

  /** For one stage, two and so on, the share of the kernel's energy that they leave out. */
  public double[] errors() {
    double[] energies = eigenvalues();
    double total = Arrays.stream(energies).sum();
    double[] errors = new double[energies.length];
    for (int k = errors.length - 2; k >= 0; k--) {
      errors[k] = errors[k + 1] + energies[k + 1] / total;
    }
    return errors;
  }

  /** The sum of the first so many stages, or of all if there are fewer. */
  public FirFilter filter(int stages) {
    Checks.atLeast("stages", stages, 1);
    List<Term> used = terms.subList(0, Math.min(stages, rank()));
    List<Kernel> factors = new ArrayList<>();
    for (Term term : used) {
      factors.add(term.factors.get(0).times(term.weight));
      factors.addAll(term.factors.subList(1, term.factors.size()));
    }
    double[] ones = new double[used.size()];
    Arrays.fill(ones, 1);
    return FirFilter.of(FirStructure.PARALLEL, factors, ones);
  }
}
