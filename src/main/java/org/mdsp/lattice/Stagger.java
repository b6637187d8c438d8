package org.mdsp.lattice;

/**
 * Which lines of a hexagonal image are set half a sample forward: to the right for rows, downwards
 * for columns. Lines count from zero, so the first is even.
 */
public enum Stagger {
  ODD_ROWS,
  EVEN_ROWS,
  ODD_COLUMNS,
  EVEN_COLUMNS;

  /** Whether the columns are staggered, not the rows. */
  public boolean inColumns() {
    return this == ODD_COLUMNS || this == EVEN_COLUMNS;
  }

  /** Whether the first line is among those set forward. */
  public boolean isEven() {
    return this == EVEN_ROWS || this == EVEN_COLUMNS;
  }

  /** The stagger of the image without its first line. */
  public Stagger other() {
    return values()[ordinal() ^ 1];
  }
}
