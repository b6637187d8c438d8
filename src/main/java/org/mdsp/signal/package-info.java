/**
 * The values that every subject shares: an image with its axes, edge rules, frequency units,
 * reports, and the job that carries progress and the thread count.
 */
package org.mdsp.signal;
