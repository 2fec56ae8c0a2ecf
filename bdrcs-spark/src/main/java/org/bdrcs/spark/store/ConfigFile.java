package org.bdrcs.spark.store;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import org.bdrcs.spark.config.Yaml;

/** {@code config.yaml}: the run's config, complete and ready to be swept again. */
public final class ConfigFile {
  public static final String NAME = "config.yaml";
  private static final String FIRST_LINE =
      "# The config of this run. Each sweep into this folder rewrites it, so edit a copy.\n";

  private ConfigFile() {}

  /** It leaves alone a file of this name that is the user's own. */
  public static void write(RunFolder folder, RunInfo info) {
    boolean ours =
        !folder.has(NAME)
            || folder
                .read(NAME)
                .filter(text -> new String(text, UTF_8).startsWith(FIRST_LINE))
                .isPresent();
    if (ours && !info.config().isEmpty()) {
      String plugins =
          info.inputs().keySet().stream()
              .filter(name -> name.startsWith("plug-in ") || name.startsWith("score "))
              .map(
                  name ->
                      "# It needs the jar of the "
                          + name.replaceAll("\\p{C}|\\R", " ")
                          + ", with --plugin.\n")
              .collect(joining());
      folder.write(NAME, FIRST_LINE + plugins + Yaml.text(info.config()));
    }
  }
}
