package org.bdrcs.spark.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.bdrcs.spark.cli.Cli;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The studies are too long to run in a test, but their configs must stay valid. */
class StudiesTest {
  @TempDir Path empty;

  @ParameterizedTest
  @CsvSource({
    "realistic,1296",
    "unseen,108",
    "camera,144",
    "cross-validation-bdrcs,192",
    "cross-validation-bdrcs-plus,180"
  })
  void aStudyOfBundledImagesCanBePlanned(String study, int points) {
    assertThat(plan(study).assertSucceeded().out()).contains(points + " points");
  }

  @ParameterizedTest
  @CsvSource({
    "paper,paper",
    "seven-cases,paper",
    "levin,levin",
    "ablation,levin",
    "kohler,kohler",
    "lai,lai"
  })
  void aStudyOfOutsideDataSaysHowToFetchIt(String study, String dataset) {
    plan(study).assertRefused("datasets fetch " + dataset);
  }

  private Cli plan(String study) {
    Path config = Path.of("..", "configs", study + ".yaml");
    return Cli.run("sweep", config, "--dry-run", "--data", empty, "--out", empty.resolve("out"));
  }
}
