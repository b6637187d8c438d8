package org.mdsp.convolve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mdsp.testing.Images.assertClose;
import static org.mdsp.testing.Images.noise;
import static org.mdsp.testing.Images.row;
import static org.mdsp.testing.Images.samples;

import ij.plugin.filter.Convolver;
import ij.process.FloatProcessor;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.mdsp.io.ImageFiles;
import org.mdsp.signal.Axis;
import org.mdsp.signal.Boundary;
import org.mdsp.signal.InputException;
import org.mdsp.signal.Report;
import org.mdsp.signal.SampleType;
import org.mdsp.signal.Sampling;
import org.mdsp.signal.Signal;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Names;
import org.mdsp.signal.internal.Origin;
import org.mdsp.testing.Commands;

class ConvolveCommandTest {
  private static final Kernel CUBE_TAPS =
      Kernel.of(new double[] {1, 2, 3, 5, 0, -1, 2, 7, 4, 1, 1, 1}, 2, 2, 3);

  @TempDir Path folder;

  private static Signal convolve(String options, Signal input) {
    return Commands.apply("convolve", options, input);
  }

  private static Grid numbers(String text) {
    return row(Arrays.stream(text.split(" ")).mapToDouble(Double::parseDouble).toArray());
  }

  private String file(String name, Signal signal) {
    ImageFiles.write(signal, folder.resolve(name).toFile());
    return "kernel=[" + folder.resolve(name) + "]";
  }

  private String cube() {
    return file("cube.tif", CUBE_TAPS.toSignal());
  }

  @ParameterizedTest
  @CsvSource({
    "0 0 1 0 0, kernel=[1 2 3], 0 1 2 3 0",
    "0 0 1 0 0, kernel=[1 2 3] correlate=true, 0 3 2 1 0",
    "0 0 1 0 0, kernel=[1 2], 0 1 2 0 0",
    "0 0 1 0 0, kernel=[1 2] origin=0, 0 0 1 2 0",
    "0 0 1 0 0, kernel=[1 2] correlate=true, 0 0 2 1 0",
    "0 0 4 0 0, kernel=[1 3] normalize=true, 0 1 3 0 0",
    "1 2 3 4 5, kernel=[1 1 1 1 1] boundary=zero, 6 10 15 14 12",
    "1 2 3 4 5, kernel=[1 1 1 1 1] boundary=replicate, 8 11 15 19 22",
    "1 2 3 4 5, kernel=[1 1 1 1 1], 9 11 15 19 21",
    "1 2 3 4 5, kernel=[1 1 1 1 1] boundary=mirror-single, 11 12 15 18 19",
    "1 2 3 4 5, kernel=[1 1 1 1 1] boundary=periodic, 15 15 15 15 15",
    "1 2 3, kernel=[1 2] extent=full boundary=zero, 1 4 7 6",
    "1 2 3, kernel=[1 2] extent=valid, 4 7",
    "0 0 60000 0 0, kernel=[-1 3 -1], 0 -60000 180000 -60000 0"
  })
  void givesKnownAnswersByEveryMethod(String input, String options, String expected) {
    Signal image = Signal.of(numbers(input)).withSampleType(SampleType.UINT16);
    for (ConvolutionMethod method : ConvolutionMethod.values()) {
      Signal result = convolve(options + " method=" + Names.of(method), image);
      assertClose(result, numbers(expected), method == ConvolutionMethod.AUTO ? 0 : 1e-6);
    }
  }

  @ParameterizedTest
  @EnumSource(ConvolutionMethod.class)
  void oneMissingPixelStaysOne(ConvolutionMethod method) {
    Grid ones = Grid.create(9, 9).fill(1);
    ones.plane(0)[31] = Float.NaN;
    String options = "kernel=[1 1 1; 1 1 1; 1 1 1] normalize=true method=" + Names.of(method);
    var command = Commands.run("convolve", options, Signal.of(ones));
    assertClose(Commands.output(command), ones, 0);
    assertThat(command.report().number("nan_pixels")).isEqualTo(1);
  }

  @Test
  void laysALineAlongTheNamedAxis() {
    Signal x = Signal.of(noise(1, 9, 8));
    Kernel h = Kernel.of(1, 2, 5).withOrigin(0);
    for (String taps : new String[] {"kernel=[1 2 5] origin=0", "kernel=[1; 2; 5] origin=0"}) {
      assertClose(convolve(taps + " dims=x", x), Convolution.with(h).apply(x), 1e-6);
      assertClose(convolve(taps + " dims=y", x), Convolution.with(h.along(1)).apply(x), 1e-6);
    }
  }

  @Test
  void aVolumeKernelImpliesXyzAndKeepsChannelsAndFramesApart() {
    Grid all = noise(2, 6, 5, 2, 4, 3);
    Signal result = convolve(cube(), Signal.of(all));
    Kernel alongZ = CUBE_TAPS.along(0, 1, 3);
    assertClose(result, Convolution.with(alongZ).apply(all), 1e-6);
    Kernel alongT = CUBE_TAPS.along(0, 1, 4);
    assertClose(
        convolve("kernel=[" + folder.resolve("cube.tif") + "] dims=xyt", Signal.of(all)),
        Convolution.with(alongT).apply(all),
        1e-6);
  }

