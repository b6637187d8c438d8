package org.mdsp.signal;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** The axes that an operation treats together. Along all others, it repeats. */
public enum Dims {
  X(Axis.X),
  Y(Axis.Y),
  XY(Axis.X, Axis.Y),
  XYZ(Axis.X, Axis.Y, Axis.Z),
  XYT(Axis.X, Axis.Y, Axis.T),
  XYZT(Axis.X, Axis.Y, Axis.Z, Axis.T);

  private final List<Axis> axes;

  Dims(Axis... axes) {
    this.axes = Collections.unmodifiableList(Arrays.asList(axes));
  }

  /** The named axes, in order. */
  public List<Axis> axes() {
    return axes;
  }

  /** Whether the axis is named. */
  public boolean has(Axis axis) {
    return axes.contains(axis);
  }
}
