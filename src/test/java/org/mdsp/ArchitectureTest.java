package org.mdsp;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.ArchConfiguration;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.mdsp.signal.Signal;

class ArchitectureTest {
  private static final List<List<String>> LAYERS =
      List.of(
          List.of("host"),
          List.of("command"),
          List.of("io"),
          List.of("fir", "iir", "cepstrum", "restore", "spectrum", "wave", "tomo"),
          List.of("fourier", "convolve", "lattice"),
          List.of("signal"));

  private static JavaClasses source;

  @BeforeAll
  static void importSource() {
    ArchConfiguration.get().setResolveMissingDependenciesFromClassPath(false);
    source =
        new ClassFileImporter()
            .importUrl(Signal.class.getProtectionDomain().getCodeSource().getLocation());
  }

  private static String[] packages(List<List<String>> layers) {
    return layers.stream()
        .flatMap(List::stream)
        .map(name -> "org.mdsp." + name + "..")
        .toArray(String[]::new);
  }

  @Test
  void importsRunDownwardsWithoutCycles() {
    noClasses().should().resideOutsideOfPackages(packages(LAYERS)).check(source);
    for (int i = 1; i < LAYERS.size(); i++) {
      noClasses()
          .that()
          .resideInAnyPackage(packages(LAYERS.subList(i, i + 1)))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(packages(LAYERS.subList(0, i)))
          .check(source);
    }
    slices().matching("org.mdsp.(*)..").should().beFreeOfCycles().check(source);
  }

  @Test
  void onlyHostsAndFilesKnowImageJ() {
    noClasses()
        .that()
        .resideOutsideOfPackages("org.mdsp.host..", "org.mdsp.io..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("ij..", "java.awt..", "javax.swing..")
        .check(source);
  }

  @Test
  void nothingBelowTheCommandsKnowsSciJava() {
    noClasses()
        .that()
        .resideInAnyPackage(packages(LAYERS.subList(2, LAYERS.size())))
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.scijava..")
        .check(source);
  }

  /** Scripts import whole packages, and a name that two of them hold could then not be used. */
  @Test
  void publicClassesHaveDifferentNames() {
    assertThat(
            source.stream()
                .filter(
                    type ->
                        type.isTopLevelClass() && type.getModifiers().contains(JavaModifier.PUBLIC))
                .map(JavaClass::getSimpleName))
        .doesNotHaveDuplicates();
  }

  @Test
  void thePromisedApiShowsNoInternalOrShadedType() {
    List<String> leaks = new ArrayList<>();
    for (JavaClass type : source) {
      if (type.getModifiers().contains(JavaModifier.PUBLIC)
          && !type.getName().matches(".*\\.(internal|host|command)\\..*")) {
        type.getCodeUnits().stream()
            .filter(
                unit ->
                    unit.getModifiers().contains(JavaModifier.PUBLIC)
                        && !unit.getModifiers().contains(JavaModifier.SYNTHETIC))
            .filter(
                unit ->
                    unit.getAllInvolvedRawTypes().stream()
                        .anyMatch(
                            raw ->
                                raw.getName()
                                    .matches(".*(\\.internal\\.|ejml|apache|gson|jtransforms).*")))
            .forEach(unit -> leaks.add(unit.getFullName()));
      }
    }
    assertThat(leaks).isEmpty();
  }
}