  @Test
  void aFourDimensionalKernelImpliesXyzt() {
    Grid x = noise(3, 5, 4, 3, 4);
    Kernel h = Kernel.of(noise(4, 2, 3, 2, 3));
    assertClose(
        samples(convolve(file("h.tif", h.toSignal()), Signal.of(x))),
        PlainLoops.convolve(x, h, Boundary.MIRROR, Extent.SAME),
        1e-5);
  }

  @Test
  void usesTheStoredOriginUnlessGivenAnother() {
    String kernel = file("causal.tif", Kernel.of(1, 2, 3).withOrigin(0).toSignal());
    Signal impulse = Signal.of(row(0, 0, 1, 0, 0));
    assertClose(convolve(kernel, impulse), row(0, 0, 1, 2, 3), 0);
    assertClose(convolve(kernel + " origin=2,0", impulse), row(1, 2, 3, 0, 0), 0);
  }

  @Test
  void positionsKeepTheirCoordinatesAfterFullAndValid() {
    Signal x = Signal.of(noise(5, 10, 8)).withSampling(Axis.X, new Sampling(0.2, "mm", 3));
    String kernel = "kernel=[1 2 3 4; 5 6 7 9] origin=1,0";
    Signal same = convolve(kernel, x);
    assertThat(same.sampling(Axis.X)).isEqualTo(x.sampling(Axis.X));
    for (String extent : new String[] {"full", "valid"}) {
      Signal result = convolve(kernel + " extent=" + extent, x);
      int dx = (int) result.sampling(Axis.X).origin() - 3;
      int dy = (int) result.sampling(Axis.Y).origin();
      assertThat(result.sampling(Axis.X).spacing()).isEqualTo(0.2);
      assertThat(Grid.of(result).get(5 + dx, 4 + dy)).isEqualTo(Grid.of(same).get(5, 4));
      assertThat(Origin.of(result)).containsExactly(5 + dx, 4 + dy);
    }
  }

  @Test
  void aFullResultServesAsTheKernelOfTheCascade() {
    Kernel a = Kernel.of(noise(6, 4, 2));
    Kernel b = Kernel.of(noise(7, 2, 6)).withOrigin(0, 5);
    Signal both =
        convolve(file("b.tif", b.toSignal()) + " extent=full boundary=zero", a.toSignal());
    Signal x = Signal.of(noise(8, 15, 14));
    Convolution first = Convolution.with(a).boundary(Boundary.PERIODIC);
    assertClose(
        convolve(file("both.tif", both) + " boundary=periodic", x),
        Convolution.with(b).boundary(Boundary.PERIODIC).apply(first.apply(x)),
        1e-5);
  }

  @Test
  void canGiveTheResultOfImageJsConvolve() {
    Grid x = noise(13, 11, 9);
    FloatProcessor theirs = new FloatProcessor(11, 9, x.plane(0).clone());
    new Convolver().convolve(theirs, new float[] {1, 2, 3, 0, 5, 0, 7, 0, -1}, 3, 3);
    String options = "kernel=[1 2 3; 0 5 0; 7 0 -1] correlate=true normalize=true";
    assertClose(
        convolve(options + " boundary=replicate", Signal.of(x)),
        Grid.wrap((float[]) theirs.getPixels(), 11, 9),
        1e-6);
  }

  @Test
  void reportsWhatRan() {
    Signal x = Signal.of(noise(9, 20, 20));
    Report report = Commands.run("convolve", "kernel=[1 2; 3 4; 5 7] method=fft", x).report();
    assertThat(report.values())
        .containsEntry("method", "fft")
        .containsEntry("kernel_size", "2x3")
        .containsEntry("kernel_origin", "1,1")
        .containsEntry("kernel_sum", 22.0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "kernel=[1 -1] normalize=true | sums to zero",
        "kernel=[1 2; 3 4] method=separable | not a product",
        "kernel=[1 2; 3 4] dims=x | one row or column",
        "kernel=[1 2; 3 4] origin=1 | such as 1,1",
        "kernel=[1 2; 3 4] origin=1,1,1 | such as 1,1",
        "kernel=[1 2; 3 4] origin=2000000000,0 | keep it within",
        "kernel=[1 1 1 1 1 1] extent=valid | does not fit",
        "kernel=[1 NaN 1] | finite"
      })
  void refusesWithTheCause(String options, String cause) {
    assertThatThrownBy(() -> convolve(options, Signal.of(noise(10, 5, 5))))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void refusesAColourKernelAndSlicesAgainstFrames() {
    Signal movie = Signal.of(noise(11, 5, 5, 1, 4));
    assertThatThrownBy(() -> convolve(cube(), movie)).hasMessageContaining("dims=xyt");
    String colour = file("colour.tif", Signal.of(noise(12, 3, 3, 3, 1, 1)));
    assertThatThrownBy(() -> convolve(colour, movie)).hasMessageContaining("3 channels");
  }
}
