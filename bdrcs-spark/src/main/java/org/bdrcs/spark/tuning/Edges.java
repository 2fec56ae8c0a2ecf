package org.bdrcs.spark.tuning;

import java.util.List;
import org.bdrcs.base.InvalidInputException;
import org.bdrcs.method.Methods;
import org.bdrcs.method.Parameter;
import org.bdrcs.spark.config.Metric;
import org.bdrcs.spark.grid.Setting;
import org.bdrcs.spark.reduce.Summary;

/** Finds the parameters whose best value may lie beyond those that were tried. */
final class Edges {
  /**
   * Samples seldom come near a range's end, so among them this share at each end counts as the
   * edge.
   */
  private static final double SAMPLED_EDGE = 0.1;

  private Edges() {}

  /**
   * Those at whose least or greatest value the score is still rising. Two values are both ends, and
   * show no such thing.
   */
  static List<String> of(Setting best, Surface surface, List<Effect> effects, Metric metric) {
    return effects.stream()
        .filter(effect -> effect.finding() == Effect.Finding.MATTERS)
        .map(Effect::parameter)
        .filter(
            parameter ->
                surface.means().containsKey(best)
                    && isAtEdge(best, parameter, surface, effects.size(), metric))
        .toList();
  }

  private static boolean isAtEdge(
      Setting best, String parameter, Surface surface, int parameters, Metric metric) {
    double[] tried =
        surface.means().keySet().stream()
            .mapToDouble(each -> Hyperparameters.number(each, parameter))
            .filter(Double::isFinite)
            .distinct()
            .sorted()
            .toArray();
    if (tried.length < 3) {
      return false;
    }
    boolean sampled = parameters > 1 && 2 * tried.length > surface.means().size();
    int depth = sampled ? (int) (SAMPLED_EDGE * tried.length) : 0;
    double low = tried[depth];
    double high = tried[tried.length - 1 - depth];
    double inside =
        surface.means().entrySet().stream()
            .filter(
                each ->
                    Hyperparameters.number(each.getKey(), parameter) > low
                        && Hyperparameters.number(each.getKey(), parameter) < high)
            .mapToDouble(each -> Summary.merit(metric, each.getValue()))
            .max()
            .orElseThrow();
    if (Summary.merit(metric, surface.means().getOrDefault(best, Double.NaN)) - inside
        < metric.resolution()) {
      return false;
    }
    double at = Hyperparameters.number(best, parameter);
    double least = tried[0];
    double greatest = tried[tried.length - 1];
    boolean whole = Hyperparameters.of(best).get(parameter) instanceof Integer;
    return (at <= low && allows(best, parameter, whole ? least - 1 : Math.nextDown(least)))
        || (at >= high && allows(best, parameter, whole ? greatest + 1 : Math.nextUp(greatest)));
  }

  /** A grid cannot go on past a limit, such as rank 1. A plug-in's limits are not known here. */
  private static boolean allows(Setting setting, String name, double value) {
    List<Parameter<?>> declared =
        Methods.load().all().stream()
            .filter(method -> method.name().equals(setting.method()))
            .flatMap(method -> method.parameters().stream())
            .filter(parameter -> parameter.name().equals(name))
            .toList();
    try {
      declared.forEach(parameter -> parameter.parse(String.valueOf(value)));
      return true;
    } catch (InvalidInputException outOfRange) {
      return false;
    }
  }
}
