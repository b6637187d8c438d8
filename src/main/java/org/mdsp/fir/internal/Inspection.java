package org.mdsp.fir.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.mdsp.convolve.Kernel;
import org.mdsp.fir.FilterSpec;
import org.mdsp.fir.FirFilter;
import org.mdsp.fir.LinearFilter;
import org.mdsp.fir.Measurement;
import org.mdsp.lattice.HexKernel;
import org.mdsp.lattice.Lattice;
import org.mdsp.signal.Dims;
import org.mdsp.signal.InputException;
import org.mdsp.signal.Job;
import org.mdsp.signal.Report;
import org.mdsp.signal.internal.Doubles;
import org.mdsp.signal.internal.Names;
import org.mdsp.signal.internal.Shapes;

/** What a filter does, measured against its specification or against the bands that it shows. */
public final class Inspection {
  private static final int MAX_SIDE = 4097;

  /** Where a response without ripples is taken to have reached a band. */
  private static final double SETTLED = 0.01;

  private final LinearFilter filter;
  private final Kernel kernel;
  private final boolean column;
  private final int axes;
  private final Response response;
  private final double gain;
  private final FilterSpec spec;
  private final Bands bands;
  private final HexPlane hex;

  /** Judges by the given specification; if that is null, by the filter's own or an inferred one. */
  public Inspection(LinearFilter filter, FilterSpec given) {
    this.filter = filter;
    Kernel h = filter.kernel();
    if (Arrays.stream(h.shape()).anyMatch(side -> side > MAX_SIDE) || h.numDimensions() > 4) {
      throw new InputException(
          "The kernel is %s; crop it to at most %d taps a side.", Names.size(h.shape()), MAX_SIDE);
    }
    Lattice lattice = filter.lattice().orElse(null);
    hex = lattice == null ? null : new HexPlane(lattice);
    FilterSpec known = given != null ? given.lattice(lattice) : filter.spec().orElse(null);
    Dims dims = known != null ? known.dims() : hex != null ? Dims.XY : dimsOf(h);
    column = dims == Dims.Y;
    axes = dims.axes().size();
    kernel = column ? Kernel.of(h.taps()).withOrigin(h.origin(1)) : h;
    response = filter instanceof FirFilter ? KernelResponse.of(kernel) : this::magnitude;
    gain = filter.spec().isPresent() ? 1 : nominalGain();
    spec = known != null ? known : infer(dims);
    bands = spec == null ? null : Bands.of(spec);
  }

  /** The axes along which a kernel extends. */
  public static Dims dimsOf(Kernel h) {
    if (h.size(2) * h.size(3) > 1) {
      return h.size(3) > 1 ? Dims.XYZT : Dims.XYZ;
    }
    return h.size(1) == 1 ? Dims.X : h.size(0) == 1 ? Dims.Y : Dims.XY;
  }

  private double magnitude(double[] f) {
    double[] h = complex(f);
    return Math.hypot(h[0], h[1]);
  }

  private double[] complex(double[] f) {
    return column ? filter.response(0, f[0]) : filter.response(f);
  }

  /** The real and imaginary parts of the response on a line along x, in the plane of x and y. */
  double[][] row(double fy, double[] fx) {
    if (response instanceof KernelResponse) {
      return ((KernelResponse) response).complexAlong(0, new double[] {0, fy}, fx);
    }
    double[][] row = new double[2][fx.length];
    for (int i = 0; i < fx.length; i++) {
      double[] h = complex(Arrays.copyOf(new double[] {fx[i], fy}, axes));
      row[0][i] = h[0];
      row[1][i] = h[1];
    }
    return row;
  }

  /** The gain along a ray from zero frequency in this direction, out to the Nyquist border. */
  Cut cut(double... direction) {
    double[] f = Arrays.copyOf(direction, axes);
    return ray(hex == null ? f : hex.toLattice(f));
  }

  /** The same, for a direction in the kernel's own coordinates. */
  private Cut ray(double[] direction) {
    double end = hex == null ? 0.5 / Doubles.peak(direction) : 1 / HexPlane.gauge(direction);
    int longest = Arrays.stream(kernel.shape()).max().getAsInt();
    return new Cut(response, direction, end, Math.max(512, Math.min(4 * longest, 2048)));
  }

  private List<Cut> cuts() {
    List<Cut> cuts = new ArrayList<>();
    cuts.add(cut(1));
    if (axes > 1) {
      cuts.addAll(Arrays.asList(cut(0, 1), cut(Math.sqrt(0.5), Math.sqrt(0.5))));
    }
    if (axes > 2) {
      cuts.add(cut(0, 0, 1));
    }
    return cuts;
  }

