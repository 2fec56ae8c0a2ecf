package org.bdrcs.spark.ranking;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.bdrcs.spark.config.CrossValidation;
import org.bdrcs.spark.config.Metric;
import org.bdrcs.spark.config.ScoreColumn;
import org.bdrcs.spark.grid.Case;
import org.bdrcs.spark.grid.UsualMetric;
import org.bdrcs.spark.reduce.Reducer;
import org.bdrcs.spark.reduce.Summary;
import org.bdrcs.spark.reduce.Tally;
import org.bdrcs.spark.store.Entry;
import org.bdrcs.spark.store.Run;
import org.bdrcs.spark.tuning.Defaults;
import org.bdrcs.spark.tuning.SearchSpace;
import org.bdrcs.spark.tuning.Tuning;

/**
 * All that a report says of a run.
 *
 * @param metric what ranks methods: {@code rankBy}, else that of {@code crossValidate}, else {@link
 *     UsualMetric}
 * @param plugins the plug-in scores
 * @param cases in the config's order
 * @param methods in the config's order
 * @param input the row of the blurred input; none if {@code identity} is a method
 */
public record Findings(
    Metric metric,
    List<Metric> plugins,
    List<Case> cases,
    List<MethodResult> methods,
    Optional<MethodResult> input,
    Ranking ranking) {

  public static Findings of(Run run, Reducer reducer) {
    Summary summary = reducer.reduce(run.entries());
    List<Case> cases = Entry.cases(run.entries());
    Optional<Metric> rankBy =
        run.infos().stream()
            .map(info -> info.reporting().rankBy())
            .filter(Objects::nonNull)
            .findFirst();
    CrossValidation validation =
        Objects.requireNonNullElse(
            run.leadingInfo().crossValidate(),
            CrossValidation.byDefault(rankBy.orElse(UsualMetric.of(cases, run.scores()))));
    Metric metric = rankBy.orElse(validation.metric());
    Defaults defaults = Defaults.of(run);
    List<MethodResult> methods =
        SearchSpace.of(run.entries(), summary, validation).stream()
            .map(space -> new MethodResult(space, summary, validation, defaults))
            .toList();
    List<Metric> plugins = run.scores().stream().map(ScoreColumn::metric).toList();
    Optional<MethodResult> input =
        methods.stream().anyMatch(MethodResult::isIdentity)
            ? Optional.empty()
            : BlurredInput.of(methods, plugins);
    return new Findings(metric, plugins, cases, methods, input, Ranking.of(methods, cases, metric));
  }

  /** The findings on some of the cases, with the methods that were planned on any of them. */
  public Findings on(List<Case> some) {
    List<MethodResult> planned =
        methods.stream()
            .filter(each -> some.stream().anyMatch(each.choices()::containsKey))
            .toList();
    return new Findings(metric, plugins, some, planned, input, Ranking.of(planned, some, metric));
  }

  /** The row of the blurred input, which is that of {@code identity} if that is a method. */
  public Optional<MethodResult> blurred() {
    return input.or(() -> methods.stream().filter(MethodResult::isIdentity).findFirst());
  }

  /** Whether the aligned scores are the ones to quote for any of these. */
  public static boolean anyAligned(List<Case> cases) {
    return cases.stream().anyMatch(Case::isJudgedAligned);
  }

  /** Whether any of these has a sharp image, and so the built-in scores. */
  public static boolean anyReference(List<Case> cases) {
    return cases.stream().anyMatch(each -> each.protocol().hasReference());
  }

  /** Every point of the run. */
  public Tally total() {
    return Tally.total(methods.stream().map(MethodResult::total).toList());
  }

  public List<Tuning> tunings() {
    return methods.stream().flatMap(each -> each.tunings().stream()).toList();
  }
}
