package org.mdsp.command.restore;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.mdsp.cepstrum.CepstrumFrame;
import org.mdsp.fourier.internal.FastLength;
import org.mdsp.signal.Axis;
import org.mdsp.signal.InputException;
import org.mdsp.signal.Signal;
import org.mdsp.signal.internal.Grid;
import org.mdsp.signal.internal.Names;
import org.mdsp.signal.internal.Origin;

/** What a cepstrum remembers of its image, in properties that survive saving. */
final class CepstrumRecord {
  static final String PAD_HELP =
      "The cepstrum is so many times the image's size, against aliasing. auto is 1, but for the"
          + " complex cepstrum 2 and at least 128 pixels.";
  static final String WEIGHT_HELP =
      "Multiplies the image by weight^(x + y), which moves zeros of its spectrum away. It is undone"
          + " by the inverse, and suits small arrays.";

  private static final String PREFIX = Signal.CONTENT + "cepstrum.";
  private static final int LEAST_COMPLEX = 128;

  private final Signal cepstrum;

  /** Refuses an image that is no cepstrum. */
  CepstrumRecord(Signal cepstrum) {
    this.cepstrum = cepstrum;
    if (!field("size")
        .equals(Names.size(cepstrum.width(), cepstrum.height(), cepstrum.planeCount()))) {
      throw new InputException(
          "%s was made as a cepstrum of %s; use lifter instead of cropping or splitting it.",
          cepstrum, field("size"));
    }
  }

  static boolean exists(Signal signal) {
    return signal.property(PREFIX + "kind") != null;
  }

  /** The length of a cepstrum along an axis of the image; the factor may be null. */
  static int length(int n, Double pad, boolean complex) {
    if (n == 1 || pad == null && !complex) {
      return n;
    }
    return pad == null
        ? FastLength.atLeast(Math.max(LEAST_COMPLEX, 2L * n))
        : (int) Math.min(Grid.MAX_LENGTH, Math.ceil(pad * n));
  }

  /** Marks a result as the cepstrum of an image, with a frame for each plane. */
  static Signal write(
      Signal result, Signal image, CepstrumCommand.Kind kind, List<CepstrumFrame> frames) {
    CepstrumFrame first = frames.get(0);
    return Origin.set(result, new int[] {result.width() / 2, result.height() / 2})
        .withSampling(Axis.X, image.sampling(Axis.X).withOrigin(result.width() / 2))
        .withSampling(Axis.Y, image.sampling(Axis.Y).withOrigin(result.height() / 2))
        .withProperty(PREFIX + "kind", Names.of(kind))
        .withProperty(
            PREFIX + "size", Names.size(result.width(), result.height(), result.planeCount()))
        .withProperty(
            PREFIX + "image",
            first.width()
                + " "
                + first.height()
                + " "
                + first.weight()
                + " "
                + image.sampling(Axis.X).origin()
                + " "
                + image.sampling(Axis.Y).origin())
        .withProperty(PREFIX + "origin", image.property("origin"))
        .withProperty(
            PREFIX + "phase",
            frames.stream()
                .map(f -> f.sign() + " " + f.delayX() + " " + f.delayY())
                .collect(Collectors.joining(" ")));
  }

  CepstrumCommand.Kind kind() {
    return Names.choice(CepstrumCommand.Kind.class, field("kind"), "kind of cepstrum");
  }

  /** The frame of each plane. */
  CepstrumFrame[] frames() {
    double[] image = numbers("image", 5);
    double[] phase = numbers("phase", 3 * cepstrum.planeCount());
    CepstrumFrame[] frames = new CepstrumFrame[cepstrum.planeCount()];
    Arrays.setAll(
        frames,
        p ->
            new CepstrumFrame(
                (int) image[0],
                (int) image[1],
                (int) phase[3 * p],
                (int) phase[3 * p + 1],
                (int) phase[3 * p + 2],
                image[2]));
    return frames;
  }

  /** Gives an inverse's result the origins of the image. */
  Signal restore(Signal result) {
    double[] image = numbers("image", 5);
    return result
        .withSampling(Axis.X, result.sampling(Axis.X).withOrigin(image[3]))
        .withSampling(Axis.Y, result.sampling(Axis.Y).withOrigin(image[4]))
        .withProperty("origin", cepstrum.property(PREFIX + "origin"));
  }

  /** Marks new values as the same cepstrum. */
  Signal copyTo(Signal result) {
    Signal marked = result;
    for (String key : cepstrum.properties().keySet()) {
      marked = key.startsWith(PREFIX) ? marked.withProperty(key, cepstrum.property(key)) : marked;
    }
    return marked;
  }

  private double[] numbers(String name, int count) {
    try {
      double[] numbers =
          Arrays.stream(field(name).split(" ")).mapToDouble(Double::parseDouble).toArray();
      if (numbers.length == count) {
        return numbers;
      }
    } catch (NumberFormatException e) {
      throw notACepstrum();
    }
    throw notACepstrum();
  }

  private String field(String name) {
    String value = cepstrum.property(PREFIX + name);
    if (value == null) {
      throw notACepstrum();
    }
    return value;
  }

  private InputException notACepstrum() {
    return new InputException(
        "%s is no cepstrum, or has lost its Info; make one with cepstrum and save it as TIFF.",
        cepstrum);
  }
}
