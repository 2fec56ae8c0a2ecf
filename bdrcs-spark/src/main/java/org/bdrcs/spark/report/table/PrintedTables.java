package org.bdrcs.spark.report.table;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.bdrcs.spark.config.Metric;
import org.bdrcs.spark.grid.Case;
import org.bdrcs.spark.grid.Setting;
import org.bdrcs.spark.ranking.Findings;
import org.bdrcs.spark.ranking.MethodResult;
import org.bdrcs.spark.report.format.Cell;
import org.bdrcs.spark.report.format.Table;
import org.bdrcs.spark.report.text.CaseLabels;
import org.bdrcs.spark.report.text.Caveats;
import org.bdrcs.spark.report.text.ScoreCells;
import org.bdrcs.spark.report.text.Words;

/** Measured against printed, cell by cell, for those of a run's cases that are the paper's. */
public final class PrintedTables {
  private static final List<Metric> METRICS = List.of(Metric.SNR, Metric.ISNR);
  private static final List<String> COLUMNS = List.of("measured", "printed", "difference");
  private static final String LABEL =
      "Printed figures are from the paper of Tofighi, Li and Monga (2018), and were not measured"
          + " here. Measured ones come from our re-implementations, not from the authors' programs.";

  private record Match(Case testCase, List<Double> figures) {}

  private PrintedTables() {}

  public static List<Table> of(Findings findings) {
    Printed printed = Printed.load();
    List<Table> tables = new ArrayList<>();
    for (Printed.Source source : printed.sources()) {
      Map<MethodResult, List<Match>> matches = new LinkedHashMap<>();
      for (Printed.Experiment theirs : source.cases()) {
        for (Case ours : findings.cases()) {
          if (printed.isSame(source, theirs, ours)) {
            match(theirs, ours, findings.methods(), matches);
          }
        }
      }
      if (!matches.isEmpty()) {
        tables.add(table(source, matches));
      }
    }
    return tables;
  }

  private static void match(
      Printed.Experiment theirs,
      Case ours,
      List<MethodResult> methods,
      Map<MethodResult, List<Match>> matches) {
    for (MethodResult method : methods) {
      Setting setting = method.choices().get(ours);
      List<Double> figures = setting == null ? null : theirs.figuresOf(setting);
      if (figures != null) {
        matches.computeIfAbsent(method, absent -> new ArrayList<>()).add(new Match(ours, figures));
      }
    }
  }

  private static Table table(Printed.Source source, Map<MethodResult, List<Match>> matches) {
    List<Match> all = matches.values().stream().flatMap(List::stream).toList();
    List<Case> cases = all.stream().map(Match::testCase).distinct().toList();
    CaseLabels names = CaseLabels.of(cases);
    List<Metric> metrics = METRICS.subList(0, all.get(0).figures().size());
    List<List<Cell>> rows = new ArrayList<>();
    matches.forEach(
        (method, own) -> {
          String name = Caveats.heading(method);
          for (Match match : own) {
            String row = names.tellsApart() ? name + ": " + names.row(match.testCase()) : name;
            rows.add(row(Cell.of(row), method, List.of(match), metrics));
          }
          if (own.size() > 1) {
            rows.add(row(Cell.mean(name + ": mean"), method, own, metrics));
          }
        });
    List<String> notes = new ArrayList<>(List.of(LABEL, source.note()));
    if (matches.keySet().stream()
        .anyMatch(each -> each.setting().method().equals(Caveats.EXTENSION))) {
      notes.add("The printed figures beside " + Caveats.EXTENSION + " are those of BD-RCS.");
    }
    notes.addAll(Caveats.advantages(List.copyOf(matches.keySet()), cases));
    return new Table(
        "Measured against printed, " + source.name() + ": " + names.caption(),
        "Method",
        metrics.stream().map(metric -> new Table.Group(Words.heading(metric), COLUMNS)).toList(),
        rows,
        notes);
  }

  private static List<Cell> row(
      Cell name, MethodResult method, List<Match> matches, List<Metric> metrics) {
    List<Case> cases = matches.stream().map(Match::testCase).toList();
    List<Cell> cells = new ArrayList<>(List.of(name));
    for (Metric metric : metrics) {
      Cell measured = ScoreCells.of(method.results(cases), cases.size(), metric);
      double printed =
          matches.stream()
              .mapToDouble(match -> match.figures().get(metrics.indexOf(metric)))
              .average()
              .orElseThrow();
      double gap = measured.style() == Cell.Style.PLAIN ? measured.value() - printed : Double.NaN;
      cells.add(measured);
      cells.add(Words.cell(printed, metric));
      cells.add(Cell.number(Words.signed(gap, metric), gap));
    }
    return cells;
  }
}
