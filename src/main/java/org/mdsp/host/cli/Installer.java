package org.mdsp.host.cli;

import ij.ImageJ;
import java.awt.GraphicsEnvironment;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.mdsp.io.internal.AtomicFile;
import org.mdsp.signal.InputException;

/** Puts the plugin where ImageJ finds it. It is cut from the runnable jar, which needs no other. */
final class Installer {
  private static final String PLUGIN = "MDSP_.jar";
  private static final String LIBRARIES = "mdsp-libraries.jar";
  private static final String INDEX = "META-INF/json/org.scijava.plugin.Plugin";

  private Installer() {}

  /** Installs into the one folder named, and says what was done. */
  static String install(List<String> arguments) {
    if (arguments.size() != 1) {
      throw new InputException(
          "install needs one Fiji or ImageJ folder; quote a path with spaces.");
    }
    File home = new File(arguments.get(0));
    File plugins = new File(home, "plugins");
    if (!plugins.isDirectory()) {
      throw new InputException(
          "%s has no plugins folder; name the folder of Fiji or ImageJ itself.", home);
    }
    try {
      List<Path> older = find(home, "(?i)mdsp_.*\\.jar|" + LIBRARIES);
      boolean fiji = !find(home, "imglib2-\\d.*\\.jar").isEmpty();
      List<Path> written = new ArrayList<>();
      written.add(extract(new File(plugins, PLUGIN), Installer::isPlugin));
      if (!fiji) {
        written.add(extract(new File(plugins, LIBRARIES), Installer::isLibrary));
      }
      older.removeAll(written);
      for (Path copy : older) {
        Files.delete(copy);
      }
      return "Installed "
          + written.get(0)
          + (fiji ? "" : ", with ImgLib2 and SciJava")
          + ". After a restart it is under Plugins > MDSP.";
    } catch (IOException e) {
      throw new InputException(
          "Cannot change %s (%s); close the program and check the folder's permissions.", home, e);
    }
  }

  /** Starts the ImageJ of the runnable jar, with a plugins folder of its own. */
  static void openImageJ(List<String> arguments) {
    if (GraphicsEnvironment.isHeadless()) {
      throw new InputException("imagej needs a display; without one, run commands from the shell.");
    }
    File home = new File(System.getProperty("user.home"), ".mdsp");
    File plugins = new File(home, "plugins");
    if (!plugins.isDirectory() && !plugins.mkdirs()) {
      throw new InputException("Cannot make %s; check its permissions.", plugins);
    }
    // The classes are on the class path already: ImageJ needs only the menu.
    extract(new File(plugins, PLUGIN), "plugins.config"::equals);
    System.setProperty("plugins.dir", home.getPath());
    List<String> all = new ArrayList<>(arguments);
    all.add("-port0");
    ImageJ.main(all.toArray(new String[0]));
  }

  private static boolean isPlugin(String entry) {
    return entry.startsWith("org/mdsp/") || entry.equals("plugins.config") || entry.equals(INDEX);
  }

  private static boolean isLibrary(String entry) {
    return entry.startsWith("net/imglib2/") || entry.startsWith("org/scijava/");
  }

  private static List<Path> find(File home, String pattern) throws IOException {
    List<Path> found = new ArrayList<>();
    for (File folder : new File[] {new File(home, "plugins"), new File(home, "jars")}) {
      try (Stream<Path> files =
          folder.isDirectory() ? Files.walk(folder.toPath(), 2) : Stream.empty()) {
        files.filter(file -> file.getFileName().toString().matches(pattern)).forEach(found::add);
      }
    }
    return found;
  }

  private static Path extract(File target, Predicate<String> wanted) {
    AtomicFile.write(
        target,
        temporary -> {
          try (ZipFile source = new ZipFile(ownJar());
              ZipOutputStream jar =
                  new ZipOutputStream(
                      new BufferedOutputStream(Files.newOutputStream(temporary.toPath())))) {
            for (ZipEntry entry : Collections.list(source.entries())) {
              if (wanted.test(entry.getName())) {
                jar.putNextEntry(new ZipEntry(entry.getName()));
                jar.write(content(source, entry));
              }
            }
          }
        });
    return target.toPath();
  }

  /** The runnable jar's index also lists SciJava's own plugins, which the host has already. */
  private static byte[] content(ZipFile jar, ZipEntry entry) throws IOException {
    byte[] bytes = new byte[(int) entry.getSize()];
    try (DataInputStream in = new DataInputStream(jar.getInputStream(entry))) {
      in.readFully(bytes);
    }
    if (!entry.getName().equals(INDEX)) {
      return bytes;
    }
    return Stream.of(new String(bytes, StandardCharsets.UTF_8).split("(?=\\{\"class\":)"))
        .filter(record -> record.startsWith("{\"class\":\"org.mdsp."))
        .collect(Collectors.joining())
        .getBytes(StandardCharsets.UTF_8);
  }

  private static File ownJar() throws IOException {
    try {
      return new File(Installer.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    } catch (URISyntaxException e) {
      throw new IOException(e);
    }
  }
}
