package org.mdsp.docs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Compiles and runs each page's Java examples, as one method that is given an {@code image}. */
class JavaExamplesTest {
  private static final String FRAME =
      """
      %s
      import ij.ImagePlus;
      import java.io.File;
      import java.util.List;
      import net.imglib2.img.Img;
      import net.imglib2.img.array.ArrayImgs;
      import net.imglib2.type.numeric.real.FloatType;
      import net.imglib2.view.Views;
      public class Example {
        public static void run() throws Exception {
          Signal image = ImageFiles.read(new File("test-images/camera.png"));
          %s
        }
      }
      """;

  static List<Path> pages() throws IOException {
    return Examples.pages("java");
  }

  @ParameterizedTest
  @MethodSource("pages")
  void javaExamplesRun(Path page, @TempDir Path folder) throws Exception {
    String imports;
    try (Stream<Path> packages = Files.list(Path.of("src/main/java/org/mdsp"))) {
      imports =
          packages
              .map(path -> path.getFileName().toString())
              .filter(name -> !name.matches("host|command"))
              .map(name -> "import org.mdsp." + name + ".*;")
              .collect(Collectors.joining("\n"));
    }
    Path source =
        Files.writeString(
            folder.resolve("Example.java"),
            FRAME.formatted(imports, String.join("", Examples.of(page, "java"))));
    ByteArrayOutputStream errors = new ByteArrayOutputStream();
    int status =
        ToolProvider.getSystemJavaCompiler()
            .run(null, null, errors, "-proc:none", "-encoding", "UTF-8", source.toString());
    assertThat(status).as("%s%n%s", page, errors).isZero();
    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
      loader.loadClass("Example").getMethod("run").invoke(null);
    }
  }
}
