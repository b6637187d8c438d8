/**
 * Recursive (IIR) filters H = A / B: running them, proving them stable and designing them. Start
 * with {@link org.mdsp.iir.IirFilter} or {@link org.mdsp.iir.RecursiveGaussian}.
 */
package org.mdsp.iir;
