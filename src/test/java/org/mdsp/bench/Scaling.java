package org.mdsp.bench;

import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.regex.Pattern;
import org.mdsp.command.internal.Catalog;
import org.mdsp.command.internal.CommandType;
import org.mdsp.signal.Job;
import org.mdsp.signal.Signal;
import org.mdsp.testing.Commands;

/**
 * Prints the time and the peak heap of every command at a usual size and at ten times the pixels.
 * The argument is a regular expression that picks commands.
 */
public final class Scaling {
  private static final String PSF =
      "psf=[1 4 6 4 1;4 16 24 16 4;6 24 36 24 6;4 16 24 16 4;1 4 6 4 1]";
  private static final String SCENE =
      "test-image type=shepp-logan width=SIDE height=SIDE amplitude=100 offset=20 noise=2";

  /** A command that is not listed runs with its defaults on 1024x1024. */
  private static final List<Work> SPECIAL =
      List.of(
          new Work(1024, "apply-filter numerator=[1 1;1 1] denominator=[1 -0.3;-0.3 0.1]"),
          new Work(1024, "fft | inverse-fft"),
          new Work(1024, "correlate method=auto"),
          new Work(1024, "to-hex | from-hex"),
          new Work(1024, "import-hex layout=odd-rows"),
          new Work(1024, "to-hex | export-hex"),
          new Work(256, "to-hex | show-hex size=6"),
          new Work(512, "blur " + PSF + " | deconvolve iterations=20 tolerance=0 " + PSF),
          new Work(1024, "blur " + PSF),
          new Work(512, "cepstral-deconvolve blur=defocus min_confidence=0"),
          new Work(256, "extrapolate margin=8 iterations=20"),
          new Work(256, "retrieve-phase source=image iterations=20"),
          new Work(512, "cepstrum"),
          new Work(512, "cepstrum | inverse-cepstrum"),
          new Work(512, "lifter"),
          new Work(512, "beamform velocity=2 angle=60 dx=1 dt=1"),
          new Work(512, "migrate velocity=1 dx=1 dt=1"),
          new Work(256, "test-image type=sinogram width=SIDE height=SIDE | reconstruct"),
          new Work(256, "project views=SIDE"),
          new Work(1024, "test-image width=SIDE height=SIDE"));

  /** These read a filter or a few lags, whose size is not that of an image. */
  private static final List<String> UNSIZED =
      List.of("inspect-filter", "stabilize", "spectral-factor", "test-extendibility");

  private Scaling() {}

  /** Commands joined by bars. The last is measured, and the others make its input. */
  private record Work(int side, String line) {
    String name() {
      return line.substring(line.lastIndexOf('|') + 1).trim().split(" ")[0];
    }

    Runnable at(int size) {
      String[] steps = (SCENE + "|" + line).replace("SIDE", "" + size).split("\\|");
      Signal image = null;
      for (int i = 0; i < steps.length - 1; i++) {
        image = apply(steps[i], image);
      }
      Signal input = Catalog.find(name()).input() == null ? null : image;
      return () -> apply(steps[steps.length - 1], input);
    }

    private static Signal apply(String step, Signal image) {
      String[] words = (step.trim() + " ").split(" ", 2);
      Signal input = Catalog.find(words[0]).input() == null ? null : image;
      return Job.current()
          .onWarning(none -> {})
          .run(() -> Commands.apply(words[0], words[1], input));
    }
  }

  /** Prints the table. */
  public static void main(String[] words) {
    Pattern chosen = Pattern.compile(words.length > 0 ? words[0] : "");
    System.out.println("| Command | Sides | Time (ms) | Growth | Peak heap (MiB) |");
    System.out.println("|---|--:|--:|--:|--:|");
    for (CommandType type : Catalog.all()) {
      Work work = SPECIAL.stream().filter(w -> w.name().equals(type.name())).findAny().orElse(null);
      boolean readsImage =
          type.input() != null && type.input().isRequired() && !UNSIZED.contains(type.name());
      if (chosen.matcher(type.name()).find() && (work != null || readsImage)) {
        print(work != null ? work : new Work(1024, type.name()));
      }
    }
  }

  private static void print(Work work) {
    // 405/128 is the square root of ten to 0.06%, and keeps the sides fast lengths for the FFT.
    int large = work.side * 405 / 128;
    // The large size comes first, so that the small one meets code that is as well compiled.
    Cost ten = Cost.of(work, large);
    Cost one = Cost.of(work, work.side);
    System.out.printf(
        Locale.ROOT,
        "| `%s` | %d, %d | %.1f, %.0f | %.1f× | %.0f, %.0f |%n",
        work.name(),
        work.side,
        large,
        one.millis,
        ten.millis,
        ten.millis / one.millis,
        one.mebibytes,
        ten.mebibytes);
  }

  /** The median time, and the most that was alive at once, input and result included. */
  private record Cost(double millis, double mebibytes) {
    static Cost of(Work work, int side) {
      long idle = liveBytes();
      Runnable call = work.at(side);
      double millis = medianMillis(call);
      CompletableFuture<Void> running =
          CompletableFuture.runAsync(
              () -> {
                for (int i = 0; i < Math.min(5, 200 / millis); i++) {
                  call.run();
                }
              });
      long peak = 0;
      while (!running.isDone()) {
        LockSupport.parkNanos((long) (1e6 * millis / 12));
        peak = Math.max(peak, liveBytes());
      }
      running.join();
      return new Cost(millis, (peak - idle) / 0x1p20);
    }

    /** Of the later half of at least two calls, and of as many as fit in half a second. */
    private static double medianMillis(Runnable call) {
      double[] times = new double[1000];
      int count = 0;
      for (double total = 0; count < 2 || total < 500 && count < times.length; count++) {
        long start = System.nanoTime();
        call.run();
        times[count] = (System.nanoTime() - start) / 1e6;
        total += times[count];
      }
      Arrays.sort(times, count / 2, count);
      return times[(count / 2 + count - 1) / 2];
    }

    private static long liveBytes() {
      System.gc();
      return ManagementFactory.getMemoryPoolMXBeans().stream()
          .filter(pool -> pool.getType() == MemoryType.HEAP)
          .map(MemoryPoolMXBean::getCollectionUsage)
          .mapToLong(usage -> usage.getUsed())
          .sum();
    }
  }
}
