package org.bdrcs.spark.report;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.bdrcs.io.AtomicFiles;
import org.bdrcs.spark.config.Reporting;
import org.bdrcs.spark.ranking.Findings;
import org.bdrcs.spark.reduce.Reducer;
import org.bdrcs.spark.report.chart.ChartFiles;
import org.bdrcs.spark.report.chart.Figure;
import org.bdrcs.spark.report.chart.MethodFigures;
import org.bdrcs.spark.report.chart.TuningFigures;
import org.bdrcs.spark.report.export.ChosenConfig;
import org.bdrcs.spark.report.export.FindingsCsv;
import org.bdrcs.spark.report.export.ResultsCsv;
import org.bdrcs.spark.report.format.Document;
import org.bdrcs.spark.report.format.Latex;
import org.bdrcs.spark.report.format.Markdown;
import org.bdrcs.spark.report.format.PlainText;
import org.bdrcs.spark.report.format.Table;
import org.bdrcs.spark.report.page.Html;
import org.bdrcs.spark.report.page.Page;
import org.bdrcs.spark.report.page.Reproduction;
import org.bdrcs.spark.report.page.SampleSections;
import org.bdrcs.spark.report.table.CaseTables;
import org.bdrcs.spark.report.table.FailureTable;
import org.bdrcs.spark.report.table.PrintedTables;
import org.bdrcs.spark.report.table.RankingTable;
import org.bdrcs.spark.report.table.TuningTables;
import org.bdrcs.spark.report.text.Caveats;
import org.bdrcs.spark.report.text.Conclusion;
import org.bdrcs.spark.report.text.Words;
import org.bdrcs.spark.store.Run;
import org.bdrcs.spark.tuning.Tuning;

/** Writes all that is derived from a run's stored results. */
public final class Report {
  /** The CSV files hold everything; what people read stops at these. */
  private static final int MOST_CASE_TABLES = 24;

  private static final int MOST_TUNINGS = 10;

  private Report() {}

  /** Writes the files into a folder, and returns the tables as text for a terminal. */
  public static String write(Run run, Path folder, Reducer reducer) {
    AtomicFiles.write(folder.resolve("results.csv"), ResultsCsv.of(run.entries()));
    Findings findings = Findings.of(run, reducer);
    FindingsCsv csv = new FindingsCsv(findings);
    AtomicFiles.write(folder.resolve("summary.csv"), csv.summary());
    AtomicFiles.write(folder.resolve("comparisons.csv"), csv.comparisons());
    AtomicFiles.write(folder.resolve("cross-validation.csv"), csv.folds());
    AtomicFiles.write(folder.resolve("settings.csv"), csv.settings());
    ChosenConfig.write(folder, "chosen", run, findings.tunings(), Tuning::best);
    ChosenConfig.write(folder, "chosen-cheapest", run, findings.tunings(), Tuning::cheapest);

    List<String> caveats = new ArrayList<>(Caveats.of(findings));
    ChartFiles charts = new ChartFiles(folder.resolve("charts"));
    List<Page.Section> sections = sections(run, findings, charts, caveats);
    charts.removeStale();
    caveats.addAll(charts.warnings());
    String title =
        Words.list(
            run.infos().stream()
                .map(info -> Objects.requireNonNullElse(info.title(), info.name()))
                .distinct()
                .toList());
    Conclusion conclusion = Conclusion.of(findings);
    Page page =
        new Page(
            title,
            conclusion,
            findings.total(),
            caveats,
            sections,
            SampleSections.of(run, findings),
            run.infos().stream().map(Reproduction::of).toList());

    Document document = page.document();
    AtomicFiles.write(folder.resolve("tables.md"), Markdown.of(document));
    AtomicFiles.write(folder.resolve("tables.tex"), Latex.of(document));
    AtomicFiles.write(folder.resolve("report.html"), Html.of(page));
    return PlainText.of(document);
  }

  private static List<Page.Section> sections(
      Run run, Findings findings, ChartFiles charts, List<String> caveats) {
    List<Table> cases =
        first(CaseTables.of(run, findings), MOST_CASE_TABLES, "tables", "results.csv", caveats);
    List<Page.Part> ranking =
        List.of(
            new Page.Part(List.of(), List.of(RankingTable.of(findings))),
            new Page.Part(charts.draw(new MethodFigures(findings).all()), List.of()));
    List<Table> splits = new ArrayList<>();
    for (Reporting.Split split :
        run.infos().stream()
            .flatMap(info -> info.reporting().splitBy().stream())
            .distinct()
            .toList()) {
      String name = split.name().toLowerCase(Locale.ROOT);
      CaseTables.split(findings, split)
          .ifPresentOrElse(
              splits::add,
              () ->
                  caveats.add(
                      "There is no table by " + name + ", since no case names its " + name + "."));
    }
    List<Page.Part> tuned = new ArrayList<>();
    for (Tuning tuning :
        first(findings.tunings(), MOST_TUNINGS, "cross-validations", "settings.csv", caveats)) {
      List<Figure> curves = new TuningFigures(tuning).figures(tuned.size() + 1);
      tuned.add(new Page.Part(charts.draw(curves), new TuningTables(tuning).tables()));
    }
    return Stream.of(
            new Page.Section("ranking", "Ranking", ranking),
            Page.Section.of("failures", "Failures", FailureTable.of(run.entries())),
            Page.Section.of(
                "tables", "Tables", Stream.concat(splits.stream(), cases.stream()).toList()),
            Page.Section.of("printed", "Against the paper", PrintedTables.of(findings)),
            new Page.Section("tuning", "Cross-validation", tuned))
        .filter(section -> !section.parts().isEmpty())
        .toList();
  }

  private static <T> List<T> first(
      List<T> all, int most, String what, String file, List<String> caveats) {
    if (all.size() > most) {
      caveats.add(
          "Only " + most + " of " + all.size() + " " + what + " are shown; see " + file + ".");
    }
    return all.stream().limit(most).toList();
  }
}
