package org.bdrcs.spark.config;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A whole config.
 *
 * @param data the folder of the data sets, if the config names it
 * @param origin null unless a sweep wrote this config
 * @param narrowed whether a command line may have left some of its methods out
 * @param resolved the config as plain maps and lists, with its defaults and with absolute paths
 */
public record SweepConfig(
    String name,
    @Nullable String title,
    List<GridConfig> grids,
    List<ScoreConfig> scores,
    CrossValidation.@Nullable Request crossValidate,
    Reporting reporting,
    @Nullable String data,
    @Nullable Origin origin,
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
    Origin origin = root.find(Origin.KEY).map(Origin::read).orElse(null);
    return new ConfigReader(folder, origin)
        .read(root, origin != null || !overrides.only().isEmpty());
  }

  /**
   * The folder of the data sets as the user typed it, else as this names it; null for the usual.
   */
  public @Nullable String dataOr(@Nullable String typed) {
    return typed != null ? typed : data;
  }
}
