package org.mdsp.docs;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The fenced examples of the manual. */
public final class Examples {
  private Examples() {}

  /** The pages that have examples in a language: all, or those of {@code -Dpages=a.md,b.md}. */
  public static List<Path> pages(String language) throws IOException {
    String chosen = System.getProperty("pages", "");
    try (Stream<Path> docs = Files.list(Path.of("docs"))) {
      return Stream.concat(Stream.of(Path.of("README.md")), docs.sorted())
          .filter(page -> page.toString().endsWith(".md") && !of(page, language).isEmpty())
          .filter(
              page ->
                  chosen.isEmpty()
                      || List.of(chosen.split(",")).contains(page.getFileName().toString()))
          .toList();
    }
  }

  /** A page's examples in a language, in order. */
  public static List<String> of(Path page, String language) {
    try {
      return Pattern.compile("(?s)```" + language + "\\R(.*?)```")
          .matcher(Files.readString(page))
          .results()
          .map(match -> match.group(1))
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
