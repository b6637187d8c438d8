package org.mdsp.signal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mdsp.testing.Images.row;
import static org.mdsp.testing.Images.samples;

import java.util.List;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.stream.IntStream;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.view.Views;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mdsp.signal.internal.Block;
import org.mdsp.signal.internal.Blocks;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Missing;
import org.mdsp.signal.internal.Parallel;
import org.mdsp.testing.Images;

class BlocksTest {
  private final Signal hyperstack = Signal.of(Images.noise(1, 4, 3, 2, 3, 5));

  @ParameterizedTest
  @CsvSource({"X,30", "XY,30", "XYZ,10", "XYT,6", "XYZT,2"})
  void blocksCoverAHyperstackAndComeBackInPlace(Dims dims, int count) {
    Blocks blocks = new Blocks(hyperstack, dims, new Report());
    Signal copy = blocks.map(Block::grid);
    assertThat(blocks.count()).isEqualTo(count);
    assertThat(samples(copy)).isEqualTo(samples(hyperstack));
    assertThat(copy.plane(7)).isNotSameAs(hyperstack.plane(7));
  }

  @Test
  void aVolumeAlongTimeHoldsOneChannelAndSlice() {
    new Blocks(hyperstack, Dims.XYT, new Report())
        .forEach(
            block ->
                assertThat(block.grid().plane(3))
                    .isSameAs(hyperstack.plane(block.channel(), block.slice(), 3)));
  }

  @Test
  void onlyValuesThatAllPlanesShareStandAtTheTop() {
    Report report = new Report();
    new Blocks(hyperstack, Dims.XYZT, report)
        .forEach(block -> block.report().put("same", 1).put("own", block.channel()));
    assertThat(report.values()).containsOnlyKeys("same", "planes", "nan_pixels");
    assertThat(report.rows("planes").get(1).values())
        .containsEntry("channel", 2L)
        .containsEntry("own", 1L);
  }

  @Test
  void aMovieIsNotTakenForAStack() {
    Signal movie = Signal.of(Images.noise(1, 4, 3, 1, 5));
    assertThatThrownBy(() -> new Blocks(movie, Dims.XYZ, new Report()))
        .hasMessageContaining("dims=xyt");
  }

  @Test
  void interleavingUndoesSplittingByChannel() {
    Signal joined = Signal.interleave(List.of(hyperstack.channel(0), hyperstack.channel(1)));
    assertThat(samples(joined)).isEqualTo(samples(hyperstack));
  }

  @Test
  void gapsAreFilledFromTheRimInwardsAndComeBack() {
    double nan = Double.NaN;
    Missing missing = Missing.of(row(2, nan, Double.NEGATIVE_INFINITY, nan, 6));
    assertThat(samples(missing.filled())).containsExactly(2, 2, 4, 6, 6);
    assertThat(missing.count()).isEqualTo(3);
    assertThat(samples(missing.restore(row(1, 1, 1, 1, 1))))
        .isEqualTo(new double[] {1, nan, nan, nan, 1});
  }

  @Test
  void gapsAreNotFilledAcrossAnAxisThatIsNotNamed() {
    Grid lines = Images.plane(2, 2, (x, y) -> y == 0 ? 7 : x == 0 ? Double.NaN : 3);
    assertThat(Missing.of(lines, new boolean[] {true, false}).filled().get(0, 1)).isEqualTo(3);
  }

  @Test
  void aGapIsFoundAtAnyPlaceOfALargeImage() {
    Grid grid = Grid.create(1021, 300, 2).fill(Float.MAX_VALUE);
    assertThat(Missing.any(grid)).isFalse();
    for (int at : new int[] {0, 2047, 2048, 262143, 262144, 1021 * 300 - 1}) {
      grid.plane(1)[at] = Float.NaN;
      assertThat(Missing.any(grid)).as("at %d", at).isTrue();
      grid.plane(1)[at] = 0;
    }
  }

  @ParameterizedTest
  @CsvSource({
    "MIRROR,2210 012 2100",
    "MIRROR_SINGLE,0121 012 1012",
    "REPLICATE,0000 012 2222",
    "PERIODIC,2012 012 0120"
  })
  void edgesExtendAsDocumented(Boundary boundary, String indices) {
    assertThat(IntStream.range(-4, 7).map(i -> '0' + boundary.index(i, 3)).toArray())
        .isEqualTo(indices.replace(" ", "").chars().toArray());
  }

  @Test
  void floatArraysAreSharedAndOtherImagesCopied() {
    float[] pixels = {1, 2, 3, 4, 5, 6};
    assertThat(Grid.of(ArrayImgs.floats(pixels, 3, 2)).plane(0)).isSameAs(pixels);
    assertThat(
            samples(Views.permute(ArrayImgs.unsignedBytes(new byte[] {1, 2, 3, -1}, 2, 2), 0, 1)))
        .containsExactly(1, 3, 2, 255);
  }

  @Test
  void parallelLoopsVisitEachIndexOnceAndPassOnFailures() {
    AtomicIntegerArray visits = new AtomicIntegerArray(1000);
    Parallel.ranges(
        1000, 7, (from, to) -> IntStream.range(from, to).forEach(visits::incrementAndGet));
    assertThat(IntStream.range(0, 1000).map(visits::get)).containsOnly(1);
    assertThatThrownBy(() -> Parallel.forEach(9, i -> Grid.create(8 - i)))
        .isInstanceOf(InputException.class);
  }

  @Test
  void anImageThatCannotFitIsRefusedWithTheAmount() {
    assertThatThrownBy(() -> Grid.create(16384, 16384, 1024)).hasMessageContaining("1048576 MiB");
  }
}
