package org.mdsp.tomo.internal;

import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.mdsp.fourier.internal.ComplexFft;
import org.mdsp.fourier.internal.FastLength;
import org.mdsp.signal.InputException;
import org.mdsp.signal.internal.Grid;
import org.mdsp.tomo.Scan;

/** A reconstruction that fills in the slice's spectrum on a square grid and inverts it. */
abstract class FourierMethod implements UnaryOperator<Grid> {
  final Scan scan;

  /** The side of the grid: twice the object's, so that its copies stay away from it. */
  final int side;

  /** What to add to a whole number of pixels to reach a pixel's centre: a half, for even sizes. */
  final double shift;

  private final Field field;

  FourierMethod(Scan scan, int size) {
    if (scan.isFan()) {
      throw new InputException(
          "method=fourier rests on the projection-slice theorem, which fans do not obey; use fbp or an iterative method.");
    }
    this.scan = scan;
    field = new Field(scan, size);
    side = FastLength.atLeast((int) Math.ceil(4 * scan.reach()) + 8);
    shift = size / 2 - (size - 1) / 2.0;
  }

  /** Writes a spectrum, with y downwards, whose inverse has the slice as its real part. */
  abstract void fill(Grid sinogram, float[] re, float[] im);

  /** What {@link #fill} has multiplied the slice by, so many pixels from the axis in x or y. */
  abstract double taper(int offset);

  @Override
  public final Grid apply(Grid sinogram) {
    Grid re = Grid.create(side, side);
    Grid im = Grid.create(side, side);
    fill(sinogram, re.plane(0), im.plane(0));
    ComplexFft.of(side, side).inverse(re, im);
    int size = field.size;
    double[] tapers = new double[size];
    Arrays.setAll(tapers, i -> taper(i - size / 2));
    Grid slice = Grid.create(size, size);
    for (int y = 0; y < size; y++) {
      for (int x = field.inset(y); x < size - field.inset(y); x++) {
        float value = re.get(Math.floorMod(x - size / 2, side), Math.floorMod(y - size / 2, side));
        slice.plane(0)[y * size + x] = (float) (value / tapers[x] / tapers[y]);
      }
    }
    return slice;
  }
}
