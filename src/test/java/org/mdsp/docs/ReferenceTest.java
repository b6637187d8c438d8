package org.mdsp.docs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ReferenceTest {
  @Test
  void referenceIsCurrent() throws IOException {
    if (System.getProperty("update") != null) {
      Reference.main(new String[0]);
    }
    assertThat(Reference.FOLDER.toFile().list()).hasSameElementsAs(Reference.pages().keySet());
    Reference.pages()
        .forEach(
            (name, text) ->
                assertThat(Reference.FOLDER.resolve(name))
                    .as("run: mvn test -Dtest=ReferenceTest -Dupdate")
                    .usingCharset("UTF-8")
                    .hasContent(text));
  }

  @Test
  void everyLinkAndPictureExists() throws IOException {
    try (Stream<Path> docs =
        Stream.concat(Stream.of(Path.of("README.md")), Files.walk(Path.of("docs")))) {
      for (Path page : docs.filter(path -> path.toString().endsWith(".md")).toList()) {
        String prose = Files.readString(page).replaceAll("(?s)```.*?```", "");
        Matcher link =
            Pattern.compile("]\\((?!http)([\\w./-]+\\.\\w+|[\\w./-]+/)[)#]").matcher(prose);
        while (link.find()) {
          assertThat(page.resolveSibling(link.group(1))).as("link in %s", page).exists();
        }
      }
    }
  }
}
