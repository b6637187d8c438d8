package org.mdsp.command.restore;

import org.mdsp.restore.Deconvolution;
import org.mdsp.signal.Boundary;

/** What lies outside a blurred image: nothing known, or one of the {@link Boundary} rules. */
public enum Outside {
  UNKNOWN,
  MIRROR,
  MIRROR_SINGLE,
  REPLICATE,
  ZERO,
  PERIODIC;

  static final String HELP =
      "What lies outside the image. unknown solves for it too, which suits real images; choose a"
          + " rule only if the blur was simulated with it.";

  Deconvolution applyTo(Deconvolution deconvolution) {
    return this == UNKNOWN ? deconvolution : deconvolution.boundary(Boundary.valueOf(name()));
  }
}
