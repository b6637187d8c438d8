package org.mdsp.fourier.internal;

import org.mdsp.signal.internal.Grid;

/**
 * The transform of real grids of one shape to and from their {@link HalfSpectrum}. Any size, any
 * number of axes. Threads may share a plan, and a call into given storage allocates no samples.
 *
 * <pre>{@code
 * RealFft fft = RealFft.of(image.shape());
 * HalfSpectrum work = fft.newSpectrum();
 * fft.inverse(fft.forward(image, work).multiply(response), result);
 * }</pre>
 */
public final class RealFft {
  private final Layout layout;
  private final AxisFft first;
  private final ComplexFft rest;

  private RealFft(Layout layout) {
    this.layout = layout;
    int length = layout.length(layout.halved);
    first = new AxisFft(length, ComplexFft.size(layout.shape) / length);
    boolean[] others = new boolean[layout.stored.length];
    for (int d = 0; d < others.length; d++) {
      others[layout.place(d)] = layout.axes[d] && d != layout.halved;
    }
    rest = ComplexFft.of(layout.stored, others);
  }

  /** A plan for all axes. */
  public static RealFft of(int... shape) {
    return of(shape, ComplexFft.allAxes(shape.length));
  }

  /** A plan for the marked axes, of which there is at least one. */
  public static RealFft of(int[] shape, boolean[] axes) {
    Grid.checkSize(shape);
    return new RealFft(new Layout(shape, axes));
  }

  /** The shape of the real grids. */
  public int[] shape() {
    return layout.shape.clone();
  }

  /** The bytes that one spectrum takes. */
  public double spectrumBytes() {
    return 8.0 * ComplexFft.size(layout.stored);
  }

  /** A spectrum of zeros. */
  public HalfSpectrum newSpectrum() {
    return new HalfSpectrum(layout);
  }

  /** The unscaled forward transform, as a new spectrum. */
  public HalfSpectrum forward(Grid image) {
    return forward(image, newSpectrum());
  }

  /** The unscaled forward transform, written into {@code result}, which is returned. */
  public HalfSpectrum forward(Grid image, HalfSpectrum result) {
    ComplexFft.check(image, layout.shape);
    layout.check(result.layout);
    first.realForward(new Lines(image, layout.halved), lines(result.re), lines(result.im));
    rest.forward(result.re, result.im);
    return result;
  }

  /** The inverse transform, as a new grid. It <em>destroys</em> the spectrum. */
  public Grid inverse(HalfSpectrum spectrum) {
    return inverse(spectrum, Grid.create(layout.shape));
  }

  /**
   * The inverse transform, divided by the number of samples and written into {@code result}, which
   * is returned. It <em>destroys</em> the spectrum.
   */
  public Grid inverse(HalfSpectrum spectrum, Grid result) {
    return inverse(spectrum, spectrum, result);
  }

  /** The same, at no more cost, destroying {@code work} and sparing the spectrum. */
  public Grid inverse(HalfSpectrum spectrum, HalfSpectrum work, Grid result) {
    layout.check(work.layout);
    ComplexFft.check(result, layout.shape);
    layout.check(spectrum.layout);
    rest.backward(spectrum.re, spectrum.im, work.re, work.im);
    Lines to = new Lines(result, layout.halved);
    first.realBackward(lines(work.re), lines(work.im), to, 1 / layout.samples());
    return result;
  }

  private Lines lines(Grid part) {
    return new Lines(part, layout.place(layout.halved));
  }
}
