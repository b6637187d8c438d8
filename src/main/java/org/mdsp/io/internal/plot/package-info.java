/** Paints figures, the same for a window and for a PNG file. */
package org.mdsp.io.internal.plot;
