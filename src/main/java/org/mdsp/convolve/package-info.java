/**
 * Convolution in any number of dimensions: a {@link org.mdsp.convolve.Kernel} holds the taps and a
 * {@link org.mdsp.convolve.Convolution} applies them.
 */
package org.mdsp.convolve;
