package org.mdsp.fourier;

/** The families of {@link Window}, as the choices of an option. */
public enum WindowType {
  RECTANGULAR,
  HANN,
  HAMMING,
  BLACKMAN,
  GAUSSIAN,
  KAISER;

  /** The family's window, with its usual parameter if it has one. */
  public Window window() {
    switch (this) {
      case HANN:
        return Window.hann();
      case HAMMING:
        return Window.hamming();
      case BLACKMAN:
        return Window.blackman();
      case GAUSSIAN:
        return Window.gaussian();
      case KAISER:
        return Window.kaiser();
      default:
        return Window.rectangular();
    }
  }
}
