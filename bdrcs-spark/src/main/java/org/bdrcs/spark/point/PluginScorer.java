package org.bdrcs.spark.point;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeoutException;
import org.bdrcs.metrics.Score;
import org.bdrcs.metrics.ScoreInput;
import org.bdrcs.spark.config.Metric;
import org.bdrcs.spark.config.Numbers;
import org.bdrcs.spark.config.ScoreColumn;
import org.bdrcs.spark.grid.Plugins;
import org.bdrcs.spark.grid.PythonFunction;

/** Computes the scores that a config lists, each within a time limit. Thread-safe. */
final class PluginScorer {
  /** A point's own limit is for its method, which may be far quicker than a score. */
  private static final double LEAST_SECONDS = 60;

  private final Job job;
  private final Map<String, Score> java;
  private final PythonWorkers python;

  PluginScorer(Job job, ClassLoader loader, PythonWorkers python) {
    this.job = job;
    java = Plugins.scores(loader);
    this.python = python;
  }

  /**
   * Those that apply to the case, of a result and of the blurred input. NaN is "does not apply".
   */
  Map<Metric, Double> score(Scorer scorer, Restored restored, List<String> gpus, double timeLimit)
      throws IOException {
    Map<Metric, Double> scores = new HashMap<>();
    Restored blurred = new Restored(scorer.instance().blurred(), null, null);
    for (ScoreColumn column : job.scores()) {
      if (column.appliesTo(scorer.instance().testCase().protocol())) {
        double seconds = Math.max(LEAST_SECONDS, timeLimit);
        scores.put(column.metric(), score(column, scorer.input(restored), gpus, seconds));
        Metric ofInput = column.metric().ofInput().orElseThrow();
        Double known = scorer.inputScores().get(ofInput);
        double before = known != null ? known : score(column, scorer.input(blurred), gpus, seconds);
        scorer.inputScores().put(ofInput, before);
        scores.put(ofInput, before);
      }
    }
    return scores;
  }

  private double score(ScoreColumn column, ScoreInput input, List<String> gpus, double seconds)
      throws IOException {
    try {
      if (job.programs().get(column.code()) instanceof PythonFunction function) {
        PythonCall call = new PythonCall(function, function.fixed()).with(input.result(), null);
        if (column.reference()) {
          call.with(input.sharp(), null);
        }
        try (PythonWorkers.Lease lease = python.lease(function, gpus, seconds)) {
          return TimeLimit.call(seconds, () -> call.number(lease.worker()));
        }
      }
      return TimeLimit.call(
          seconds, () -> Objects.requireNonNull(java.get(column.name())).of(input));
    } catch (TimeoutException late) {
      throw new IOException(
          "the score " + column.name() + " took over " + Numbers.plain(seconds) + " s", late);
    } catch (ExecutionException failure) {
      String reason = PointRunner.describe(Objects.requireNonNull(failure.getCause()));
      throw new IOException("the score " + column.name() + " failed: " + reason, failure);
    }
  }
}
