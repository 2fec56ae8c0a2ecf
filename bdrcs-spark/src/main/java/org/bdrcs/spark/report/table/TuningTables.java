package org.bdrcs.spark.report.table;

import java.util.ArrayList;
import java.util.List;
import org.bdrcs.spark.grid.Solver;
import org.bdrcs.spark.report.format.Cell;
import org.bdrcs.spark.report.format.Table;
import org.bdrcs.spark.report.text.ScoreCells;
import org.bdrcs.spark.report.text.Words;
import org.bdrcs.spark.tuning.Hyperparameters;
import org.bdrcs.spark.tuning.Tuning;
import org.bdrcs.spark.tuning.Tuning.Candidate;

/** The tables of one cross-validation: its settings, and its folds. */
public record TuningTables(Tuning tuning) {
  private static final int MOST_ROWS = 40;

  public List<Table> tables() {
    return tuning.folds().isEmpty() ? List.of(settings()) : List.of(settings(), folds());
  }

  /** The choice, what to expect of it, and any warning. */
  private List<String> notes() {
    Candidate best = tuning.best();
    if (best.score().cases() == 0) {
      return List.of("No setting of " + tuning.name() + " has a score.");
    }
    List<String> sentences = new ArrayList<>();
    if (tuning.provisional()) {
      sentences.add("PARTIAL: points are missing, so these choices may change.");
    }
    sentences.add("Best mean: " + describe(best));
    if (!tuning.folds().isEmpty()) {
      sentences.add("Cheapest within one paired standard error: " + describe(tuning.cheapest()));
      String score = Words.amount(tuning.heldOut(), tuning.metric());
      String cases = Words.count(tuning.heldOut().cases(), "case");
      sentences.add(
          "Held-out %s, which is what to expect on new scenes: %s over %s."
              .formatted(Words.name(tuning.metric()), score, cases));
    }
    for (String parameter : tuning.edges()) {
      sentences.add(
          "Warning: the best %s, %s, is at the edge of the grid. Try values beyond it."
              .formatted(parameter, Hyperparameters.text(best.solver(), parameter)));
    }
    return sentences;
  }

  private String describe(Candidate candidate) {
    Cell seconds = Words.seconds(candidate.total().seconds());
    return Hyperparameters.describe(candidate.solver(), tuning.parameters())
        + " ("
        + Words.amount(candidate.score().mean(), tuning.metric())
        + (seconds.isNumber() ? ", " + seconds.text() + " s)." : ").");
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
    return Table.flat("Settings of " + tuning.name(), columns, rows, notes())
        .limitedTo(MOST_ROWS, "see settings.csv");
  }

  private List<Cell> row(Candidate candidate, boolean lacking) {
    boolean best = candidate.equals(tuning.best());
    List<Cell> cells = values(candidate.solver());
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
      List<Cell> cells = values(fold.choice());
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
    return Table.flat("Folds of " + tuning.name(), columns, rows, List.of(note))
        .limitedTo(MOST_ROWS, "see cross-validation.csv");
  }

  private List<Cell> values(Solver solver) {
    List<Cell> cells = new ArrayList<>();
    for (String name : tuning.parameters()) {
      String text = Hyperparameters.text(solver, name);
      cells.add(Cell.number(text, Hyperparameters.number(solver, name)));
    }
    return cells;
  }
}
