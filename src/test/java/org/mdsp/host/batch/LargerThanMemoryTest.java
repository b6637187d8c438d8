package org.mdsp.host.batch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.File;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.mdsp.command.internal.Operation;
import org.mdsp.io.ImageFiles;
import org.mdsp.signal.Boundary;
import org.mdsp.signal.InputException;
import org.mdsp.signal.Signal;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Names;
import org.mdsp.signal.internal.Spill;
import org.mdsp.testing.Commands;
import org.mdsp.testing.Images;

/**
 * The paths through the disk give what the paths in memory give. The heap is only said to be small.
 */
class LargerThanMemoryTest {
  @TempDir File folder;

  private static Signal stack(int width, int height, int c, int z, int t) {
    Grid noise = Images.noise(1, width, height, c * z * t);
    noise.forEach(sample -> sample.set(sample.get() + 3));
    noise.plane(noise.planeCount() / 2)[width * (height / 2) + 3] = Float.NaN;
    // Not on a periodic seam, where a slab fills a gap from both sides and the whole from one.
    noise.plane(noise.planeCount() / 3)[width * 2] = Float.NaN;
    return Signal.of(width, height, c, z, t, noise::plane);
  }

  private String kernel(int... shape) {
    File file = new File(folder, "kernel.tif");
    ImageFiles.write(Signal.of(Images.noise(2, shape)), file);
    return "kernel=[" + file + "] ";
  }

  private void compare(
      String command, String options, Signal input, long heap, Consumer<Operation> check) {
    Operation inMemory = Commands.run(command, options, input);
    Signal expected = Commands.output(inMemory);
    Spill.within(
        folder,
        heap,
        () -> {
          Operation onDisk = Commands.run(command, options, input);
          Signal actual = Commands.output(onDisk);
          assertThat(actual.dimensionsAsLongArray()).isEqualTo(expected.dimensionsAsLongArray());
          assertThat(actual.properties()).isEqualTo(expected.properties());
          assertThat(onDisk.report().values()).containsAllEntriesOf(inMemory.report().values());
          Images.assertClose(actual, expected, 1e-5);
          check.accept(onDisk);
          return null;
        });
    assertThat(folder.list()).isSubsetOf("kernel.tif");
  }

  private static void usedSlabs(Operation command) {
    assertThat(command.report().number("slabs")).isGreaterThan(3);
  }

  @Test
  void planesStreamThroughTheDisk() {
    compare(
        "convolve",
        "kernel=[1 2 1]",
        stack(20, 10, 2, 30, 1),
        20_000,
        command ->
            assertThat(Commands.output(command).plane(0))
                .isNotSameAs(Commands.output(command).plane(0)));
  }

  @ParameterizedTest
  @EnumSource(Boundary.class)
  void slabsHonourEveryBoundaryAndExtent(Boundary boundary) {
    for (String rest :
        new String[] {"extent=same", "extent=full", "extent=valid", "origin=0,0,3"}) {
      String options = kernel(3, 2, 4) + rest + " boundary=" + Names.of(boundary);
      compare("convolve", options, stack(9, 40, 2, 37, 1), 70_000, LargerThanMemoryTest::usedSlabs);
    }
  }

  @Test
  void slabsServeFourAxesAndOneHugePlane() {
    compare(
        "convolve",
        kernel(2, 3, 3, 3),
        stack(5, 14, 1, 15, 16),
        100_000,
        LargerThanMemoryTest::usedSlabs);
    compare(
        "convolve", kernel(5, 5), stack(40, 200, 1, 1, 2), 40_000, LargerThanMemoryTest::usedSlabs);
  }

  @ParameterizedTest
  @CsvSource({"type=lowpass dims=xyz, 40, 2", "type=highpass keep_mean=true dims=xyt, 2, 40"})
  void filtersGoBySlabs(String options, int slices, int frames) {
    compare(
        "filter",
        options + " cutoff=0.2 size=7",
        stack(12, 30, 1, slices, frames),
        110_000,
        LargerThanMemoryTest::usedSlabs);
  }

  @ParameterizedTest
  @CsvSource({"sigma=1", "sigma=1 derivative=gradient", "sigma=1 derivative=laplacian"})
  void recursiveSmoothingGoesBySlabs(String options) {
    compare(
        "smooth",
        options + " dims=xyz",
        stack(8, 10, 1, 90, 1),
        110_000,
        LargerThanMemoryTest::usedSlabs);
  }

  @ParameterizedTest
  @CsvSource({
    "filter, method=iir cutoff=0.25 transition=0.3 attenuation=30 dims=xyz, 6, 400",
    "filter, method=iir type=highpass keep_mean=true cutoff=0.25 transition=0.3 attenuation=30, 2400, 1",
    "apply-filter, denominator=[1 -0.3; -0.4 0] boundary=zero, 2400, 1",
    "apply-filter, denominator=[1 -0.3; -0.4 0] boundary=periodic zero_phase=cascade, 2400, 1",
    "apply-filter, denominator=[1 -0.3; -0.4 0] boundary=replicate structure=direct-2, 2400, 1"
  })
  void recursiveFiltersGoBySlabs(String command, String options, int height, int slices) {
    compare(
        command, options, stack(8, height, 1, slices, 1), 300_000, LargerThanMemoryTest::usedSlabs);
  }

  @Test
  void aKernelTooDeepForAnySlabIsRefusedWithTheMemoryNeeded() {
    assertThatThrownBy(
            () ->
                compare(
                    "convolve", kernel(3, 21, 21), stack(9, 40, 1, 37, 1), 30_000, command -> {}))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("thinnest slab");
  }

  @ParameterizedTest
  @CsvSource({
    "dims=xy, 61, 50, 1, 2",
    "dims=y view=magnitude, 61, 50, 1, 1",
    "dims=xyz window=hann, 12, 11, 14, 2",
    "dims=xyt complex view=power, 40, 21, 1, 9",
    "dims=xyzt view=log, 6, 5, 7, 8"
  })
  void theTransformRunsOnDisk(String options, int width, int height, int slices, int frames) {
    compare(
        "fft",
        options,
        stack(width, height, 2, slices, frames),
        20_000,
        command -> assertThat(command.report().number("disk_passes")).isPositive());
  }

  @Test
  void andSoDoesItsInverse() {
    compare(
        "inverse-fft",
        "",
        Commands.apply("fft", "dims=xyz", stack(30, 21, 1, 9, 1)),
        20_000,
        command -> assertThat(command.report().number("disk_passes")).isEqualTo(2));
  }
}
