package org.bdrcs.spark.report;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.bdrcs.spark.config.Locations;
import org.bdrcs.spark.config.Metric;
import org.bdrcs.spark.config.Reporting;
import org.bdrcs.spark.point.Platform;
import org.bdrcs.spark.ranking.Change;
import org.bdrcs.spark.ranking.Findings;
import org.bdrcs.spark.ranking.MethodResult;
import org.bdrcs.spark.reduce.Reducer;
import org.bdrcs.spark.report.chart.AxisFigures;
import org.bdrcs.spark.report.chart.ChartFiles;
import org.bdrcs.spark.report.chart.Figure;
import org.bdrcs.spark.report.chart.MethodFigures;
import org.bdrcs.spark.report.chart.TuningFigures;
import org.bdrcs.spark.report.chart.TuningMaps;
import org.bdrcs.spark.report.export.ChosenConfig;
import org.bdrcs.spark.report.export.FindingsCsv;
import org.bdrcs.spark.report.export.PaperFiles;
import org.bdrcs.spark.report.export.ResultsCsv;
import org.bdrcs.spark.report.format.Document;
import org.bdrcs.spark.report.format.FileNames;
import org.bdrcs.spark.report.format.Latex;
import org.bdrcs.spark.report.format.Markdown;
import org.bdrcs.spark.report.format.PlainText;
import org.bdrcs.spark.report.format.Table;
import org.bdrcs.spark.report.page.CaseList;
import org.bdrcs.spark.report.page.Fonts;
import org.bdrcs.spark.report.page.Html;
import org.bdrcs.spark.report.page.Page;
import org.bdrcs.spark.report.page.Reproduction;
import org.bdrcs.spark.report.page.SampleSections;
import org.bdrcs.spark.report.table.CaseTables;
import org.bdrcs.spark.report.table.ChangeTables;
import org.bdrcs.spark.report.table.FailureTable;
import org.bdrcs.spark.report.table.PrintedTables;
import org.bdrcs.spark.report.table.RankingTable;
import org.bdrcs.spark.report.table.TuningTables;
import org.bdrcs.spark.report.text.Conclusion;
import org.bdrcs.spark.report.text.ProtocolFindings;
import org.bdrcs.spark.report.text.Words;
import org.bdrcs.spark.store.Entry;
import org.bdrcs.spark.store.ImageStore;
import org.bdrcs.spark.store.Run;
import org.bdrcs.spark.store.RunFolder;
import org.bdrcs.spark.tuning.Tuning;

/** Writes all that is derived from a run's stored results. */
public final class Report {
  /** The CSV files hold everything; what people read stops at these. */
  private static final int MOST_CASE_TABLES = 24;

  private static final int MOST_TUNINGS = 10;
  private static final int MOST_PROTOCOLS = 8;

  /** One of the folders behind a report, with what it holds by itself. */
  public record Source(RunFolder folder, Run run) {}

  private final Run run;
  private final Findings findings;
  private final PaperFiles files;
  private final ChartFiles charts;
  private final List<String> caveats = new ArrayList<>();

  private Report(Run run, Findings findings, PaperFiles files) {
    this.run = run;
    this.findings = findings;
    this.files = files;
    charts = new ChartFiles(files);
  }

  /** Writes the files into a folder, and returns the tables as text for a terminal. */
  public static String write(Run run, RunFolder folder, Reducer reducer) {
    return write(run, List.of(new Source(folder, run)), folder, reducer);
  }

