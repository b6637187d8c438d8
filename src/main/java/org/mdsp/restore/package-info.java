/** Undoing blur, filling gaps and rebuilding images from part of their Fourier transform. */
package org.mdsp.restore;
