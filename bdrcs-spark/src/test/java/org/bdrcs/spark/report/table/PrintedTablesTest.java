package org.bdrcs.spark.report.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.bdrcs.spark.reduce.Planted.blind;
import static org.bdrcs.spark.reduce.Planted.ok;
import static org.bdrcs.spark.reduce.Planted.sized;
import static org.bdrcs.spark.reduce.Planted.testCase;

import java.util.ArrayList;
import java.util.List;
import org.bdrcs.spark.config.Preparation;
import org.bdrcs.spark.grid.Case;
import org.bdrcs.spark.reduce.Planted;
import org.bdrcs.spark.report.format.Document;
import org.bdrcs.spark.report.format.Markdown;
import org.bdrcs.spark.store.Entry;
import org.junit.jupiter.api.Test;

class PrintedTablesTest {
  @Test
  void printedFiguresMeetOnlyThePapersOwnCases() {
    String hash = Printed.load().images().get("Im2");
    Case real = paperCase("renamed", hash, 200);
    assertThat(report(ok(real, sized("bdrcs", "tight"), 3)))
        .contains("Measured against printed, Table II")
        .contains("| bdrcs | 13.00 | 16.10 | -3.10 | 3.00 | 6.87 | -3.87 |");
    assertThat(
            report(
                ok(real, sized("bdrcs", "25x25"), 3),
                ok(real, blind("bdrcs-plus"), 3),
                ok(paperCase("Im2", "another picture", 200), blind("tvbd"), 3),
                ok(paperCase("Im2", hash, 256), blind("tvbd"), 3)))
        .doesNotContain("printed");
  }

  @Test
  void theExtensionStandsBesideThePrintedFiguresOfBdrcsAndIsNamedAsOne() {
    Case real = paperCase("Im2", Printed.load().images().get("Im2"), 200);
    assertThat(report(ok(real, sized("bdrcs-alt", "tight"), 8)))
        .contains("| bdrcs-alt (extension) | 18.00 | 16.10 | +1.90 | 8.00 | 6.87 | +1.13 |")
        .contains("not the published method", "are those of BD-RCS");
    assertThat(report(ok(real, sized("bdrcs-alt", "25x25"), 8))).doesNotContain("printed");
  }

  /** In each row of the paper, SNR less ISNR is the blurred image's SNR, which catches a slip. */
  @Test
  void printedFiguresAgreeWithEachOther() {
    List<String> odd = new ArrayList<>();
    for (Printed.Source source : Printed.load().sources().subList(0, 2)) {
      for (Printed.Experiment each : source.cases()) {
        List<Double> own = each.figures().get("bdrcs");
        each.figures()
            .forEach(
                (method, figures) -> {
                  if (Math.abs(figures.get(0) - figures.get(1) - own.get(0) + own.get(1)) > 0.06) {
                    odd.add(method + " " + each.blur());
                  }
                });
      }
    }
    assertThat(odd).containsExactly("tvbd motion:7,30");
  }

  private static Case paperCase(String name, String hash, int size) {
    return testCase(name, name, hash, new Preparation(size, 5), Planted.motion(20, 30), 1);
  }

  private static String report(Entry... entries) {
    return Markdown.of(
        new Document("", List.of(), PrintedTables.of(Planted.findings(List.of(entries), null))));
  }
}
