package org.mdsp.command;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.mdsp.signal.Signal;
import org.mdsp.testing.Commands;
import org.mdsp.testing.Images;

class LeakTest {
  private static long heapAfter(int runs) {
    for (int run = 0; run < runs; run++) {
      Signal image = Signal.of(Images.noise(run, 128 + run % 7, 128));
      Commands.run("deconvolve", "psf=[1 2 1; 2 4 2; 1 2 1] iterations=2", image);
      Commands.run("fft", "", image);
    }
    System.gc();
    return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
  }

  /** Keeping one input from each run would add 6 MiB. */
  @Test
  void aHundredRunsLeaveTheHeapFlat() {
    long before = heapAfter(14);
    assertThat(heapAfter(100) - before).isLessThan(3 << 20);
  }
}
