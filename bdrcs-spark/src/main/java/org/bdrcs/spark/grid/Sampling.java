package org.bdrcs.spark.grid;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.bdrcs.spark.config.Located;
import org.bdrcs.spark.config.Node;
import org.bdrcs.spark.config.Search;

/** Draws the settings of a {@link Search}. */
final class Sampling {
  /**
   * Whole numbers and lists repeat, so a budget may need more draws, or be more than they offer.
   */
  private static final int MOST_DRAWS_A_SETTING = 16;

  private Sampling() {}

  /**
   * Different settings, each as one value for each parameter in the config's order.
   *
   * @param whole whether the parameter at this key takes only whole numbers
   */
  static List<List<Node>> draw(
      Search search, List<Located<List<Node>>> parameters, Predicate<Node> whole) {
    // In order of name, so that moving a key or fixing another parameter changes no sample.
    List<String> axes =
        parameters.stream()
            .filter(each -> each.value().size() > 1)
            .map(each -> each.at().key())
            .sorted(String.CASE_INSENSITIVE_ORDER)
            .toList();
    Supplier<double[]> points =
        UnitCube.points(search.sampler(), Math.max(1, axes.size()), search.seed());
    Set<List<Node>> settings = new LinkedHashSet<>();
    for (int draws = 0;
        settings.size() < search.budget() && draws < MOST_DRAWS_A_SETTING * search.budget();
        draws++) {
      double[] point = points.get();
      List<Node> setting = new ArrayList<>();
      for (Located<List<Node>> parameter : parameters) {
        int axis = axes.indexOf(parameter.at().key());
        double share = axis < 0 ? 0 : point[axis];
        Search.Range range = search.ranges().get(parameter.at().key());
        List<Node> values = parameter.value();
        setting.add(
            range == null
                ? values.get((int) (share * values.size()))
                : range.value(share, whole.test(parameter.at())));
      }
      settings.add(setting);
    }
    return List.copyOf(settings);
  }
}
