package org.mdsp.host;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mdsp.testing.Images.samples;

import ij.ImagePlus;
import ij.process.ShortProcessor;
import java.util.HashMap;
import java.util.Map;
import net.imglib2.img.Img;
import net.imglib2.img.array.ArrayImgs;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.mdsp.command.Case;
import org.mdsp.command.filter.ConvolveCommand;
import org.mdsp.command.internal.MacroOptions;
import org.mdsp.command.internal.Operation;
import org.mdsp.signal.Signal;
import org.scijava.Context;
import org.scijava.command.CommandModule;
import org.scijava.command.CommandService;
import org.scijava.convert.ConvertService;

/** The commands as a script reaches them, through SciJava. */
class ScriptTest {
  private static Context context;

  @BeforeAll
  static void start() {
    context = new Context(CommandService.class, ConvertService.class);
  }

  @AfterAll
  static void stop() {
    context.dispose();
  }

  private static Signal convolve(Object... inputs) throws Exception {
    return (Signal)
        context
            .service(CommandService.class)
            .run(ConvolveCommand.class, true, inputs)
            .get()
            .getOutput("output");
  }

  @Test
  void takesAnImagePlusAndGivesOneBack() throws Exception {
    ImagePlus image =
        new ImagePlus("a", new ShortProcessor(5, 1, new short[] {0, 0, (short) 60000, 0, 0}, null));
    image.getCalibration().pixelWidth = 0.2;
    Signal result = convolve("input", image, "kernel", "-1 3 -1");
    ImagePlus shown = context.service(ConvertService.class).convert(result, ImagePlus.class);
    assertThat((float[]) shown.getProcessor().getPixels())
        .containsExactly(0, -60000, 180000, -60000, 0);
    assertThat(shown.getCalibration().pixelWidth).isEqualTo(0.2);
    assertThat(context.service(ConvertService.class).convert(result, Img.class).size())
        .isEqualTo(5);
  }

  @Test
  void anOmittedOptionTakesItsDefaultAndNotTheLastValue() throws Exception {
    Img<?> ramp = ArrayImgs.doubles(new double[] {1, 2, 3, 4, 5}, 5, 1);
    assertThat(samples(convolve("input", ramp, "kernel", "1 1 1 1 1", "boundary", "mirror-single")))
        .containsExactly(11, 12, 15, 18, 19);
    assertThat(samples(convolve("input", ramp, "kernel", "1 1 1 1 1")))
        .containsExactly(9, 11, 15, 19, 21);
  }

  @ParameterizedTest
  @MethodSource("org.mdsp.command.Case#first")
  void everyCommandGivesWhatItsMacroLineGives(Case c) throws Exception {
    Signal input = c.input();
    Operation expected = c.run(input);
    Map<String, Object> inputs = new HashMap<>();
    MacroOptions.parse(c.options()).keySet().stream()
        .map(c.type()::option)
        .forEach(option -> inputs.put(option.name(), option.get(expected)));
    if (input != null) {
      inputs.put("input", input);
    }
    CommandModule module =
        context.service(CommandService.class).run(c.type().commandClass(), true, inputs).get();
    assertThat(module.getOutput("report"))
        .as("%s %s", c, module.getCancelReason())
        .isEqualTo(expected.report());
  }

  @Test
  void badInputFailsTheCall() {
    assertThatThrownBy(() -> convolve("input", ArrayImgs.floats(3, 3), "boundary", "miror"))
        .hasMessageContaining("did you mean mirror");
    assertThatThrownBy(() -> convolve("kernel", "1 2"))
        .rootCause()
        .hasMessageContaining("needs an image");
  }
}
