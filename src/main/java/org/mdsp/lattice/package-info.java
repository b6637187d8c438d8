/**
 * Images on hexagonal and other lattices: resampling, transforms and convolution.
 *
 * <p>Such an image is a {@link org.mdsp.signal.Signal} of staggered rows whose properties hold its
 * {@link org.mdsp.lattice.Lattice}. Lengths are in pixels of the square grid that it came from.
 */
package org.mdsp.lattice;
