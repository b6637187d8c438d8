package org.mdsp.host.script;

import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.converter.Converters;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.integer.ShortType;
import net.imglib2.type.numeric.integer.UnsignedByteType;
import net.imglib2.type.numeric.integer.UnsignedShortType;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.util.Cast;
import net.imglib2.view.Views;
import org.mdsp.signal.Axis;
import org.mdsp.signal.InputException;
import org.mdsp.signal.SampleType;
import org.mdsp.signal.Sampling;
import org.mdsp.signal.Signal;
import org.scijava.Named;

/**
 * Reads any ImgLib2 image as a signal, with the axes and calibration of a {@code Dataset} or {@code
 * ImgPlus}. Those are read by reflection, because their library is not on Maven Central.
 */
final class Datasets {
  private static final List<String> ORDER = Arrays.asList("X", "Y", "Channel", "Z", "Time");
  private static final Axis[] AXES = {Axis.X, Axis.Y, null, Axis.Z, Axis.T};

  private Datasets() {}

  static Signal toSignal(RandomAccessibleInterval<?> image) {
    if (image instanceof Signal) {
      return (Signal) image;
    }
    Object sample = image.firstElement();
    if (!(sample instanceof RealType)) {
      throw new InputException(
          "The image holds %s; convert it to real numbers.", sample.getClass().getSimpleName());
    }
    RandomAccessibleInterval<FloatType> real =
        Converters.convert(
            image, (in, out) -> out.set(((RealType<?>) in).getRealFloat()), new FloatType());
    Signal signal;
    try {
      signal = calibrated(image, real);
    } catch (NoSuchMethodException plainImage) {
      signal = Signal.of(sample instanceof FloatType ? floats(image) : real);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
    String name = image instanceof Named ? ((Named) image).getName() : null;
    return signal.withSampleType(typeOf(sample)).withTitle(name == null ? signal.title() : name);
  }

  /** The caller has seen that the samples are floats, which need no copy. */
  private static RandomAccessibleInterval<FloatType> floats(RandomAccessibleInterval<?> image) {
    return Cast.unchecked(image);
  }

  private static Signal calibrated(
      RandomAccessibleInterval<?> image, RandomAccessibleInterval<FloatType> real)
      throws ReflectiveOperationException {
    Object[] axes = new Object[ORDER.size()];
    int[] source = {-1, -1, -1, -1, -1};
    for (int d = 0; d < image.numDimensions(); d++) {
      Object axis = image.getClass().getMethod("axis", int.class).invoke(image, d);
      int slot = ORDER.indexOf(call(axis, "type").toString());
      // An axis of unknown kind takes the first free place of z, t and channel.
      slot =
          slot >= 0
              ? slot
              : IntStream.of(0, 1, 3, 4, 2).filter(s -> source[s] < 0).findFirst().orElse(0);
      if (source[slot] >= 0) {
        throw new InputException("The image has axes beyond x, y, channel, z and t; remove them.");
      }
      source[slot] = d;
      axes[slot] = axis;
    }
    RandomAccessibleInterval<FloatType> full = real;
    for (int slot = 0; slot < source.length; slot++) {
      if (source[slot] < 0) {
        source[slot] = full.numDimensions();
        full = Views.addDimension(full, 0, 0);
      }
    }
    for (int slot = 0; slot < source.length; slot++) {
      int from = source[slot];
      int here = slot;
      full = Views.permute(full, slot, from);
      Arrays.setAll(source, s -> source[s] == here ? from : source[s]);
    }
    Signal signal = Signal.of(full);
    for (int slot = 0; slot < axes.length; slot++) {
      if (axes[slot] != null && AXES[slot] != null) {
        signal = signal.withSampling(AXES[slot], sampling(axes[slot]));
      }
    }
    return signal;
  }

  private static Sampling sampling(Object axis) throws ReflectiveOperationException {
    Method position = axis.getClass().getMethod("calibratedValue", double.class);
    double first = (Double) position.invoke(axis, 0.0);
    double spacing = (Double) position.invoke(axis, 1.0) - first;
    Object unit = call(axis, "unit");
    return spacing > 0
        ? new Sampling(spacing, unit == null ? "pixel" : unit.toString(), -first / spacing)
        : Sampling.PIXELS;
  }

  private static Object call(Object target, String method) throws ReflectiveOperationException {
    return target.getClass().getMethod(method).invoke(target);
  }

  private static SampleType typeOf(Object sample) {
    if (sample instanceof UnsignedByteType) {
      return SampleType.UINT8;
    } else if (sample instanceof UnsignedShortType) {
      return SampleType.UINT16;
    }
    return sample instanceof ShortType ? SampleType.INT16 : SampleType.FLOAT32;
  }
}
