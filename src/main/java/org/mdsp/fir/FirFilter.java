package org.mdsp.fir;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.Img;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.FloatType;
import org.mdsp.convolve.Kernel;
import org.mdsp.fir.internal.Bands;
import org.mdsp.fir.internal.HexRunner;
import org.mdsp.fir.internal.Network;
import org.mdsp.fir.internal.Runner;
import org.mdsp.fir.internal.Survey;
import org.mdsp.lattice.HexKernel;
import org.mdsp.lattice.Lattice;
import org.mdsp.signal.Boundary;
import org.mdsp.signal.Dims;
import org.mdsp.signal.InputException;
import org.mdsp.signal.Report;
import org.mdsp.signal.Signal;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Missing;

/** An FIR filter: its kernel, the structure that runs it, and its specification. Immutable. */
public final class FirFilter implements LinearFilter {
  private final FirStructure structure;
  private final List<Kernel> stages;
  private final double[] weights;
  private final Kernel kernel;
  private final FilterSpec spec;
  private Lattice lattice;
  private volatile Measurement measurement;

  private FirFilter(
      FirStructure structure,
      List<Kernel> stages,
      double[] weights,
      Kernel kernel,
      FilterSpec spec) {
    this.structure = structure;
    this.stages = stages;
    this.weights = weights;
    this.kernel = kernel;
    this.spec = spec;
  }

  /** Convolution with one kernel. */
  public static FirFilter of(Kernel kernel) {
    return new FirFilter(
        FirStructure.DIRECT, Collections.singletonList(kernel), new double[] {1}, kernel, null);
  }

  /** Stages and weights joined as the structure says; refused if their numbers do not suit it. */
  public static FirFilter of(FirStructure structure, List<Kernel> stages, double... weights) {
    List<Kernel> own = Collections.unmodifiableList(new ArrayList<>(stages));
    Kernel kernel = new Network(structure, own, weights).impulseResponse();
    return structure == FirStructure.DIRECT
        ? of(kernel)
        : new FirFilter(structure, own, weights.clone(), kernel, null);
  }

  /** The same filter, to be judged by this specification. */
  public FirFilter withSpec(FilterSpec specification) {
    FirFilter filter = new FirFilter(structure, stages, weights, kernel, specification);
    filter.lattice = specification == null ? lattice : specification.lattice().orElse(lattice);
    if (filter.lattice != null && specification != null && !specification.lattice().isPresent()) {
      return withSpec(specification.lattice(lattice));
    }
    return filter;
  }

  /**
   * The same taps as h(n1, n2) on a hexagonal lattice (see {@link HexKernel}), or with null square.
   */
  public FirFilter on(Lattice hexagonal) {
    FirFilter filter =
        new FirFilter(
            structure, stages, weights, kernel, spec == null ? null : spec.lattice(hexagonal));
    filter.lattice = hexagonal == null ? null : HexKernel.of(kernel, hexagonal).lattice();
    return filter;
  }

  @Override
  public Optional<Lattice> lattice() {
    return Optional.ofNullable(lattice);
  }

  /** The filter in another structure, with as many stages as that needs. */
  public FirFilter as(FirStructure other) {
    return as(other, 0);
  }

  /**
   * The filter in another structure. One that cannot hold it exactly is fitted to it, so look at
   * the {@link #measurement} of the result.
   *
   * @param count the number of separable filters in a sum, or of kernels in a cascade; 0 takes one
   *     for {@code SEPARABLE}, enough to meet the specification for {@code PARALLEL}, and the
   *     smallest kernels for {@code CASCADE}
   */
  public FirFilter as(FirStructure other, int count) {
    if (other == structure && count == 0) {
      return this;
    }
    FirFilter result = Structures.convert(this, other, count).on(lattice);
    return other == FirStructure.DIRECT
        ? result.withSpec(spec, measurement)
        : result.withSpec(spec);
  }

  /** With a specification against which it has been measured already. */
  FirFilter withSpec(FilterSpec specification, Measurement measured) {
    FirFilter filter = withSpec(specification);
    filter.measurement = measured;
    return filter;
  }

  /** A filter along x, turned to act along y. */
  FirFilter alongY() {
    List<Kernel> turned = new ArrayList<>();
    stages.forEach(stage -> turned.add(stage.along(1)));
    return of(structure, turned, weights);
  }

  @Override
  public Img<FloatType> apply(
      RandomAccessibleInterval<? extends RealType<?>> image, Boundary boundary) {
    if (lattice != null) {
      return Grid.stored(HexRunner.run(this, Signal.of(image), Dims.XY, boundary, new Report()));
    }
    Grid grid = Grid.of(image);
    boolean[] axes = new boolean[grid.numDimensions()];
    for (int d = 0; d < axes.length; d++) {
      axes[d] = kernel.size(d) > 1;
    }
    Missing missing = Missing.of(grid, axes);
    return missing.restore(new Runner(this, grid.shape(), boundary).apply(missing.filled()));
  }

  @Override
  public double[] response(double... frequency) {
    double[] f = Arrays.copyOf(frequency, 2);
    return lattice == null
        ? kernel.response(frequency)
        : HexKernel.of(kernel, lattice).response(f[0], f[1]);
  }

  @Override
  public Kernel kernel() {
    return kernel;
  }

  /** One for each tap that is not zero, and for each weight that is neither 0 nor 1. */
  @Override
  public long multiplies() {
    long taps = 0;
    for (Kernel stage : stages) {
      taps += Arrays.stream(stage.taps()).filter(tap -> tap != 0).count();
    }
    return taps * (structure == FirStructure.CHEBYSHEV ? weights.length - 1 : 1)
        + Arrays.stream(weights).filter(weight -> weight != 0 && weight != 1).count();
  }

  @Override
  public Optional<FilterSpec> spec() {
    return Optional.ofNullable(spec);
  }

  /** How the stages are joined. */
  public FirStructure structure() {
    return structure;
  }

  /** The kernels that the structure joins. */
  public List<Kernel> stages() {
    return stages;
  }

  /** The structure's weights. */
  public double[] weights() {
    return weights.clone();
  }

  /** The number of taps along the kernel's longest side. */
  public int size() {
    return Arrays.stream(kernel.shape()).max().getAsInt();
  }

  /** How closely the response follows the specification; refused if there is none. */
  public Measurement measurement() {
    if (spec == null) {
      throw new InputException("The filter has no specification to measure; give it one.");
    } else if (measurement == null) {
      Kernel h = spec.dims() == Dims.Y ? Kernel.of(kernel.taps()) : kernel;
      double[] errors = Survey.of(Bands.of(spec), h).errors();
      measurement = Measurement.of(errors[0], errors[1]);
    }
    return measurement;
  }
}
