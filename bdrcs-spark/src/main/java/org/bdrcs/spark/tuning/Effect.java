package org.bdrcs.spark.tuning;

import static java.util.stream.Collectors.groupingBy;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import org.bdrcs.spark.config.Metric;
import org.bdrcs.spark.reduce.Estimate;

/**
 * How much one parameter matters, by its part f of an {@link AdditiveModel}.
 *
 * @param range the greatest f less the least: the mean change of score from its worst value to its
 *     best
 * @param share the variance of f over that of the settings' scores
 */
public record Effect(String parameter, double range, double share, Finding finding) {
  private static final double LEAST_SHARE = 0.01;

  /** What the settings show. */
  public enum Finding {
    MATTERS,
    /** Changing it alone never moves the score by a printed digit. */
    NONE,
    /** Its part is within the fit's error, and changing it alone was not seen to do much. */
    UNCLEAR
  }

  /** The effects of the parameters that vary on a surface, the largest first. */
  static List<Effect> of(Surface surface, Metric metric) {
    List<String> parameters = Hyperparameters.varying(surface.means().keySet());
    if (parameters.isEmpty()) {
      return List.of();
    }
    AdditiveModel model = new AdditiveModel(surface, parameters);
    double[] scores = surface.means().values().stream().mapToDouble(Double::doubleValue).toArray();
    List<Effect> effects = new ArrayList<>();
    for (String parameter : parameters) {
      int index = effects.size();
      List<double[]> lines = linesAlong(parameter, parameters, surface);
      boolean changedAlone = 2 * lines.stream().mapToInt(line -> line.length).sum() > scores.length;
      double largest =
          changedAlone ? lines.stream().mapToDouble(Effect::range).max().orElse(0) : range(scores);
      if (largest < metric.resolution()) {
        effects.add(new Effect(parameter, 0, 0, Finding.NONE));
      } else {
        double[] part = model.component(index);
        // This is Sobol's total effect, which counts what it does with other parameters too.
        double total = lines.stream().mapToDouble(Effect::variance).average().orElse(0);
        boolean clear =
            (changedAlone && total >= LEAST_SHARE * variance(scores))
                || model.pValue(index) < Estimate.LEVEL;
        effects.add(
            new Effect(
                parameter,
                range(part),
                Math.min(1, variance(part) / variance(scores)),
                clear ? Finding.MATTERS : Finding.UNCLEAR));
      }
    }
    return effects.stream().sorted(Comparator.comparingDouble(each -> -each.share())).toList();
  }

  /** The scores of each set of two or more settings that differ in this parameter alone. */
  private static List<double[]> linesAlong(String parameter, List<String> all, Surface surface) {
    List<String> others = all.stream().filter(name -> !name.equals(parameter)).toList();
    return surface.means().entrySet().stream()
        .collect(groupingBy(each -> Hyperparameters.describe(each.getKey(), others)))
        .values()
        .stream()
        .filter(line -> line.size() > 1)
        .map(line -> line.stream().mapToDouble(Map.Entry::getValue).toArray())
        .toList();
  }

  private static double range(double[] values) {
    DoubleSummaryStatistics all = Arrays.stream(values).summaryStatistics();
    return all.getMax() - all.getMin();
  }

  private static double variance(double[] values) {
    double mean = Arrays.stream(values).average().orElse(0);
    return Arrays.stream(values).map(each -> Math.pow(each - mean, 2)).average().orElse(0);
  }
}
