package org.mdsp.restore.internal;

import org.mdsp.signal.internal.Grid;

/**
 * The distortion D of an inverse problem y = D x, with its adjoint: (D x).y = x.(D' y). An operator
 * may keep scratch space, so each thread needs its own.
 */
public interface LinearOperator {
  /** The shape of the unknown x. */
  int[] domain();

  /** The shape of the data y. */
  int[] range();

  /** Overwrites {@code result} with D x, and leaves x as it is. */
  void apply(Grid x, Grid result);

  /** Overwrites {@code result} with D' y, and leaves y as it is. */
  void adjoint(Grid y, Grid result);

  /** D x, as a new grid. */
  default Grid apply(Grid x) {
    Grid result = Grid.create(range());
    apply(x, result);
    return result;
  }

  /** D' y, as a new grid. */
  default Grid adjoint(Grid y) {
    Grid result = Grid.create(domain());
    adjoint(y, result);
    return result;
  }
}
