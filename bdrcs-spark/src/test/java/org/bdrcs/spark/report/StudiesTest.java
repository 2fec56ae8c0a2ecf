package org.bdrcs.spark.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.bdrcs.spark.cli.Cli;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The studies are too long to run in a test, but their configs must stay valid. */
class StudiesTest {
  private static final Pattern FIGURE = Pattern.compile("\\d+\\.\\d+");
  private static final Pattern METHOD = Pattern.compile("(?<=`)[\\w-]+(?=`)|Blurred input");

  @TempDir Path empty;

  @ParameterizedTest
  @CsvSource({
    "realistic,1296",
    "unseen,108",
    "camera,144",
    "cross-validation-bdrcs,192",
    "search,5544",
    "cross-validation-bdrcs-alt,504",
    "bdrcs-alt-scenes,72"
  })
  void aStudyOfBundledImagesCanBePlanned(String study, int points) {
    assertThat(plan(study).assertSucceeded().out()).contains(points + " points");
  }

  @ParameterizedTest
  @CsvSource({
    "paper,paper",
    "seven-cases,paper",
    "bdrcs-alt,paper",
    "levin,levin",
    "ablation,levin",
    "kohler,kohler",
    "lai,lai",
    "kohler-test,kohler",
    "lai-test,lai",
    "turning-camera,lai"
  })
  void aStudyOfOutsideDataSaysHowToFetchIt(String study, String dataset) {
    plan(study).assertRefused("datasets fetch " + dataset);
  }

  @ParameterizedTest
  @CsvSource({"kohler", "lai"})
  void aTestPartIsRunWithTheSettingsOfItsTuningPart(String set) throws IOException {
    JsonNode tuning = new YAMLMapper().readTree(Path.of("../configs", set + ".yaml").toFile());
    JsonNode test = new YAMLMapper().readTree(Path.of("../configs", set + "-test.yaml").toFile());
    assertThat(test.get("methods")).isNotEmpty().isSubsetOf(tuning.get("methods"));
    assertThat(test.get("grids").findValues("kernelSize"))
        .isNotEmpty()
        .isEqualTo(tuning.get("grids").findValues("kernelSize"));
    assertThat(test.get("rankBy")).isEqualTo(tuning.get("rankBy"));
  }

  @Test
  void eachFigureOfTheReadmeIsThatOfTheReportThatItsColumnLinksTo() throws IOException {
    List<List<List<String>>> tables = tablesUnder("Figures", Path.of("../README.md"));
    assertThat(tables).hasSize(2);
    assertThat(tables.get(0)).hasSizeGreaterThan(6);
    assertThat(tables.get(1)).hasSizeGreaterThan(5);
    for (List<List<String>> table : tables) {
      for (int column = 1; column < table.get(0).size(); column++) {
        String link = table.get(0).get(column).replaceFirst(".*]\\((.*?)\\).*", "$1");
        List<List<String>> ranking = tablesUnder("Ranking", Path.of("..", link)).get(0);
        for (List<String> row : table.subList(2, table.size())) {
          Matcher figure = FIGURE.matcher(row.get(column));
          if (figure.find()) {
            // A cell's method is named after its figure, or else at the start of its row.
            String method = first(METHOD, row.get(column) + row.get(0));
            assertThat(figure.group())
                .as("%s in %s", row.get(0), link)
                .isEqualTo(score(ranking, method, row.get(0).contains("common last step")));
          }
        }
      }
    }
  }

  @Test
  void eachStudysReportSaysWhetherItIsInSample() throws IOException {
    try (Stream<Path> configs =
        Files.find(Path.of("../reports"), 2, (file, unused) -> file.endsWith("config.yaml"))) {
      assertThat(configs)
          .hasSizeGreaterThan(10)
          .allSatisfy(
              config ->
                  assertThat(config.resolveSibling("tables.md"))
                      .content()
                      .containsPattern("(?i)in-sample|out of sample"));
    }
  }

  /** Without true kernels, a study has the common last step as a variant of each method. */
  private static String score(List<List<String>> ranking, String method, boolean commonLastStep) {
    int column = commonLastStep ? ranking.get(0).indexOf("PSNR with a common last step") : 1;
    // The README quotes the variant that was given no kernel size.
    String name =
        Pattern.quote(column < 0 ? method + "+tv" : method) + "( \\((?!kernel size \\d).*)?";
    List<String> row =
        ranking.stream().filter(each -> each.get(0).matches(name)).findFirst().orElseThrow();
    return first(FIGURE, row.get(Math.max(1, column)));
  }

  private static String first(Pattern pattern, String text) {
    return pattern.matcher(text).results().findFirst().orElseThrow().group();
  }

  /** The Markdown tables of a section, each as its rows of cells. */
  private static List<List<List<String>>> tablesUnder(String heading, Path file)
      throws IOException {
    String section = Files.readString(file).split("\n## " + heading + "\n")[1].split("\n## ")[0];
    return Stream.of(section.strip().split("\n\n"))
        .filter(block -> block.startsWith("|"))
        .map(block -> block.lines().map(StudiesTest::cells).toList())
        .toList();
  }

  private static List<String> cells(String line) {
    return Stream.of(line.split("\\|")).skip(1).map(String::strip).toList();
  }

  private Cli plan(String study) {
    Path config = Path.of("..", "configs", study + ".yaml");
    return Cli.run("sweep", config, "--dry-run", "--data", empty, "--out", empty.resolve("out"));
  }
}
