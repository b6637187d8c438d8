package org.mdsp.restore;

/** What blurred an image. */
public enum BlurType {
  /** No blur of a known kind was found. */
  NONE,
  /** Straight motion during the exposure. */
  MOTION,
  /** A lens out of focus. */
  DEFOCUS,
  /** A shifted, weaker copy of the image. */
  GHOST,
  /** Whatever separates the image's spectrum from that of a sharp reference. */
  REFERENCE
}
