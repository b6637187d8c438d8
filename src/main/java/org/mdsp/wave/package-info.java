/**
 * Signals carried by waves: velocity filters, beamformers and their patterns, and migration. In a
 * section x is position or sensor and y is time; in a movie the third axis is time.
 */
package org.mdsp.wave;
