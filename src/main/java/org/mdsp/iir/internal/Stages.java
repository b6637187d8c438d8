package org.mdsp.iir.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.mdsp.fourier.internal.DoubleFft;
import org.mdsp.iir.IirFilter;
import org.mdsp.iir.IirStructure;
import org.mdsp.signal.InputException;
import org.mdsp.signal.Job;
import org.mdsp.signal.internal.Names;

/** Turns a filter into the operation on fields that one structure calls for. */
public final class Stages {
  private Stages() {}

  /** Runs every ratio by its own stage, and connects them as the filter does. */
  public static Tiles.Stage connect(IirFilter filter, Function<IirFilter, Tiles.Stage> section) {
    if (filter.form() == IirFilter.Form.RATIO) {
      return section.apply(filter);
    }
    List<Tiles.Stage> parts = new ArrayList<>();
    filter.parts().forEach(part -> parts.add(connect(part, section)));
    if (filter.form() == IirFilter.Form.CASCADE) {
      return (field, corner) -> {
        Field result = field;
        for (Tiles.Stage part : parts) {
          Job.current().checkCancelled();
          result = part.run(result, corner);
        }
        return result;
      };
    }
    return (field, corner) -> {
      Field sum = parts.get(0).run(field.copy(), corner);
      for (Tiles.Stage part : parts.subList(1, parts.size())) {
        Job.current().checkCancelled();
        Field term = part.run(field.copy(), corner);
        sum.add(term);
        term.release();
      }
      field.release();
      return sum;
    };
  }

  /** One ratio in a structure that recurses. */
  public static Tiles.Stage recursive(IirFilter ratio, IirStructure structure) {
    Mask a = Mask.of(ratio.numerator());
    Mask b = Mask.of(ratio.denominator());
    if (structure != IirStructure.HARRIS && b.direction() == null) {
      throw new InputException(
          "structure=%s needs a denominator that can be recursed, with its origin at the tip of a"
              + " wedge that holds all taps; use structure=auto or iterative.",
          Names.of(structure));
    }
    if (structure == IirStructure.STATE_SPACE) {
      UnaryOperator<Field> whole = Lattices.stateSpace(a, b);
      return (field, corner) -> whole.apply(field);
    }
    UnaryOperator<Field> feedback =
        structure == IirStructure.MARZETTA
            ? Lattices.marzetta(b)
            : structure == IirStructure.HARRIS ? Lattices.harris(b) : Feedback.of(b);
    return structure == IirStructure.DIRECT_2
        ? (field, corner) -> feedback.apply(field).through(a)
        : (field, corner) -> feedback.apply(field.through(a));
  }

  /** The whole filter as a product of spectra. All fields must have one shape. */
  public static Tiles.Stage fourier(IirFilter filter) {
    double[][] response = new double[1][];
    return (field, corner) -> {
      synchronized (response) {
        response[0] = response[0] == null ? Spectra.of(filter, field.shape()) : response[0];
      }
      DoubleFft fft = DoubleFft.of(field.shape());
      double[] data = field.toComplex();
      fft.forward(data);
      Spectra.multiply(data, response[0]);
      fft.inverse(data);
      field.setReal(data);
      return field;
    };
  }
}
