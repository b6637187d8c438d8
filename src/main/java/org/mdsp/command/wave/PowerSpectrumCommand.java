package org.mdsp.command.wave;

import java.util.List;
import java.util.stream.Collectors;
import org.mdsp.command.internal.Operation;
import org.mdsp.command.internal.When;
import org.mdsp.command.internal.Without;
import org.mdsp.fourier.WindowType;
import org.mdsp.signal.Axis;
import org.mdsp.signal.Dims;
import org.mdsp.signal.Job;
import org.mdsp.signal.Report;
import org.mdsp.signal.Signal;
import org.mdsp.signal.Table;
import org.mdsp.signal.internal.Block;
import org.mdsp.signal.internal.Figure;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Names;
import org.mdsp.signal.internal.Panel;
import org.mdsp.spectrum.AllPoleSupport;
import org.mdsp.spectrum.LagEstimate;
import org.mdsp.spectrum.Peak;
import org.mdsp.spectrum.PowerSpectrum;
import org.mdsp.spectrum.SpectrumEstimator;
import org.mdsp.spectrum.SpectrumMethod;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Estimates a power spectral density and finds its peaks. */
@Plugin(
    type = Command.class,
    label = "MDSP Power Spectrum...",
    visible = false,
    headless = true,
    description =
        "Measures the periods and directions in an image or a selection. The result is a centred"
            + " density in calibrated units, without the mean; the classical ones integrate to the"
            + " variance. Reports variance, total_power and peaks, strongest first, each with fx"
            + " (cycles per unit to the right), fy (downwards; of each mirror pair the one that points down, or else right), period, angle (across the stripes, counter-clockwise as displayed, 0 to 180)"
            + " and power (the density at the top). Volumes add fz or ft, which is then the positive one.")
public final class PowerSpectrumCommand extends Operation {
  /** What the input holds. */
  public enum Source {
    DATA,
    AUTOCORRELATION
  }

  /** A window, or the method's own. */
  public enum Taper {
    AUTO,
    RECTANGULAR,
    HANN,
    HAMMING,
    BLACKMAN,
    GAUSSIAN,
    KAISER
  }

  private static final String SHARP = "method=capon|all-pole|max-entropy";

  @Parameter(label = "Image")
  private Signal input;

  @Parameter(
      label = "Method",
      description =
          "Welch, Bartlett and smoothed give up resolution for less noise than the periodogram."
              + " Capon, all-pole and max-entropy separate close periods in a small patch.")
  private SpectrumMethod method = SpectrumMethod.WELCH;

  @Parameter(
      label = "Source",
      description = "Samples, or their autocorrelation with lag zero in the middle.")
  private Source source = Source.DATA;

  @When({SHARP, "method=smoothed", "method=periodogram & source=autocorrelation"})
  @Parameter(
      label = "Order (largest lag)",
      min = "1",
      description =
          "More resolves more, and is noisier. auto is a third of the data's size up to 8 (3 in a"
              + " volume); for smoothed, half up to 64.")
  private Integer order;

  @When("method=bartlett|welch")
  @Parameter(
      label = "Block size (pixels)",
      style = AUTO,
      required = false,
      min = "1",
      description = "One number, or one for each axis. auto is about a quarter of the image.")
  private int[] size;

  @When("method=welch")
  @Parameter(
      label = "Overlap",
      min = "0",
      max = "0.95",
      description = "The fraction that neighbouring blocks share.")
  private double overlap = 0.5;

  @When("method=periodogram|welch|smoothed")
  @Parameter(
      label = "Window",
      description =
          "Tapers the data, or the lags. auto is none for the periodogram, Hann for Welch, and for"
              + " smoothed Bohman's, which keeps the result positive.")
  private Taper window = Taper.AUTO;

  @When("method=all-pole")
  @Parameter(
      label = "Support",
      description =
          "The neighbours that predict a sample. One quadrant smears peaks into ridges; combined"
              + " (Jackson and Chien) does not.")
  private AllPoleSupport support = AllPoleSupport.COMBINED;

  @When(SHARP + " & source=data")
  @Parameter(
      label = "Lag estimate",
      description =
          "covariance is the sharpest. biased lags blur like the FFT, and unbiased ones may need loading.")
  private LagEstimate lags = LagEstimate.COVARIANCE;

  @When(SHARP)
  @Parameter(
      label = "Diagonal loading",
      min = "0",
      max = "1000",
      description =
          "White noise that is added, as a fraction of the variance. auto adds what data need, and"
              + " nothing to an autocorrelation.")
  private Double loading;

  @Parameter(
      label = "Grid (size of the result)",
      style = AUTO,
      required = false,
      min = "1",
      max = "1048576",
      description =
          "One number, or one for each axis. auto is the size of the image or block, and for"
              + " the other methods 256 (48 in a volume).")
  private int[] grid;

  @Parameter(
      label = "Most peaks",
      min = "1",
      max = "1000",
      description = "The most peaks in the report.")
  private int max_peaks = 8;

