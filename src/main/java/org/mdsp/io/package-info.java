/** Signals from and to files and ImageJ's images. Nothing here prints, asks or needs a display. */
package org.mdsp.io;
