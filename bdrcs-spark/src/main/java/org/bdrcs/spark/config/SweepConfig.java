package org.bdrcs.spark.config;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A whole config.
 *
 * @param narrowed whether the command line left some of its methods out
 * @param resolved the config as plain maps and lists, with its defaults and with absolute paths
 */
public record SweepConfig(
    String name,
    @Nullable String title,
    List<GridConfig> grids,
    List<ScoreConfig> scores,
    CrossValidation.@Nullable Request crossValidate,
    Reporting reporting,
    boolean narrowed,
    Map<String, Object> resolved) {

  /**
   * Reads YAML, or JSON if the file's name says so.
   *
   * @param file the name for messages
   * @param folder the location that relative paths start from
   * @throws org.bdrcs.base.InvalidInputException naming the line and the fix
   */
  public static SweepConfig parse(String text, String file, String folder, Overrides overrides) {
    Node root = overrides.apply(NodeParser.parse(text, file, "the config"));
    return new ConfigReader(folder).read(root, !overrides.only().isEmpty());
  }
}
