/**
 * Power spectra of images and volumes: classical, high-resolution, all-pole and maximum entropy.
 * Start at {@link org.mdsp.spectrum.SpectrumEstimator}.
 */
package org.mdsp.spectrum;
