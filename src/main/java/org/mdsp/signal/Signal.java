package org.mdsp.signal;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import net.imglib2.AbstractInterval;
import net.imglib2.Interval;
import net.imglib2.RandomAccess;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.FloatType;
import org.mdsp.signal.internal.Grid;

/**
 * An image with its axes and metadata: what commands take and give. Immutable.
 *
 * <p>As an ImgLib2 image it has x and y, then those of channel, z and t that hold more than one
 * sample. Reading it that way loads every plane; {@link #plane} loads one.
 */
public final class Signal extends AbstractInterval implements RandomAccessibleInterval<FloatType> {
  /** Properties with this prefix describe the sample values, and are dropped when those change. */
  public static final String CONTENT = "content.";

  private final int width;
  private final int height;
  private final int channels;
  private final int slices;
  private final int frames;
  private final Planes planes;
  private final Metadata metadata;
  private Grid loaded;

  /** Everything but the samples. Changed only between its copy and its first use. */
  private static final class Metadata {
    private String title = "Image";
    private String info = "";
    private SampleType type = SampleType.FLOAT32;
    private Sampling[] sampling = Collections.nCopies(4, Sampling.PIXELS).toArray(new Sampling[4]);
    private Map<Integer, Display> displays = new HashMap<>();
    private SortedMap<String, String> properties = new TreeMap<>();
    private float[] selection;

    private Metadata copy() {
      Metadata copy = new Metadata();
      copy.title = title;
      copy.info = info;
      copy.type = type;
      copy.sampling = sampling.clone();
      copy.displays = new HashMap<>(displays);
      copy.properties = new TreeMap<>(properties);
      copy.selection = selection;
      return copy;
    }
  }

  private Signal(int width, int height, int c, int z, int t, Planes planes, Metadata metadata) {
    super(
        LongStream.concat(LongStream.of(width, height), LongStream.of(c, z, t).filter(n -> n > 1))
            .toArray());
    Grid.checkSize(width, height, c, z, t);
    this.width = width;
    this.height = height;
    this.channels = c;
    this.slices = z;
    this.frames = t;
    this.planes = planes;
    this.metadata = metadata;
  }

  /** A signal whose planes are fetched when they are needed. */
  public static Signal of(int width, int height, int channels, int slices, int frames, Planes p) {
    return new Signal(width, height, channels, slices, frames, p, new Metadata());
  }

  /**
   * Wraps an image whose axes are x, y, z, t, or with five of them x, y, channel, z, t. Planar
   * float images are not copied.
   */
  public static Signal of(RandomAccessibleInterval<? extends RealType<?>> image) {
    if (image instanceof Signal) {
      return (Signal) image;
    }
    int n = image.numDimensions();
    if (n > 5) {
      throw new InputException("The image has %d axes; reduce it to x, y, channel, z and t.", n);
    }
    Grid g = Grid.of(image);
    return n == 5
        ? of(g.width(), g.height(), g.size(2), g.size(3), g.size(4), g::plane)
        : of(g.width(), g.height(), 1, g.size(2), g.size(3), g::plane);
  }

  /**
   * Joins signals of one size channel by channel: the first channel of each, then the second of
   * each. The metadata is the first signal's, without its colours.
   */
  public static Signal interleave(List<Signal> parts) {
    Signal[] all = parts.toArray(new Signal[0]);
    Signal first = all[0];
    int n = all.length;
    for (Signal part : all) {
      if (!Arrays.equals(part.shape(), first.shape())) {
        throw new InputException("%s and %s must have one size to be joined.", first, part);
      }
    }
    Planes joined =
        new Planes() {
          @Override
          public float[] get(int index) {
            return all[index % n].plane(index / n);
          }

          @Override
          public float[] get(int index, int from, int count) {
            return all[index % n].samples(index / n, from, count);
          }
        };
    return first.withPlanes(
        first.width, first.height, first.channels * n, first.slices, first.frames, joined);
  }

  /** The number of columns. */
  public int width() {
    return width;
  }

  /** The number of rows. */
  public int height() {
    return height;
  }

  /** The number of channels; three for RGB. */
  public int channels() {
    return channels;
  }

  /** The number of samples along z. */
  public int slices() {
    return slices;
  }

  /** The number of samples along t. */
  public int frames() {
    return frames;
  }

  /** The number of samples along an axis. */
  public int size(Axis axis) {
    return new int[] {width, height, slices, frames}[axis.ordinal()];
  }

  /** Channels times slices times frames. */
  public int planeCount() {
    return channels * slices * frames;
  }

