package org.bdrcs.spark.config;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One item under {@code scores}.
 *
 * @param python null for a Java score, which knows its own direction and needs
 * @param parameters the further keys of a Python score, each with one value
 */
public record ScoreConfig(
    Node at,
    String name,
    MethodConfig.@Nullable Python python,
    List<Node> parameters,
    boolean higherIsBetter,
    boolean reference) {
  private static final List<String> KEYS = List.of("name", "better", "reference");
  private static final Pattern NAME = Pattern.compile("[A-Za-z]\\w{0,39}");

  static List<ScoreConfig> readAll(List<Node> items, MethodReader programs) {
    Set<String> names = new HashSet<>();
    List<ScoreConfig> scores = new ArrayList<>();
    for (Node item : items) {
      ScoreConfig score = read(MethodReader.asMapping(item), programs);
      if (!names.add(score.name.toLowerCase(Locale.ROOT))) {
        throw item.error("two scores are named " + score.name + "; rename one");
      }
      scores.add(score);
    }
    return scores;
  }

  private static ScoreConfig read(Node item, MethodReader programs) {
    Node named = item.require("name");
    String name = named.text();
    Metric namesake = Metric.of(name.toLowerCase(Locale.ROOT));
    if (!NAME.matcher(name).matches()) {
      throw named.mustBe("a letter and then letters, digits or underscores, 40 at most");
    }
    if (!namesake.isPlugin() || namesake.scoresInput()) {
      throw named.error("the name " + name + " is taken by the built-in scores; choose another");
    }
    if (item.find("python").isEmpty()) {
      return new ScoreConfig(
          item.allowing(List.of("name", "python")), name, null, List.of(), true, true);
    }
    Node better =
        item.find("better")
            .orElseThrow(
                () ->
                    item.error(
                        "say which way "
                            + name
                            + " points, with 'better: lower' or 'better: higher'"));
    return new ScoreConfig(
        item,
        name,
        programs.python(item, true),
        item.fields().values().stream()
            .filter(
                field ->
                    !KEYS.contains(field.key()) && !MethodConfig.PYTHON_KEYS.contains(field.key()))
            .toList(),
        better.word(List.of("higher", "lower")).equals("higher"),
        item.orDefault("reference", "true").flag());
  }
}
