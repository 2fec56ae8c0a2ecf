package org.bdrcs.spark;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.ArchConfiguration;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.List;
import org.bdrcs.spark.cli.Main;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final List<String> ORDER =
      List.of(
          "config",
          "dataset",
          "grid",
          "point",
          "store",
          "reduce",
          "tuning",
          "ranking",
          "sweep",
          "report.format",
          "report.text",
          "report.table",
          "report.export",
          "report.page",
          "report.chart",
          "report",
          "cli");
  private static final JavaClasses HARNESS =
      ArchConfiguration.withThreadLocalScope(
          configuration -> {
            // Reading Spark's own classes would take longer than all the rules.
            configuration.setResolveMissingDependenciesFromClassPath(false);
            return new ClassFileImporter()
                .importUrl(Main.class.getProtectionDomain().getCodeSource().getLocation());
          });

  @Test
  void packagesFollowTheData() {
    classes().should().resideInAnyPackage(packages(ORDER)).check(HARNESS);
    for (int i = 1; i < ORDER.size(); i++) {
      noClasses()
          .that()
          .resideInAnyPackage(packages(ORDER.subList(0, i)))
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(packages(ORDER.subList(i, ORDER.size())))
          .check(HARNESS);
    }
  }

  @Test
  void onlyTheSweepTouchesSpark() {
    noClasses()
        .that()
        .resideOutsideOfPackage("org.bdrcs.spark.sweep")
        // It asks Spark for Hadoop's configuration.
        .and()
        .doNotHaveSimpleName("HadoopFiles")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.apache.spark..")
        .check(HARNESS);
  }

  @Test
  void reportsNeedNeitherTheSweepNorHadoop() {
    noClasses()
        .that()
        .resideInAnyPackage(packages(List.of("reduce", "tuning", "ranking", "report..")))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.bdrcs.spark.sweep", "org.apache.hadoop..")
        .check(HARNESS);
  }

  @Test
  void nothingDependsOnAScalaVersion() {
    // Option and Tuple2, which Spark's Java API uses, are the same in both.
    noClasses()
        .should()
        .dependOnClassesThat()
        .haveNameMatching("scala\\.(?!(Option|Tuple2)$).*")
        .check(HARNESS);
  }

  private static String[] packages(List<String> names) {
    return names.stream().map(name -> "org.bdrcs.spark." + name).toArray(String[]::new);
  }
}
