/**
 * The FFT engine. {@link org.mdsp.fourier.internal.RealFft} and {@link
 * org.mdsp.fourier.internal.ComplexFft} transform grids one axis at a time, by copying strips of
 * lines side by side and handing them to {@link org.mdsp.fourier.internal.ColumnFft}, whose loops
 * HotSpot vectorises. {@link org.mdsp.fourier.internal.DoubleFft} serves double precision.
 */
package org.mdsp.fourier.internal;
