package org.mdsp.fir;

/** Which frequencies a filter passes. */
public enum FilterType {
  /** Those below the cutoff. */
  LOWPASS,
  /** Those above the cutoff. */
  HIGHPASS,
  /** Those between two cutoffs. */
  BANDPASS,
  /** All but those between two cutoffs. */
  BANDSTOP,
  /** Those that point in a range of directions. */
  FAN,
  /** All but a small disc around one wave. */
  NOTCH,
  /** As an image of the desired response says. */
  CUSTOM;

  /** Whether the bands are discs and rings about zero frequency. */
  public boolean isRadial() {
    return ordinal() <= BANDSTOP.ordinal();
  }

  /** Whether there is a second cutoff. */
  public boolean hasTwoCutoffs() {
    return this == BANDPASS || this == BANDSTOP;
  }
}