  /** Likewise, for a run that was read from other folders. They are in the order of time. */
  public static String write(Run run, List<Source> sources, RunFolder folder, Reducer reducer) {
    folder.write(ResultsCsv.FILE, out -> ResultsCsv.write(run, out));
    Findings findings = Findings.of(run, reducer);
    List<ProtocolFindings> protocols = ProtocolFindings.of(run, findings);
    FindingsCsv csv = new FindingsCsv(findings, protocols);
    folder.write("summary.csv", csv.summary());
    folder.write("comparisons.csv", csv.comparisons());
    folder.write("cross-validation.csv", csv.folds());
    folder.write("settings.csv", csv.settings());
    folder.write("choices.csv", csv.choices());
    folder.write("effects.csv", csv.effects());
    ChosenConfig.write(folder, "chosen", run, findings, Tuning::best);
    ChosenConfig.write(folder, "chosen-cheapest", run, findings, Tuning::cheapest);

    PaperFiles files = new PaperFiles(folder);
    List<Change> changes = changes(sources, findings.metric());
    if (sources.size() > 1) {
      folder.write("changes.csv", ChangeTables.csv(changes));
    }
    Page page =
        new Report(run, findings, files)
            .page(protocols, changes, CaseList.of(run, findings, places(sources, folder)));
    files.finish();
    Document document = page.document();
    folder.write("tables.md", Markdown.of(document));
    folder.write("tables.tex", Latex.of(document));
    folder.write("report.html", Html.of(page));
    return PlainText.of(document);
  }

  /** How the scores changed from each run to the next. */
  private static List<Change> changes(List<Source> sources, Metric metric) {
    List<Change> changes = new ArrayList<>();
    List<String> names =
        sources.stream().map(each -> Locations.fileName(absolute(each.folder))).toList();
    if (names.stream().distinct().count() < names.size()) {
      names = sources.stream().map(each -> each.folder.location()).toList();
    }
    List<Findings> each =
        sources.size() == 1
            ? List.of()
            : sources.stream().map(source -> Findings.of(source.run, Reducer.LOCAL)).toList();
    for (int later = 1; later < each.size(); later++) {
      changes.addAll(
          Change.between(
              names.get(later - 1),
              each.get(later - 1),
              names.get(later),
              each.get(later),
              metric));
    }
    return changes;
  }

  private static Function<Entry, CaseList.Place> places(List<Source> sources, RunFolder page) {
    Map<String, String> runs = new HashMap<>();
    Map<String, String> images = new HashMap<>();
    for (Source source : sources) {
      boolean beside = absolute(source.folder).equals(absolute(page));
      if (beside) {
        try {
          ImageStore.index(page).forEach((name, key) -> images.putIfAbsent(key, name));
        } catch (IOException unreadable) {
          throw new UncheckedIOException(
              page.location() + ": its index of images cannot be read", unreadable);
        }
      } else {
        String word = Words.shellWord(absolute(source.folder));
        source.run.entries().forEach(entry -> runs.put(entry.point().key(), word));
      }
    }
    return entry ->
        new CaseList.Place(
            runs.getOrDefault(entry.point().key(), "."), images.get(entry.point().key()));
  }

  private static String absolute(RunFolder folder) {
    return folder.isRemote()
        ? folder.location().replaceFirst("/+$", "")
        : Locations.path(folder.location())
            .toAbsolutePath()
            .normalize()
            .toString()
            .replace('\\', '/');
  }

  private Page page(List<ProtocolFindings> all, List<Change> changes, CaseList cases) {
    first(changes, MOST_TUNINGS, "changes", "changes.csv")
        .forEach(change -> caveats.add(ChangeTables.sentence(change)));
    run.infos().stream()
        .map(info -> info.reporting().note())
        .filter(Objects::nonNull)
        .distinct()
        .forEach(caveats::add);
    Platform.mixture(run.entries().stream().map(Entry::result)).ifPresent(caveats::add);
    if (!Fonts.exist()) {
      caveats.add(
          "There are no charts, because Java found no fonts on this machine. Install fontconfig"
              + " and a font, or run 'bdrcs report' on this folder elsewhere.");
    }
    List<ProtocolFindings> shown = first(all, MOST_PROTOCOLS, "protocols", "summary.csv");
    List<Page.Section> sections =
        Stream.of(
                new Page.Section("ranking", "Ranking", rankings(shown)),
                section(
                    "changes",
                    "Changes",
                    changes.stream()
                        .limit(MOST_TUNINGS)
                        .flatMap(each -> ChangeTables.table(each).stream())
                        .toList()),
                section("failures", "Failures", FailureTable.of(run.entries())),
                section("tables", "Tables", tables(shown)),
                section("printed", "Against the paper", PrintedTables.of(findings)),
                new Page.Section("tuning", "Cross-validation", tunings()))
            .filter(section -> !section.parts().isEmpty())
            .toList();
    return new Page(
        Words.list(
            run.infos().stream()
                .map(info -> Objects.requireNonNullElse(info.title(), info.name()))
                .distinct()
                .toList()),
        Conclusion.of(all, shown.size(), findings.total()),
        findings.total(),
        caveats,
        sections,
        SampleSections.of(run, findings, files),
        cases,
        run.infos().stream().map(Reproduction::of).toList());
  }

