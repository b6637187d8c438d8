/**
 * Discrete Fourier transforms of any size, correlation, and windows. The forward transform is
 * unscaled, X(k) = sum of x(n) exp(-j 2 pi k n / N); the inverse divides by N.
 */
package org.mdsp.fourier;
