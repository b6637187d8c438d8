/** The geometry and the inner loops behind lattice images. Not part of the public API. */
package org.mdsp.lattice.internal;