  /** One plane, in the order of {@link Planes#get}. Never write to it. */
  public float[] plane(int index) {
    return planes.get(index);
  }

  /** One plane; all three count from zero. Never write to it. */
  public float[] plane(int channel, int slice, int frame) {
    return plane(channel + channels * (slice + slices * frame));
  }

  /** A copy of part of a plane, which need not fit in memory as a whole. */
  public float[] samples(int index, int from, int count) {
    return planes.get(index, from, count);
  }

  /** A view of one channel, counted from zero. */
  public Signal channel(int channel) {
    return withPlanes(width, height, 1, slices, frames, i -> plane(i * channels + channel))
        .withDisplay(0, display(channel));
  }

  /**
   * New samples under this signal's title, info, calibration and geometric properties. The result
   * is 32-bit, has no selection, and keeps colours (not display ranges) if it has as many channels.
   */
  public Signal withPlanes(int w, int h, int c, int z, int t, Planes samples) {
    Metadata next = metadata.copy();
    next.type = SampleType.FLOAT32;
    next.selection = null;
    next.properties.keySet().removeIf(key -> key.startsWith(CONTENT));
    next.displays.replaceAll((channel, display) -> display.withRange(Double.NaN, Double.NaN));
    if (c != channels) {
      next.displays.clear();
    }
    return new Signal(w, h, c, z, t, samples, next);
  }

  /** Other slices or frames of the same kind as these, under all of this signal's metadata. */
  public Signal withSameContent(int z, int t, Planes samples) {
    return new Signal(width, height, channels, z, t, samples, metadata);
  }

  /** The window title or file name. */
  public String title() {
    return metadata.title;
  }

  /** With another title. */
  public Signal withTitle(String title) {
    return with(next -> next.title = title);
  }

  /** Free text: ImageJ's Info, which ends with the lines that made the image. */
  public String info() {
    return metadata.info;
  }

  /** With other free text. */
  public Signal withInfo(String info) {
    return with(next -> next.info = info);
  }

  /** How the samples were, or are to be, stored. */
  public SampleType sampleType() {
    return metadata.type;
  }

  /** To be stored as another type; samples are rounded and clipped when that happens. */
  public Signal withSampleType(SampleType type) {
    return with(next -> next.type = type);
  }

  /** The calibration of an axis. */
  public Sampling sampling(Axis axis) {
    return metadata.sampling[axis.ordinal()];
  }

  /** With one axis calibrated anew. */
  public Signal withSampling(Axis axis, Sampling sampling) {
    return with(next -> next.sampling[axis.ordinal()] = sampling);
  }

  /** How a channel is shown. */
  public Display display(int channel) {
    return metadata.displays.getOrDefault(channel, Display.AUTO);
  }

  /** With one channel shown differently. */
  public Signal withDisplay(int channel, Display display) {
    return with(next -> next.displays.put(channel, display));
  }

  /** What later commands need to know, such as an origin or a lattice. It is saved in TIFFs. */
  public SortedMap<String, String> properties() {
    return Collections.unmodifiableSortedMap(metadata.properties);
  }

  /** One property, or null. */
  public String property(String key) {
    return metadata.properties.get(key);
  }

  /** With a property set, or removed if the value is null. */
  public Signal withProperty(String key, String value) {
    return with(next -> next.properties.compute(key, (k, old) -> value));
  }

  /** The user's selection as a plane, 1 inside and 0 outside, or null. Never write to it. */
  public float[] selection() {
    return metadata.selection;
  }

  /** With a selection, or with none if the mask is null. */
  public Signal withSelection(float[] mask) {
    if (mask != null && mask.length != width * height) {
      throw new InputException(
          "The selection must be as large as the image, %dx%d.", width, height);
    }
    return with(next -> next.selection = mask);
  }

  private Signal with(Consumer<Metadata> change) {
    Metadata next = metadata.copy();
    change.accept(next);
    return new Signal(width, height, channels, slices, frames, planes, next);
  }

  private int[] shape() {
    return new int[] {width, height, channels, slices, frames};
  }

  @Override
  public synchronized RandomAccess<FloatType> randomAccess() {
    if (loaded == null) {
      loaded = Grid.stored(this);
    }
    return loaded.randomAccess();
  }

  @Override
  public RandomAccess<FloatType> randomAccess(Interval interval) {
    return randomAccess();
  }

  @Override
  public FloatType getType() {
    return new FloatType();
  }

  @Override
  public String toString() {
    return title();
  }
}
