/**
 * Projections of a slice, and the slice from its projections. A sinogram has the detector along x
 * and the views down y. Lengths are in pixels of the slice.
 */
package org.mdsp.tomo;
