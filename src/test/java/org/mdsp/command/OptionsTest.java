package org.mdsp.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.entry;

import java.util.LinkedHashMap;
import java.util.Map;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.StringLength;
import org.junit.jupiter.api.Test;
import org.mdsp.command.internal.Catalog;
import org.mdsp.command.internal.MacroOptions;
import org.mdsp.command.internal.OptionText;
import org.mdsp.signal.InputException;
import org.mdsp.signal.Signal;
import org.mdsp.signal.internal.Names;
import org.mdsp.testing.Commands;
import org.mdsp.testing.Images;

class OptionsTest {
  @Test
  void bracketsNestAndAKeyAloneIsTrue() {
    assertThat(
            MacroOptions.parse(
                " psf=[psf [1] a.tif] keep_mean k=[[1, 2], [3, 4]] b=x[1].tif c=[] "))
        .containsExactly(
            entry("psf", "psf [1] a.tif"),
            entry("keep_mean", "true"),
            entry("k", "[1, 2], [3, 4]"),
            entry("b", "x[1].tif"),
            entry("c", ""));
  }

  @Test
  void aWithheldChoiceIsNeitherOfferedNorRun() {
    assertThat(Catalog.find("alpha-root").option("dims").choices())
        .containsExactly("xy", "xyz", "xyt", "xyzt");
    assertThat(
            catchThrowable(
                () -> Commands.run("alpha-root", "dims=x", Signal.of(Images.noise(1, 9, 9)))))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("use one of xy, xyz");
  }

  @Property(seed = "1")
  void anyTitleSurvivesRecording(
      @ForAll @StringLength(max = 9) @Chars({'a', ' ', '[', ']', '=', '"', '\\', '.'})
          String title) {
    Map<String, String> values = new LinkedHashMap<>();
    values.put("psf", title);
    values.put("next", "b c");
    assertThat(MacroOptions.parse(MacroOptions.format(values))).isEqualTo(values);
  }

  @Property(seed = "2", tries = 400)
  void anyTextIsReadOrRefusedCleanly(
      @ForAll
          @StringLength(max = 12)
          @Chars({'1', 'e', '-', '.', ',', 'x', ' ', '[', ']', '\'', '='})
          String text) {
    Throwable outcome = catchThrowable(() -> MacroOptions.parse(text));
    assertThat(outcome == null || outcome instanceof InputException).isTrue();
    for (Class<?> type :
        new Class<?>[] {
          double.class,
          int.class,
          long.class,
          Double.class,
          int[].class,
          double[].class,
          boolean.class
        }) {
      outcome = catchThrowable(() -> OptionText.parse("a", text, type, null));
      assertThat(outcome == null || outcome instanceof InputException).isTrue();
    }
  }

  @Property(seed = "3")
  void numbersSurviveRecording(@ForAll long bits) {
    double value = Double.longBitsToDouble(bits);
    if (Double.isFinite(value)) {
      assertThat((Double) OptionText.parse("a", Names.of(value), double.class, null) + 0.0)
          .isEqualTo(value + 0.0);
    }
  }

  @Test
  void aDecimalCommaIsReadUnlessItCouldSeparateThousands() {
    assertThat(OptionText.parse("a", "0,125", double.class, null)).isEqualTo(0.125);
    assertThatThrownBy(() -> OptionText.parse("a", "1,125", double.class, null))
        .hasMessageContaining("1,125");
  }

  @Test
  void anOptionThatDoesNotApplyOrIsOutOfRangeIsRefused() {
    assertThatThrownBy(() -> Commands.run("test-image", "type=impulse fx=0.2", null))
        .hasMessageContainingAll("fx", "type=waves");
    assertThatThrownBy(() -> Commands.run("test-image", "width=0", null))
        .hasMessageContainingAll("width", "at least 1");
    assertThatThrownBy(() -> Commands.run("test-image", "type=IMPULS", null))
        .hasMessageContaining("did you mean impulse");
  }
}
