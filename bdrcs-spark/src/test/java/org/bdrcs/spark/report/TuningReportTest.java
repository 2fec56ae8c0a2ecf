package org.bdrcs.spark.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.bdrcs.spark.reduce.Planted.blind;
import static org.bdrcs.spark.reduce.Planted.ok;
import static org.bdrcs.spark.reduce.Planted.testCase;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.bdrcs.method.Methods;
import org.bdrcs.method.Settings;
import org.bdrcs.spark.config.CrossValidation;
import org.bdrcs.spark.config.Metric;
import org.bdrcs.spark.grid.Case;
import org.bdrcs.spark.grid.Setting;
import org.bdrcs.spark.reduce.Planted;
import org.bdrcs.spark.reduce.Reducer;
import org.bdrcs.spark.store.Entry;
import org.bdrcs.spark.store.RunFolder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a report concludes from a study with planted scores. */
class TuningReportTest {
  private static final List<String> SCENES = List.of("x", "y", "z");

  @TempDir Path folder;

  private final List<Entry> entries = new ArrayList<>();

  @Test
  void perChoosesWithinEachLengthAndAnEmptyOnePoolsAll() throws IOException {
    for (String scene : SCENES) {
      for (int length : List.of(5, 15)) {
        for (double lambda : List.of(1.0, 2.0)) {
          double score = length == 5 ? 10 - lambda : 3 * lambda;
          entries.add(ok(testCase(scene, length, 0), Planted.setting("a", lambda, 1), score));
        }
      }
    }
    assertThat(report(List.of("length")))
        .contains("| length 5 | 1 | 9.00", "| length 15 | 2 | 6.00");
    assertThat(rows("choices.csv", "group", "lambda", "mean"))
        .containsExactly("length 5;1;9", "length 15;2;6");
    report(List.of());
    assertThat(rows("choices.csv", "group", "lambda", "mean")).containsExactly(";2;7");
  }

  @Test
  void eachProtocolHasItsOwnRowsAfterThoseThatPoolThem() throws IOException {
    for (String scene : SCENES) {
      for (double noise : List.of(0.01, 0.1)) {
        Case each = Planted.noisy(scene, noise);
        entries.add(ok(each, Planted.setting("a", 1, 1), noise < 0.1 ? 10 : 0));
        entries.add(ok(each, Planted.setting("a", 2, 1), 4));
        entries.add(ok(each, blind("b"), 3));
      }
    }
    assertThat(report(List.of(CrossValidation.PROTOCOL))).contains("a wins under 2 of 2 protocols");
    String low = "circular border, noise 0.01";
    String high = "circular border, noise 0.1";
    assertThat(rows("summary.csv", "metric", "name", "protocol", "mean"))
        .filteredOn(row -> row.startsWith("isnr;a;"))
        .containsExactly("isnr;a;;7", "isnr;a;" + low + ";10", "isnr;a;" + high + ";4");
    assertThat(rows("summary.csv", "method", "metric")).doesNotHaveDuplicates();
    assertThat(rows("comparisons.csv", "protocol", "mean"))
        .containsExactly(";4", low + ";7", high + ";1");
    assertThat(rows("choices.csv", "protocol", "lambda", "mean"))
        .containsExactly(low + ";1;10", high + ";2;4");
  }

  @Test
  void settingsThatScoreAlikeHaveNoEffectAndNoEdge() throws IOException {
    sweepLambda(1, 1, 1);
    assertThat(report(List.of())).contains("lambda has no effect here").doesNotContain("Warning");
  }

  @Test
  void twoValuesShowNoEdge() throws IOException {
    sweepLambda(1, 5);
    assertThat(report(List.of())).contains("moves the score by 4.00 dB").doesNotContain("Warning");
  }

  @Test
  void everyTunedParameterHasAChartAndTheWeightiestIsFirst() throws IOException {
    List<String> names = List.of("alpha", "beta", "gamma", "delta", "omega");
    for (int setting = 0; setting < 32; setting++) {
      Map<String, Object> values = new LinkedHashMap<>();
      for (String name : names) {
        values.put(name, 1.0 + (setting >> values.size() & 1));
      }
      for (String scene : SCENES) {
        entries.add(ok(testCase(scene), new Setting("a", "a", "1", values, null, null), setting));
      }
    }
    report(List.of());
    assertThat(rows("effects.csv", "parameter", "effect"))
        .containsExactly("omega;16", "delta;8", "gamma;4", "beta;2", "alpha;1");
    // A pattern, as containsSubsequence takes quadratic time on a page of this length.
    assertThat(folder.resolve("report.html"))
        .content()
        .containsPattern(
            "(?s)against omega.*against delta.*against gamma.*against beta.*against alpha");
  }

  @Test
  void theGainOverTheDefaultIsHeldOut() throws IOException {
    Object usual = Settings.defaults(Methods.load().named("wiener")).asMap().get("lambda");
    for (int scene = 0; scene < 3; scene++) {
      entries.add(ok(testCase("x" + scene), wiener(7.0), new double[] {4, 5, 0}[scene]));
      entries.add(ok(testCase("x" + scene), wiener(8.0), 3.5));
    }
    assertThat(report(List.of())).contains("has no score here");
    for (int scene = 0; scene < 3; scene++) {
      entries.add(ok(testCase("x" + scene), wiener(usual), 1));
    }
    // The folds score 3.5, 3.5 and 0. In hindsight the gain would be 2.5.
    assertThat(report(List.of()))
        .contains(
            "which scores 1.00 dB, tuning gains 1.33 ± 5.02 dB on held-out scenes, which could be chance");
  }

  @Test
  void anInfiniteScoreDoesNotMakeTheLoserBold() throws IOException {
    for (String scene : SCENES) {
      entries.add(ok(testCase(scene), blind("a"), 5));
      entries.add(
          ok(testCase(scene), blind("b"), scene.equals("x") ? Double.POSITIVE_INFINITY : 1));
    }
    assertThat(report(List.of()))
        .contains("a leads by 4.00 dB", "| **15.00** | **5.00** | 11.00 | 1.00 |\n\n");
  }

  private static Setting wiener(Object lambda) {
    return new Setting("wiener", "wiener", "1", Map.of("lambda", lambda), null, null);
  }

  private void sweepLambda(double... scores) {
    for (int i = 0; i < scores.length; i++) {
      for (String scene : SCENES) {
        entries.add(ok(testCase(scene), Planted.setting("a", i + 1, 1), scores[i]));
      }
    }
  }

  private List<String> rows(String file, String... columns) throws IOException {
    return CsvFiles.read(folder.resolve(file)).stream()
        .map(row -> String.join(";", Stream.of(columns).map(row::get).toList()))
        .toList();
  }

  private String report(List<String> per) throws IOException {
    CrossValidation validation = new CrossValidation(List.of(), Metric.ISNR, null, null, per);
    Report.write(Planted.run(entries, validation), RunFolder.of(folder), Reducer.LOCAL);
    return Files.readString(folder.resolve("tables.md"));
  }
}
