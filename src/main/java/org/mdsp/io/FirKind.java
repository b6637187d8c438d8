package org.mdsp.io;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.mdsp.convolve.Kernel;
import org.mdsp.fir.FilterSpec;
import org.mdsp.fir.FirFilter;
import org.mdsp.fir.FirStructure;
import org.mdsp.fir.LinearFilter;
import org.mdsp.lattice.HexKernel;
import org.mdsp.lattice.Lattice;
import org.mdsp.signal.Dims;
import org.mdsp.signal.InputException;
import org.mdsp.signal.Signal;

/** An FIR filter in a file: its {@code structure}, {@code weights} and {@code stages}. */
final class FirKind implements FilterKind {
  @Override
  public String name() {
    return "fir";
  }

  @Override
  public boolean holds(LinearFilter filter) {
    return filter instanceof FirFilter;
  }

  @Override
  public void write(LinearFilter filter, JsonFields file) {
    FirFilter fir = (FirFilter) filter;
    fir.lattice()
        .ifPresent(
            lattice ->
                file.put(
                    "lattice",
                    Arrays.stream(lattice.matrix()).flatMapToDouble(Arrays::stream).toArray()));
    file.put("structure", fir.structure())
        .put("weights", fir.weights())
        .put("stages", fir.stages().stream().map(JsonFields::of).collect(Collectors.toList()));
  }

  @Override
  public LinearFilter read(JsonFields file, FilterSpec spec) {
    List<Kernel> stages =
        file.allFields("stages").stream().map(JsonFields::kernel).collect(Collectors.toList());
    return withSpec(
        FirFilter.of(file.choice("structure", FirStructure.class), stages, file.numbers("weights"))
            .on(lattice(file)),
        spec);
  }

  /** The sampling matrix of a hexagonal filter, row by row; null for square pixels. */
  private static Lattice lattice(JsonFields file) {
    double[] v = file.has("lattice") ? file.numbers("lattice") : null;
    if (v != null && v.length != 4) {
      throw new InputException("its \"lattice\" is not four numbers");
    }
    return v == null ? null : Lattice.of(new double[][] {{v[0], v[1]}, {v[2], v[3]}});
  }

  /** The filter whose taps are an image's pixels. */
  static FirFilter ofPixels(Signal image) {
    if (image.property("lattice") == null) {
      return FirFilter.of(Kernel.of(image));
    }
    HexKernel kernel = HexKernel.of(image);
    return FirFilter.of(kernel.taps()).on(kernel.lattice());
  }

  static FirFilter withSpec(FirFilter filter, FilterSpec spec) {
    for (int d = 0; spec != null && d < 4; d++) {
      boolean filtered = spec.dims() == Dims.Y ? d == 1 : d < spec.dims().axes().size();
      if (!filtered && filter.kernel().size(d) > 1) {
        throw new InputException("its kernel has more axes than its \"dims\"");
      }
    }
    return filter.withSpec(spec);
  }

  @Override
  public Signal image(LinearFilter filter) {
    if (filter.lattice().isPresent()) {
      return HexKernel.of(filter.kernel(), filter.lattice().get()).toSignal();
    }
    Signal taps = filter.kernel().toSignal();
    boolean temporal = filter.spec().isPresent() && filter.spec().get().dims() == Dims.XYT;
    return temporal
        ? taps.withPlanes(taps.width(), taps.height(), 1, 1, taps.slices(), taps::plane)
        : taps;
  }
}
