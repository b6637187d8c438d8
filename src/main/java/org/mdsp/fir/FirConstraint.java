package org.mdsp.fir;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mdsp.fir.internal.HexPlane;
import org.mdsp.fir.internal.TapBasis;
import org.mdsp.signal.InputException;
import org.mdsp.signal.internal.Doubles;

/** A linear equation that the taps of a design must satisfy exactly. Immutable. */
public final class FirConstraint {
  /** The most equations, and the most terms in one. */
  private static final int LIMIT = 200;

  private static final String NUMBER = "(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eE][+-]?\\d{1,2})?";
  private static final Pattern TERM =
      Pattern.compile("([+-]?)(?:(" + NUMBER + ")\\*?)?([hH])\\(([^()]++)\\)");

  /** Of a tap's index, and of its position in pixels, which differ on a lattice. */
  private final ToDoubleBiFunction<int[], double[]> factor;

  private final double value;

  private FirConstraint(ToDoubleBiFunction<int[], double[]> factor, double value) {
    if (!(Math.abs(value) < 1e30)) {
      throw new InputException("A constraint asks for %s; give a finite value.", value);
    }
    this.factor = factor;
    this.value = value;
  }

  /** The sum over all positions n of factor(n) h(n) is the value. */
  public static FirConstraint of(ToDoubleFunction<int[]> factor, double value) {
    return new FirConstraint((n, position) -> factor.applyAsDouble(n), value);
  }

  /** The gain at this frequency, in cycles per pixel, is the value. */
  public static FirConstraint gain(double value, double... frequency) {
    double[] f = frequency.clone();
    return new FirConstraint(
        (n, position) -> Math.cos(2 * Math.PI * Doubles.dot(position, Arrays.copyOf(f, n.length))),
        value);
  }

  /** The tap at this position from the centre, and those tied to it, are the value. */
  public static FirConstraint tap(double value, int... position) {
    int[] at = position.clone();
    return of(
        n -> {
          int length = Math.max(n.length, at.length);
          return Arrays.equals(Arrays.copyOf(n, length), Arrays.copyOf(at, length)) ? 1 : 0;
        },
        value);
  }

  /**
   * Equations such as {@code H(0,0)=1; h(1,0)+2h(1,1)=0}, in which H is the gain at a frequency in
   * cycles per pixel and h a tap.
   */
  public static List<FirConstraint> parse(String text) {
    List<FirConstraint> constraints = new ArrayList<>();
    for (String equation : text.replaceAll("\\s", "").split(";")) {
      if (constraints.size() == LIMIT) {
        throw new InputException("constraints has too many equations; give at most %d.", LIMIT);
      } else if (!equation.isEmpty()) {
        constraints.add(equation(equation));
      }
    }
    return constraints;
  }

  private static FirConstraint equation(String text) {
    String[] sides = text.split("=", -1);
    List<FirConstraint> terms = new ArrayList<>();
    Matcher term = TERM.matcher(sides[0]);
    int end = 0;
    while (terms.size() < LIMIT && term.region(end, sides[0].length()).lookingAt()) {
      boolean tap = term.group(3).equals("h");
      String[] words = term.group(4).split(",", -1);
      String word = "[+-]?" + (tap ? "\\d{1,6}" : NUMBER);
      if (end > 0 && term.group(1).isEmpty()
          || !Arrays.stream(words).allMatch(w -> w.matches(word))) {
        break;
      }
      double scale =
          Double.parseDouble(term.group(1) + (term.group(2) == null ? 1 : term.group(2)));
      double[] at = Arrays.stream(words).mapToDouble(Double::parseDouble).toArray();
      terms.add(
          tap ? tap(scale, Arrays.stream(at).mapToInt(x -> (int) x).toArray()) : gain(scale, at));
      end = term.end();
    }
    if (sides.length != 2
        || end == 0
        || end < sides[0].length()
        || !sides[1].matches("[+-]?" + NUMBER)) {
      throw new InputException(
          "constraints holds \"%s\", which is no equation; write them like H(0,0)=1; h(1,0)+2h(1,1)=0.",
          text.length() > 60 ? text.substring(0, 60) + "..." : text);
    }
    // Each term carries its own multiplier in place of a value.
    return new FirConstraint(
        (n, position) ->
            terms.stream().mapToDouble(t -> t.value * t.factor.applyAsDouble(n, position)).sum(),
        Double.parseDouble(sides[1]));
  }

  /** The left side in terms of the free taps; the lattice is null for square pixels. */
  double[] row(TapBasis basis, HexPlane hex) {
    return basis.sums(
        n ->
            factor.applyAsDouble(
                n,
                hex == null
                    ? Arrays.stream(n).asDoubleStream().toArray()
                    : Arrays.stream(hex.position(n)).map(x -> x * hex.rows()).toArray()));
  }

  double value() {
    return value;
  }
}
