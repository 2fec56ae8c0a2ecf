package org.bdrcs.spark.dataset;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.bdrcs.spark.cli.Cli;
import org.bdrcs.spark.grid.Case;
import org.bdrcs.spark.grid.Plan;
import org.bdrcs.spark.testing.Plans;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The trees in which the field's data sets come, and in which networks leave their results. */
class LayoutsTest {
  private static final String METHOD = "\nmethods: identity";

  @TempDir Path folder;
  private int seed;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          set/%s/gt/gt_%s.png    | set/%s/blur/blur_%s.png  | [set]
          set/%s/target/%s.png   | set/%s/input/%s.png      | [set]
          set/%s/sharp/%s.png    | set/%s/blur_gamma/%s.png | [{sharp: set/**/sharp, blurred: set/**/blur_gamma}]
          truth/%s/%s.png        | shaken/%s/%s.tif         | [{sharp: truth, blurred: shaken}]
          all/J/%s/gt/gt_%s.png  | all/J/%s/blur/blur_%s.png | [list.txt]
          """)
  void framesArePairedAndGroupedByScene(String sharp, String blurred, String pairs)
      throws IOException {
    StringBuilder list = new StringBuilder();
    for (String scene : List.of("scene1", "scene2")) {
      for (int frame = 1; frame <= 2; frame++) {
        images(sharp.formatted(scene, frame), blurred.formatted(scene, frame));
        list.append(sharp.formatted(scene, frame) + " " + blurred.formatted(scene, frame) + "\r\n");
      }
    }
    Files.writeString(folder.resolve("list.txt"), list);
    Plan plan = Plans.of(folder, "pairs: " + pairs + METHOD);

    List<Case> cases = plan.rows().stream().map(row -> row.point().testCase()).toList();
    assertThat(cases)
        .map(Case::image)
        .containsExactly("scene1/1", "scene1/2", "scene2/1", "scene2/2");
    assertThat(cases).map(Case::scene).containsExactly("scene1", "scene1", "scene2", "scene2");
    assertThat(plan.data().source(cases.get(2).imageHash()).files())
        .map(HashedFile::location)
        .containsExactly(
            folder + "/" + sharp.formatted("scene2", 1),
            folder + "/" + blurred.formatted("scene2", 1));
  }

  @Test
  void aSecondKindOfBlurIsSaidToBeLeftOut() throws IOException {
    images("set/v/sharp/1.png", "set/v/blur/1.png", "set/v/blur_gamma/1.png");
    assertThat(Plans.notices(folder, "pairs: [set]" + METHOD))
        .anyMatch(
            notice -> notice.contains("left out") && notice.contains("blurred: set/**/blur_gamma"));
  }

  @ParameterizedTest
  @CsvSource({
    "out, out/%s/1.png",
    "out, out/%s/blur/1.png",
    "out, out/test/%s/blur/1.png",
    "out, out/%s_blur_1.png",
    "test/*/mynet, test/%s/mynet/1.png"
  })
  void resultsAreFoundInTheDataSetsTree(String results, String file) throws IOException {
    for (String clip : List.of("a", "b", "c")) {
      images("test/" + clip + "/sharp/1.png", "test/" + clip + "/blur/1.png");
    }
    // The one for c is missing, and a frame of the same number must not stand in for it.
    images(file.formatted("a"), file.formatted("b"), "out/1.png");
    String config = "pairs: [test]\nmethods: {name: net, results: '" + results + "'}";

    assertThat(Plans.of(folder, config).rows())
        .map(row -> row.results().image() == null ? "none" : row.results().image().location())
        .containsExactly(
            folder + "/" + file.formatted("a"), folder + "/" + file.formatted("b"), "none");
    Path written = Files.writeString(folder.resolve("c.yaml"), config);
    assertThat(Cli.run("sweep", written, "--dry-run", "--out", folder.resolve("run")).out())
        .contains("Results of net: 2 of 3 cases match a file", "c_1.png is missing");
  }

  @Test
  void theInputsAreNeverTakenForResults() throws IOException {
    images("set/v/sharp/1.png", "set/v/blur/1.png");
    assertThat(
            Plans.of(folder, "pairs: [set]\nmethods: {name: net, results: set}")
                .rows()
                .get(0)
                .results()
                .image())
        .isNull();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"[set]", "[{blurred: set/blur}]", "[{blurred: set/blur/1.png}]", "[list.csv]"})
  void anImageWithoutATruthNeedsAScoreWithoutOne(String pairs) throws IOException {
    images("set/blur/1.png");
    Files.writeString(folder.resolve("list.csv"), "blurred,kind\nset/blur/1.png,night");
    Files.writeString(folder.resolve("s.py"), "def s(result): pass");
    String config = "pairs: " + pairs + METHOD;

    assertThatThrownBy(() -> Plans.of(folder, config)).hasMessageContaining("1 has no sharp image");
    Plan plan =
        Plans.of(
            folder,
            config + "\nscores: {name: s, python: 's.py:s', better: lower, reference: false}");
    assertThat(Plans.instance(plan).sharp()).isEmpty();
    assertThat(Plans.instance(plan).blurred()).hasSize(1);
  }

  private void images(String... paths) throws IOException {
    for (String path : paths) {
      Files.createDirectories(folder.resolve(path).getParent());
      Plans.image(folder.resolve(path), ++seed);
    }
  }
}
