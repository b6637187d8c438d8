package org.mdsp.fir;

/** A way to design a zero-phase FIR filter. */
@FunctionalInterface
public interface FirMethod {
  /**
   * Designs a filter and measures it. Without a size in the specification, the filter grows until
   * it meets that. What cannot be met is refused, with the nearest that can.
   */
  FirFilter design(FilterSpec spec);
}