  /** 1 for a filter whose passband ripples about that; else its gain at zero, or its peak. */
  private double nominalGain() {
    double peak = cuts().stream().mapToDouble(Cut::peak).max().getAsDouble();
    double zero = response.magnitude(new double[axes]);
    return peak == 0 || peak > 0.9 && peak < 1.35 ? 1 : zero > 0.7 * peak ? zero : peak;
  }

  /** The round bands that the response shows along every ray, or null. */
  private FilterSpec infer(Dims dims) {
    List<Cut> cuts = cuts();
    double[] cutoffs = cuts.get(0).crossings(gain / 2);
    boolean passes = cuts.get(0).gains[0] > gain / 2;
    double half = 0;
    for (Cut cut : cuts) {
      double[] own = cut.crossings(gain / 2);
      if (own.length != cutoffs.length || own.length == 0 || own.length > 2) {
        return null;
      }
      for (int k = 0; k < own.length; k++) {
        if (Math.abs(own[k] / cutoffs[k] - 1) > 0.3) {
          return null;
        }
        double before = passes == (k == 0) ? gain : 0;
        half = Math.max(half, cutoffs[k] - cut.edge(own[k], -1, before, SETTLED * gain));
        half = Math.max(half, cut.edge(own[k], 1, gain - before, SETTLED * gain) - cutoffs[k]);
      }
    }
    double rows = hex == null ? 1 : hex.rows();
    Arrays.setAll(cutoffs, k -> cutoffs[k] / rows);
    if (hex != null && cutoffs[cutoffs.length - 1] * rows > 0.5) {
      return null;
    }
    FilterSpec found =
        cutoffs.length == 1
            ? passes ? FilterSpec.lowpass(cutoffs[0]) : FilterSpec.highpass(cutoffs[0])
            : passes
                ? FilterSpec.bandstop(cutoffs[0], cutoffs[1])
                : FilterSpec.bandpass(cutoffs[0], cutoffs[1]);
    found = found.lattice(filter.lattice().orElse(null));
    double widest = new Outline(found.dims(dims)).widestTransition();
    return widest > 0
        ? found.dims(dims).transition(Math.min(2 * half, 0.99 * widest) / rows)
        : null;
  }

  /** The specification by which the filter is judged, or null if it shows no bands. */
  public FilterSpec spec() {
    return spec;
  }

  /** The bands by which the filter is judged, or null if it shows none. */
  Bands bands() {
    return bands;
  }

  /** Whether the kernel is the whole impulse response. */
  boolean isFinite() {
    return filter instanceof FirFilter;
  }

  /** The gain of the passband. */
  double gain() {
    return gain;
  }

  /** The impulse response; one along y is turned to lie along x. */
  Kernel kernel() {
    return kernel;
  }

  /** The taps of a hexagonal filter; null for any other. */
  HexKernel hexagonal() {
    return filter.lattice().map(lattice -> HexKernel.of(kernel, lattice)).orElse(null);
  }

  /** The number of filtered axes. */
  int axes() {
    return axes;
  }

  private Measurement measure() {
    if (filter instanceof FirFilter && filter.spec().orElse(null) == spec) {
      return ((FirFilter) filter).measurement();
    }
    double[] errors;
    if (filter instanceof FirFilter) {
      errors = Survey.of(bands, kernel.times(1 / gain)).errors();
    } else {
      int[] reach = Shapes.of(axes, d -> Math.min(kernel.size(d) / 2, axes > 2 ? 24 : 256));
      errors = new Survey(bands, f -> magnitude(f) / gain, Symmetry.POINT, reach, 0.5).errors();
    }
    return Measurement.of(errors[0], errors[1]);
  }

  /** Writes the gain at zero frequency, the bands, and the errors within them. */
  public void report(Report report) {
    report.put("dc_gain", complex(new double[axes])[0]);
    if (bands == null) {
      report.put("type", "other");
      Job.current()
          .warn("The response has no round passband and stopband, so no ripple is reported.");
      return;
    }
    Outline outline = bands.outline();
    report.put("type", outline.type);
    if (outline.type.isRadial()) {
      double[] found = ray(outline.along(1)).crossings(gain / 2);
      // A ripple may cross one half too, so each cutoff is the crossing nearest to the wanted one.
      for (int k = 0; k < (outline.type.hasTwoCutoffs() ? 2 : 1) && found.length > k; k++) {
        double asked = k == 0 ? spec.cutoff() : spec.cutoff2();
        double wanted = outline.fromUnit(asked);
        double nearest =
            Arrays.stream(found)
                .reduce((a, b) -> Math.abs(a - wanted) <= Math.abs(b - wanted) ? a : b)
                .getAsDouble();
        report.put(k == 0 ? "cutoff" : "cutoff2", outline.toUnit(nearest));
      }
    }
    report.put("transition", bands.spec().transition());
    measure().report(report);
  }
}
