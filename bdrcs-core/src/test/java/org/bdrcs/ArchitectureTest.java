package org.bdrcs;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.GeneralCodingRules.NO_CLASSES_SHOULD_ACCESS_STANDARD_STREAMS;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.ArrayList;
import java.util.List;
import org.bdrcs.analysis.ImageAnalysis;
import org.bdrcs.analysis.Periodogram;
import org.bdrcs.image.Boundary;
import org.bdrcs.image.Plane;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses CORE =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("org.bdrcs");

  /** A package may use only those of earlier groups. The last is the root package. */
  private static final List<List<String>> ORDER =
      List.of(
          List.of("base"),
          List.of("image"),
          List.of("fft"),
          List.of("wavelet", "optimize"),
          List.of("blur"),
          List.of("metrics", "io"),
          List.of("lifted", "solver"),
          List.of("kernel"),
          List.of("analysis"),
          List.of("method"),
          List.of("estimation"),
          List.of("deconvolution"),
          List.of("refinement", "confidence"),
          List.of("pipeline"),
          List.of("builtin", "photo"),
          List.of(""));

  @Test
  void packagesUseOnlyEarlierOnes() {
    List<String> backwards = new ArrayList<>();
    for (JavaClass user : CORE) {
      for (var dependency : user.getDirectDependenciesFromSelf()) {
        JavaClass used = dependency.getTargetClass().getBaseComponentType();
        if (used.getPackageName().startsWith("org.bdrcs")
            && !top(used).equals(top(user))
            && rank(used) >= rank(user)) {
          backwards.add(dependency.getDescription());
        }
      }
    }
    assertThat(CORE).hasSizeGreaterThan(100);
    assertThat(backwards).isEmpty();
  }

  @Test
  void onlyTheObservationAndNonBlindMethodsAnalyseAnImage() {
    noClasses()
        .that()
        .resideInAnyPackage(
            "..estimation..",
            "..refinement..",
            "..confidence..",
            "..deconvolution..",
            "..pipeline..",
            "..photo..")
        .should()
        .callConstructor(ImageAnalysis.class, Plane.class, Boundary.class)
        .orShould()
        .dependOnClassesThat()
        .belongToAnyOf(Periodogram.class)
        .check(CORE);
  }

  @Test
  void methodsReadNoFilesSoTheyCannotReachTheTruth() {
    noClasses()
        .that()
        .resideOutsideOfPackages("org.bdrcs", "..io..", "..blur..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.bdrcs.io..", "java.nio.file..", "java.net..")
        .check(CORE);
  }

  @Test
  void theLibraryPrintsNothing() {
    NO_CLASSES_SHOULD_ACCESS_STANDARD_STREAMS.check(CORE);
  }

  private static String top(JavaClass type) {
    String[] parts = type.getPackageName().split("\\.");
    return parts.length > 2 ? parts[2] : "";
  }

  private static int rank(JavaClass type) {
    return ORDER.indexOf(
        ORDER.stream().filter(group -> group.contains(top(type))).findFirst().orElseThrow());
  }
}
