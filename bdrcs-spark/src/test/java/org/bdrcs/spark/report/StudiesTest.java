package org.bdrcs.spark.report;

import static org.assertj.core.api.Assertions.assertThat;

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

  @Test
  void eachFigureOfTheReadmeStandsInTheReportThatItsRowOrColumnLinksTo() throws IOException {
    String table =
        Files.readString(Path.of("../README.md"))
            .replaceFirst("(?s).*?## Figures.*?\n(\\|.*?)\n\n.*", "$1");
    List<List<String>> rows = table.lines().map(line -> List.of(line.split("\\|"))).toList();
    assertThat(rows).hasSizeGreaterThan(6);
    for (int column = 2; column < rows.get(0).size(); column++) {
      for (List<String> row : rows.subList(2, rows.size())) {
        String source = row.get(1).contains("](") ? row.get(1) : rows.get(0).get(column);
        String link = source.replaceFirst(".*]\\((.*?)\\).*", "$1");
        String ranking =
            Files.readString(Path.of("..", link)).replaceFirst("(?s).*?## Ranking", "");
        // A cell's method is named after its figure, or else at the start of its row.
        String cell = row.get(column) + row.get(1);
        Matcher figure = Pattern.compile("\\d+\\.\\d+").matcher(row.get(column));
        Matcher method = Pattern.compile("(?<=`)[\\w-]+(?=`)|Blurred input").matcher(cell);
        if (figure.find()) {
          assertThat(method.find()).as(cell).isTrue();
          assertThat(ranking)
              .containsPattern(
                  "(?m)^\\| " + method.group() + ".*[ *]" + Pattern.quote(figure.group()) + "[ *]");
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

  private Cli plan(String study) {
    Path config = Path.of("..", "configs", study + ".yaml");
    return Cli.run("sweep", config, "--dry-run", "--data", empty, "--out", empty.resolve("out"));
  }
}
