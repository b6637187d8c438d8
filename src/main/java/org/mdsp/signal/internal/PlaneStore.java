package org.mdsp.signal.internal;

import org.mdsp.signal.Planes;

/** Where the planes of a result are kept as they are made. Several threads may use it at once. */
public interface PlaneStore extends Planes {
  /** Keeps a plane, which the caller then leaves alone. */
  void put(int index, float[] plane);

  /**
   * Room for {@code count} planes of {@code area} samples, of which {@code made} exist already.
   * Within a {@link Spill}, a result that would crowd the heap goes to disk.
   */
  static PlaneStore create(int area, int count, int made) {
    double bytes = 4.0 * area * (count - made);
    if (count > 1 && count > made && Spill.isNeededFor(3 * Spill.bytes(area, 1, count - made))) {
      return Spill.planes(area, count);
    }
    Memory.require(bytes, "The result");
    float[][] planes = new float[count][];
    return new PlaneStore() {
      @Override
      public void put(int index, float[] plane) {
        planes[index] = plane;
      }

      @Override
      public float[] get(int index) {
        return planes[index];
      }
    };
  }
}
