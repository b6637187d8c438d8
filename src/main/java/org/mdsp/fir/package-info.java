/**
 * Filter specifications, and the design, measurement and use of FIR filters.
 *
 * <pre>{@code
 * FilterSpec spec = FilterSpec.lowpass(0.1).transition(0.05).attenuation(60);
 * FirFilter filter = WindowMethod.rotated(Window.kaiser()).design(spec);
 * Img<FloatType> smooth = filter.apply(image, Boundary.MIRROR);
 * }</pre>
 */
package org.mdsp.fir;
