package org.bdrcs.spark.report.table;

import java.util.ArrayList;
import java.util.List;
import org.bdrcs.spark.config.Metric;
import org.bdrcs.spark.grid.Setting;
import org.bdrcs.spark.ranking.MethodResult;
import org.bdrcs.spark.report.format.Cell;
import org.bdrcs.spark.report.format.Table;
import org.bdrcs.spark.report.text.ScoreCells;
import org.bdrcs.spark.report.text.TuningNotes;
import org.bdrcs.spark.report.text.Words;
import org.bdrcs.spark.tuning.Effect;
import org.bdrcs.spark.tuning.Hyperparameters;
import org.bdrcs.spark.tuning.Tuning;
import org.bdrcs.spark.tuning.Tuning.Candidate;

/** The tables of one cross-validation: its settings, its parameters' effects, and its folds. */
public record TuningTables(Tuning tuning) {
  private static final int MOST_ROWS = 40;

  public List<Table> tables() {
    List<Table> tables = new ArrayList<>(List.of(settings()));
    if (tuning.effects().size() > 1) {
      tables.add(effects());
    }
    if (!tuning.folds().isEmpty()) {
      tables.add(folds());
    }
    return tables;
  }

  /** A row for each group of cases on which a method was tuned apart. */
  public static Table choices(MethodResult method) {
    List<Tuning> tunings = method.tunings();
    Metric metric = tunings.get(0).metric();
    List<String> parameters =
        tunings.stream().flatMap(each -> each.parameters().stream()).distinct().toList();
    boolean gains = tunings.stream().anyMatch(each -> each.baseline().gain().cases() > 0);
    List<String> columns = new ArrayList<>(List.of("Cases"));
    columns.addAll(parameters);
    columns.add("Held-out " + Words.name(metric));
    if (gains) {
      columns.add("Gain over the default");
    }
    List<List<Cell>> rows = new ArrayList<>();
    for (Tuning each : tunings) {
      List<Cell> cells = values(each.best().setting(), parameters);
      if (each.best().score().cases() == 0) {
        cells.replaceAll(cell -> Cell.problem("no score"));
      }
      cells.add(0, Cell.of(each.title().substring(method.name().length()).replaceFirst("^, ", "")));
      cells.add(Words.cell(each.heldOut(), metric));
      if (gains) {
        cells.add(Words.gap(each.baseline().gain(), metric));
      }
      rows.add(cells);
    }
    List<String> notes =
        new ArrayList<>(
            List.of(
                "Each row was tuned by itself, and shows the setting with the best mean on all its scenes."));
    if (tunings.stream().anyMatch(Tuning::provisional)) {
      notes.add(0, TuningNotes.PARTIAL);
    }
    return Table.flat("Choices of " + method.name(), columns, rows, notes)
        .limitedTo(MOST_ROWS, "see choices.csv");
  }

  private Table effects() {
    List<List<Cell>> rows = new ArrayList<>();
    for (Effect effect : tuning.effects()) {
      List<Cell> cells = values(tuning.best().setting(), List.of(effect.parameter()));
      cells.add(0, Cell.of(effect.parameter()));
      cells.add(Words.cell(effect.range(), tuning.metric()));
      cells.add(Cell.number(Words.rounded(100 * effect.share(), 1) + "%", effect.share()));
      cells.add(
          Cell.of(
              switch (effect.finding()) {
                case MATTERS -> "matters";
                case NONE -> "no effect";
                case UNCLEAR -> "no clear effect";
              }));
      rows.add(cells);
    }
    List<String> columns =
        List.of(
            "Parameter",
            "Best value",
            "Effect on " + Words.name(tuning.metric()),
            "Share of variation",
            "Finding");
    String note =
        ("An effect is the change from a parameter's worst value to its best, averaged"
                + " over the other parameters, so it holds only for the values that were tried."
                + " What the shares leave of 100%% depends on several parameters at once. These"
                + " are from %s on %s.")
            .formatted(
                Words.count(tuning.surface().means().size(), "setting"),
                Words.count(tuning.surface().scenes(), "scene"));
    return Table.flat("Parameters of " + tuning.title(), columns, rows, List.of(note));
  }

  private Table settings() {
    List<String> columns = new ArrayList<>(tuning.parameters());
    columns.addAll(
        List.of(
            Words.axis(tuning.metric()), "Difference from the best setting", "Seconds", "Choice"));
    boolean lacking =
        tuning.candidates().stream()
            .anyMatch(each -> each.total().done() < each.total().expected());
    if (lacking) {
      columns.add("Points without a score");
    }
    List<List<Cell>> rows = tuning.candidates().stream().map(each -> row(each, lacking)).toList();
    return Table.flat(
            "Settings of " + tuning.title(), columns, rows, new TuningNotes(tuning).sentences())
        .limitedTo(MOST_ROWS, "see settings.csv");
  }

  private List<Cell> row(Candidate candidate, boolean lacking) {
    boolean best = candidate.equals(tuning.best());
    List<Cell> cells = values(candidate.setting(), tuning.parameters());
    cells.add(
        candidate.total().allSucceeded()
            ? Words.cell(candidate.score(), tuning.metric()).bestIf(best)
            : ScoreCells.of(List.of(candidate.total()), 1, tuning.metric()));
    cells.add(best ? Cell.number(Words.NOTHING, 0) : Words.gap(candidate.gap(), tuning.metric()));
    cells.add(Words.seconds(candidate.total().seconds()));
    cells.add(Cell.of(tuning.decision(candidate)));
    if (lacking) {
      cells.add(Words.lacking(candidate.total()));
    }
    return cells;
  }

  private Table folds() {
    List<String> columns = new ArrayList<>(List.of("Held-out scenes"));
    columns.addAll(tuning.parameters());
    String name = Words.heading(tuning.metric());
    columns.addAll(List.of(name + " on the training scenes", name + " on the held-out scenes"));
    List<List<Cell>> rows = new ArrayList<>();
    for (Tuning.Fold fold : tuning.folds()) {
      List<Cell> cells = values(fold.choice(), tuning.parameters());
      cells.add(0, Cell.of(Words.list(fold.scenes())));
      for (double score : List.of(fold.trainScore(), fold.testScore())) {
        cells.add(
            Double.isNaN(score) ? Cell.problem("no score") : Words.cell(score, tuning.metric()));
      }
      rows.add(cells);
    }
    String note =
        "Each fold takes the setting with the best mean "
            + Words.name(tuning.metric())
            + " on its training scenes, which are all the others.";
    return Table.flat("Folds of " + tuning.title(), columns, rows, List.of(note))
        .limitedTo(MOST_ROWS, "see cross-validation.csv");
  }

  private static List<Cell> values(Setting setting, List<String> parameters) {
    List<Cell> cells = new ArrayList<>();
    for (String name : parameters) {
      String text = Hyperparameters.text(setting, name);
      cells.add(Cell.number(text, Hyperparameters.number(setting, name)));
    }
    return cells;
  }
}
