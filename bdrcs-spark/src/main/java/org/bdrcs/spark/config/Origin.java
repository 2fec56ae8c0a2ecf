package org.bdrcs.spark.config;

import static com.google.common.io.Files.simplifyPath;

import java.io.File;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Where a run's own config was written. Its paths are absolute, so they still hold if the run's
 * folder is moved alone. If the inputs were moved with it, they are found beside it.
 *
 * @param folder the run's folder at that time
 * @param input one of its local input files, by which a move of both is told; null if it has none
 */
public record Origin(String folder, @Nullable String input) {
  public static final String KEY = "origin";

  static Origin read(Node node) {
    node.allowing(List.of("folder", "input"));
    return new Origin(
        node.require("folder").text(), node.find("input").map(Node::text).orElse(null));
  }

  /** As it stands in a config. */
  public Map<String, Object> fields() {
    Map<String, Object> fields = new LinkedHashMap<>(Map.of("folder", folder));
    if (input != null) {
      fields.put("input", input);
    }
    return fields;
  }

  /** Where a location of the config is, now that the config lies in another folder. */
  String relocate(String location, String now) {
    if (input == null
        || now.equals(folder)
        || !Stream.of(folder, now, input, location).allMatch(Origin::isLocal)) {
      return location;
    }
    return exists(moved(input, now)) && exists(moved(location, now))
        ? moved(location, now)
        : location;
  }

  /** Whether a location is known not to be there. Of a glob, only its fixed folders count. */
  static boolean isLacking(String location) {
    return isLocal(location) && !exists(location);
  }

  private String moved(String location, String now) {
    List<String> from = parts(folder);
    List<String> to = parts(location);
    int shared = 0;
    while (shared < Math.min(from.size(), to.size()) && from.get(shared).equals(to.get(shared))) {
      shared++;
    }
    return simplifyPath(
        now
            + "/"
            + "../".repeat(from.size() - shared)
            + String.join("/", to.subList(shared, to.size())));
  }

  private static List<String> parts(String location) {
    return List.of(simplifyPath(location).split("/"));
  }

  private static boolean isLocal(String location) {
    return !Locations.isUri(location) && !Locations.isDataset(location);
  }

  private static boolean exists(String location) {
    return new File(location.replaceFirst("[^/]*[*?\\[{].*", "")).exists();
  }
}