  private List<Page.Part> rankings(List<ProtocolFindings> protocols) {
    List<Page.Saved<Table>> tables = save(protocols.stream().map(RankingTable::of).toList());
    List<Page.Part> parts = new ArrayList<>();
    Map<MethodResult, Integer> styles = new HashMap<>();
    for (int i = 0; i < protocols.size(); i++) {
      parts.add(new Page.Part(List.of(), List.of(tables.get(i))));
      parts.add(
          new Page.Part(charts.draw(new MethodFigures(protocols.get(i), styles).all()), List.of()));
    }
    List<Page.Figure> across = charts.draw(AxisFigures.acrossProtocols(findings, styles));
    if (!across.isEmpty()) {
      parts.add(0, new Page.Part(across, List.of()));
    }
    return parts;
  }

  private List<Table> tables(List<ProtocolFindings> protocols) {
    List<Table> tables = new ArrayList<>();
    for (Reporting.Split split :
        run.infos().stream()
            .flatMap(info -> info.reporting().splitBy().stream())
            .distinct()
            .toList()) {
      String name = split.name().toLowerCase(Locale.ROOT);
      if (!tables.addAll(
          protocols.stream().flatMap(each -> CaseTables.split(each, split).stream()).toList())) {
        caveats.add("There is no table by " + name + ", since no case names its " + name + ".");
      }
    }
    tables.addAll(first(CaseTables.of(run, findings), MOST_CASE_TABLES, "tables", "results.csv"));
    return tables;
  }

  private List<Page.Part> tunings() {
    List<Page.Part> parts = new ArrayList<>();
    List<Tuning> shown =
        first(findings.tunings(), MOST_TUNINGS, "cross-validations", "settings.csv");
    int number = 0;
    for (MethodResult method :
        findings.methods().stream()
            .filter(each -> !each.tunings().isEmpty())
            .limit(MOST_TUNINGS)
            .toList()) {
      if (method.tunings().size() > 1) {
        parts.add(new Page.Part(List.of(), save(List.of(TuningTables.choices(method)))));
      }
      parts.add(new Page.Part(charts.draw(TuningMaps.againstCases(method)), List.of()));
      for (Tuning tuning : method.tunings()) {
        if (++number <= shown.size()) {
          List<Figure> figures = new ArrayList<>(new TuningFigures(tuning).figures(number));
          figures.addAll(TuningMaps.ofPairs(tuning));
          parts.add(new Page.Part(charts.draw(figures), save(new TuningTables(tuning).tables())));
        }
      }
    }
    return parts;
  }

  private Page.Section section(String id, String title, List<Table> tables) {
    return new Page.Section(
        id, title, tables.isEmpty() ? List.of() : List.of(new Page.Part(List.of(), save(tables))));
  }

  private List<Page.Saved<Table>> save(List<Table> tables) {
    List<String> names = FileNames.words(tables.stream().map(Table::title).toList());
    List<Page.Saved<Table>> saved = new ArrayList<>();
    for (Table table : tables) {
      byte[] fragment = Latex.fragment(table).getBytes(StandardCharsets.UTF_8);
      saved.add(
          new Page.Saved<>(table, files.write("tables", names.get(saved.size()), "tex", fragment)));
    }
    return saved;
  }

  private <T> List<T> first(List<T> all, int most, String what, String file) {
    if (all.size() > most) {
      caveats.add(
          "Only " + most + " of " + all.size() + " " + what + " are shown; see " + file + ".");
    }
    return all.stream().limit(most).toList();
  }
}
