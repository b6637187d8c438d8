package org.mdsp.command.restore;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.mdsp.convolve.Kernel;
import org.mdsp.convolve.internal.Padding;
import org.mdsp.restore.MeasuredPsf;
import org.mdsp.restore.Psf;
import org.mdsp.restore.internal.PsfGrid;
import org.mdsp.signal.Axis;
import org.mdsp.signal.Dims;
import org.mdsp.signal.InputException;
import org.mdsp.signal.Job;
import org.mdsp.signal.Report;
import org.mdsp.signal.Sampling;
import org.mdsp.signal.Signal;
import org.mdsp.signal.internal.Block;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Missing;
import org.mdsp.signal.internal.Names;
import org.mdsp.signal.internal.Origin;
import org.mdsp.signal.internal.Shapes;

/** The PSF of each channel of an input, from the options that describe it. */
final class PsfSource {
  static final String PSF_HELP =
      "The image of a point: from make-psf, a bead, or typed numbers; scaled to sum 1. A stack is a"
          + " 3-D PSF, and it may have a channel for each of the input's.";
  static final String GRID_HELP =
      "For a blur that varies: columns,rows of PSFs, one for each cell of the image. They are the"
          + " planes of psf, row by row, or its tiles.";
  static final String RECENTER_HELP =
      "Takes the middle of the PSF's bright spot as its origin, so that the result does not shift.";
  static final String BACKGROUND_HELP =
      "Subtracted from the PSF. auto removes a flat rim's level and the noise around the spot.";

  private final Signal input;
  private final List<Psf> psfs = new ArrayList<>();
  private final List<MeasuredPsf> firsts = new ArrayList<>();

  /** The grid may be null for one PSF, and the background null to find it. */
  PsfSource(Signal input, Signal psf, int[] grid, boolean recenter, Double background) {
    this.input = input;
    if (psf.channels() != 1 && psf.channels() != input.channels()) {
      throw new InputException(
          "psf has %d channels and the input has %d; give it one, or as many as the input.",
          psf.channels(), input.channels());
    }
    if (grid != null && grid.length != 2) {
      throw new InputException("psf_grid needs two numbers, columns,rows, such as 3,3.");
    }
    // A stored origin marks a PSF that was computed, and is exact as it stands.
    boolean exact = Origin.of(psf) != null;
    for (int c = 0; c < psf.channels(); c++) {
      List<Psf> cells = new ArrayList<>();
      for (Kernel kernel : cut(psf.channel(c), grid)) {
        MeasuredPsf cell = MeasuredPsf.of(kernel);
        cell =
            background != null ? cell.minus(background) : exact ? cell : cell.withoutBackground();
        cell = recenter && !exact ? cell.recentered() : cell;
        if (cells.isEmpty()) {
          firsts.add(cell);
        }
        cells.add(cell.psf());
      }
      psfs.add(Psf.grid(cells, grid == null ? 1 : grid[0]));
    }
    for (Axis axis : dims().axes()) {
      compare(input.sampling(axis), psf.sampling(axis), axis);
    }
  }

  private static List<Kernel> cut(Signal psf, int[] grid) {
    List<Kernel> kernels = new ArrayList<>();
    if (Missing.any(Grid.of(psf))) {
      throw new InputException(
          "psf holds NaN or infinite pixels; replace them, with 0 if need be.");
    }
    if (psf.slices() > 1 && psf.frames() > 1) {
      throw new InputException("psf has both slices and frames; give a plane or one z-stack.");
    }
    if (grid == null) {
      kernels.add(Kernel.of(psf));
      return kernels;
    }
    long count = (long) grid[0] * grid[1];
    boolean planes = psf.planeCount() == count;
    if (!planes && (psf.width() % grid[0] != 0 || psf.height() % grid[1] != 0)) {
      throw new InputException(
          "psf_grid is %d,%d, but psf has neither %d planes nor so many equal tiles.",
          grid[0], grid[1], count);
    }
    int[] tile = {psf.width() / grid[0], psf.height() / grid[1]};
    for (int k = 0; k < count; k++) {
      int[] corner = {k % grid[0] * tile[0], k / grid[0] * tile[1]};
      kernels.add(
          Kernel.of(
              planes
                  ? Grid.wrap(psf.plane(k), psf.width(), psf.height())
                  : Padding.cut(Grid.of(psf), corner, tile)));
    }
    return kernels;
  }

  private static void compare(Sampling image, Sampling psf, Axis axis) {
    boolean comparable = image.isCalibrated() && unit(image).equals(unit(psf));
    if (comparable && Math.abs(psf.spacing() / image.spacing() - 1) > 0.05) {
      Job.current()
          .warn(
              "psf is sampled every "
                  + Names.rounded(psf.spacing())
                  + " along "
                  + Names.of(axis)
                  + " and the image every "
                  + Names.rounded(image.spacing())
                  + " "
                  + image.unit()
                  + "; it is used pixel for pixel, so make one that matches.");
    }
  }

  private static String unit(Sampling sampling) {
    return sampling.unit().matches("[u\u00b5\u03bc]m|microns?") ? "um" : sampling.unit();
  }

  /** Volumes for a 3-D PSF, otherwise planes. */
  Dims dims() {
    boolean movie = input.slices() == 1 && input.frames() > 1;
    return psfs.stream().noneMatch(Psf::isVolume) ? Dims.XY : movie ? Dims.XYT : Dims.XYZ;
  }

  /** The part of a blurred image that no light from outside reaches, in any channel. */
  Grid withoutMargin(Grid blurred) {
    int[] start = Shapes.of(blurred.numDimensions(), d -> reach(d, 1));
    int[] shape = Shapes.of(start.length, d -> blurred.size(d) - start[d] - reach(d, -1));
    if (Arrays.stream(shape).anyMatch(length -> length < 1)) {
      throw new InputException("extent=valid leaves nothing; use a smaller PSF, or extent=same.");
    }
    return Padding.cut(blurred, start, shape);
  }

  private int reach(int axis, int side) {
    return psfs.stream().mapToInt(psf -> PsfGrid.reach(psf, axis, side)).max().getAsInt();
  }

  /** The block's PSF. Reports what was done to it, or to the first of a grid. */
  Psf of(Block block) {
    int channel = psfs.size() == 1 ? 0 : block.channel();
    MeasuredPsf first = firsts.get(channel);
    Report report = block.report();
    report.put(
        "psf_recentered", first.offset(0) != 0 || first.offset(1) != 0 || first.offset(2) != 0);
    report.put("psf_offset_x", first.offset(0)).put("psf_offset_y", first.offset(1));
    if (dims() != Dims.XY) {
      report.put("psf_offset_z", first.offset(2));
    }
    report.put("psf_background", first.background());
    return psfs.get(channel);
  }
}