  @Parameter(
      label = "Pixel size (dx)",
      min = "0",
      description = "The spacing in x and y; auto takes it from the calibration.")
  private Double dx;

  @Parameter(
      label = "Interval (dt)",
      min = "0",
      description =
          "The spacing of the last axis: rows of a section, or frames. auto takes the calibration.")
  private Double dt;

  @Without({"x", "y"})
  @Parameter(label = "Dimensions", description = "Each plane (xy), or volumes.")
  private Dims dims = Dims.XY;

  @Parameter(
      label = "Show profiles as tables",
      description = "Also gives the radial and angular profiles of the first plane or volume.")
  private boolean show_profiles;

  @Parameter(type = ItemIO.OUTPUT, label = "Spectrum")
  private Signal output;

  @Parameter(type = ItemIO.OUTPUT, label = "Radial profile")
  private Table radial;

  @Parameter(type = ItemIO.OUTPUT, label = "Angular profile")
  private Table angular;

  @Parameter(type = ItemIO.OUTPUT, label = "Spectrum and profiles")
  private Figure plot;

  @Override
  protected void compute() {
    Scales scales = new Scales(input, dims, dx, dt, false);
    SpectrumEstimator estimator = estimator().spacing(scales.spacing());
    if (source == Source.AUTOCORRELATION && input.selection() != null) {
      Job.current().warn("The selection is ignored for an autocorrelation; order limits the lags.");
    }
    Grid selection =
        input.selection() == null
            ? null
            : Grid.wrap(input.selection(), input.width(), input.height());
    Signal spectra =
        each(input, dims)
            .newGeometry()
            .map(
                block -> {
                  PowerSpectrum spectrum =
                      source == Source.DATA
                          ? estimator.estimate(block.grid(), selection)
                          : estimator.fromAutocorrelation(block.grid());
                  describe(spectrum, block, scales);
                  return Grid.of(spectrum.density());
                });
    output = scales.asSpectrum(spectra);
    report.put("unit", scales.unit(0));
  }

  private SpectrumEstimator estimator() {
    SpectrumEstimator e = SpectrumEstimator.of(method).overlap(overlap).support(support).lags(lags);
    e = order == null ? e : e.order(order);
    e = size == null ? e : e.blocks(size);
    e = grid == null ? e : e.grid(grid);
    e = loading == null ? e : e.loading(loading);
    return window == Taper.AUTO ? e : e.window(WindowType.valueOf(window.name()).window());
  }

  private void describe(PowerSpectrum spectrum, Block block, Scales scales) {
    Report details = spectrum.details();
    details.values().keySet().forEach(key -> block.report().copy(key, details));
    List<Peak> peaks = spectrum.peaks(max_peaks);
    block
        .report()
        .put("total_power", spectrum.totalPower())
        .put("peaks", peaks.stream().map(this::row).collect(Collectors.toList()));
    if (block.index() == 0) {
      plot = new Figure("Power spectrum of " + input, f -> draw(f, spectrum, peaks, scales));
      radial = show_profiles ? spectrum.radialProfile() : null;
      angular = show_profiles ? spectrum.angularProfile() : null;
    }
  }

  private Report row(Peak peak) {
    Report row = new Report();
    double squared = 0;
    for (int d = 0; d < dims.axes().size(); d++) {
      Axis axis = dims.axes().get(d);
      row.put("f" + Names.of(axis), peak.frequency(d));
      squared += axis == Axis.T ? 0 : Math.pow(peak.frequency(d), 2);
    }
    return row.put("period", 1 / Math.sqrt(squared))
        .put("angle", peak.angle())
        .put("power", peak.power());
  }

  private static void draw(Figure figure, PowerSpectrum spectrum, List<Peak> peaks, Scales scales) {
    String per = " (cycles/" + scales.unit(0) + ")";
    List<Peak> strong =
        peaks.stream()
            .filter(peak -> peak.power() > peaks.get(0).power() / 10)
            .collect(Collectors.toList());
    Panel map =
        Views.spectrum(figure, spectrum, 1, "fx" + per, "fy (cycles/" + scales.unit(1) + ")")
            .add(
                Panel.Style.RINGS,
                "",
                strong.stream().mapToDouble(peak -> peak.frequency(0)).toArray(),
                strong.stream().mapToDouble(peak -> peak.frequency(1)).toArray());
    if (scales.sampling(0).spacing() == scales.sampling(1).spacing()) {
      map.equalScales();
    }
    Table rings = spectrum.radialProfile();
    figure
        .panel("Radial profile", "Frequency" + per, "Mean density")
        .line("", rings.column("frequency"), rings.column("density"))
        .logY();
    Table wedges = spectrum.angularProfile();
    figure
        .panel("Angular profile", "Angle (degrees)", "Power per degree")
        .line("", wedges.column("angle"), wedges.column("power"))
        .xRange(0, 180);
  }
}
