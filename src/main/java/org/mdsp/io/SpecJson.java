package org.mdsp.io;

import net.imglib2.img.Img;
import net.imglib2.type.numeric.real.FloatType;
import org.mdsp.fir.FilterSpec;
import org.mdsp.fir.FilterType;
import org.mdsp.signal.Dims;
import org.mdsp.signal.FrequencyUnit;
import org.mdsp.signal.internal.Grid;

/** A specification in a filter file, under the names of the options. */
final class SpecJson {
  private SpecJson() {}

  static JsonFields write(FilterSpec spec) {
    JsonFields fields =
        new JsonFields()
            .put("type", spec.type())
            .put("dims", spec.dims())
            .put("unit", spec.unit())
            .put("spacing", spec.spacing())
            .put("cutoff", spec.cutoff())
            .put("cutoff2", spec.cutoff2())
            .put("transition", spec.transition())
            .put("attenuation", spec.attenuation())
            .put("angle", spec.angle())
            .put("aspect", spec.aspect())
            .put("spread", spec.spread())
            .put("width", spec.width())
            .put("size", spec.size())
            .put("keep_mean", spec.keepsMean());
    putImage(fields, "desired", spec.desired());
    putImage(fields, "weights", spec.weights());
    return fields;
  }

  private static void putImage(JsonFields fields, String key, Img<FloatType> image) {
    if (image != null) {
      Grid grid = Grid.of(image);
      double[] values = grid.toDoubles();
      fields.put(
          key, new JsonFields().put("size", grid.shape()).putRows("values", values, grid.width()));
    }
  }

  static FilterSpec read(JsonFields fields) {
    FilterSpec spec = bands(fields).keepMean(fields.flag("keep_mean"));
    spec = fields.has("dims") ? spec.dims(fields.choice("dims", Dims.class)) : spec;
    spec = fields.has("unit") ? spec.unit(fields.choice("unit", FrequencyUnit.class)) : spec;
    spec = fields.has("spacing") ? spec.spacing(fields.numbers("spacing")) : spec;
    spec = fields.has("transition") ? spec.transition(fields.number("transition")) : spec;
    spec = fields.has("attenuation") ? spec.attenuation(fields.number("attenuation")) : spec;
    spec = fields.has("angle") ? spec.angle(fields.number("angle")) : spec;
    spec = fields.has("aspect") ? spec.aspect(fields.number("aspect")) : spec;
    spec = fields.has("width") ? spec.width(fields.number("width")) : spec;
    spec = fields.has("size") ? spec.size(fields.whole("size")) : spec;
    return fields.has("weights") ? spec.weights(image(fields.fields("weights"))) : spec;
  }

  private static FilterSpec bands(JsonFields fields) {
    switch (fields.choice("type", FilterType.class)) {
      case LOWPASS:
        return FilterSpec.lowpass(fields.number("cutoff"));
      case HIGHPASS:
        return FilterSpec.highpass(fields.number("cutoff"));
      case BANDPASS:
        return FilterSpec.bandpass(fields.number("cutoff"), fields.number("cutoff2"));
      case BANDSTOP:
        return FilterSpec.bandstop(fields.number("cutoff"), fields.number("cutoff2"));
      case FAN:
        return FilterSpec.fan(0, fields.number("spread"));
      case NOTCH:
        return FilterSpec.notch(fields.number("cutoff"), 0);
      default:
        return FilterSpec.custom(image(fields.fields("desired")));
    }
  }

  private static Grid image(JsonFields fields) {
    double[] values = fields.numbers("values", true);
    return Grid.ofDoubles(values, fields.shape(values.length));
  }
}
