package org.mdsp.signal.internal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.mdsp.signal.Axis;
import org.mdsp.signal.Dims;
import org.mdsp.signal.Signal;

/** One channel of a {@link Block} that is too large for memory, read and written box by box. */
public final class Volume {
  /** So many layers around a box let its gaps be filled as they are in the whole, if narrow. */
  static final int FILL_MARGIN = 2;

  private final Signal signal;
  private final Dims dims;
  private final int channel;
  private final Block block;
  private final int[] shape;

  /** The samples of a signal's channel that lie where a block does. */
  public Volume(Signal signal, Dims dims, int channel, Block block) {
    this.signal = signal;
    this.dims = dims;
    this.channel = channel;
    this.block = block;
    shape = Block.shape(signal, dims);
  }

  /** A copy of a box, which wraps around where it leaves the volume along an axis beyond x. */
  public Grid read(Box box) {
    float[][] planes = new float[box.planeCount()][];
    Memory.require(4 * box.count(), "A slab of " + signal.title());
    int width = box.size(0);
    Parallel.forEach(
        planes.length,
        p -> {
          int index = planeIndex(box, p);
          for (int y = 0, rows; y < box.size(1); y += rows) {
            int row = Math.floorMod(box.start(1) + y, shape[1]);
            rows = width < shape[0] ? 1 : Math.min(box.size(1) - y, shape[1] - row);
            float[] run = signal.samples(index, row * shape[0] + box.start(0), rows * width);
            if (y == 0) {
              planes[p] = rows == box.size(1) ? run : Arrays.copyOf(run, width * box.size(1));
            } else {
              System.arraycopy(run, 0, planes[p], y * width, run.length);
            }
          }
        });
    return Grid.wrap(planes, box.sizes());
  }

  /** A box with its missing samples filled, also from neighbours outside it. */
  public Grid filled(Box box) {
    boolean[] active = Block.activeAxes(dims);
    Box wide =
        box.widened(
                IntStream.range(0, shape.length).map(d -> active[d] ? FILL_MARGIN : 0).toArray())
            .within(shape);
    Grid filled = Missing.of(read(wide), active).filled();
    Grid samples = Grid.create(box.sizes());
    box.forEachRow(
        wide,
        (plane, at, widePlane, wideAt) ->
            System.arraycopy(
                filled.plane(widePlane), wideAt, samples.plane(plane), at, box.size(0)));
    return samples;
  }

  /** Stores a box in the planes of this volume's signal, from a grid that covers a larger box. */
  public void write(DiskPlanes store, Box box, Grid grid, Box covered) {
    boolean wholeRows = box.size(0) == shape[0];
    box.forEachRow(
        covered,
        (plane, at, gridPlane, gridAt) -> {
          if (at == 0 || !wholeRows) {
            int offset = (box.start(1) + at / box.size(0)) * shape[0] + box.start(0);
            int count = box.size(0) * (wholeRows ? box.size(1) : 1);
            store.write(planeIndex(box, plane), offset, grid.plane(gridPlane), gridAt, count);
          }
        });
  }

  private int planeIndex(Box box, int plane) {
    int[] position = {block.slice(), block.frame()};
    for (int d = 2, rest = plane; d < shape.length; rest /= box.size(d++)) {
      int axis = d == 2 && dims.has(Axis.Z) ? 0 : 1;
      position[axis] = Math.floorMod(box.start(d) + rest % box.size(d), shape[d]);
    }
    return channel + signal.channels() * (position[0] + signal.slices() * position[1]);
  }
}
