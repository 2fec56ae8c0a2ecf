package org.bdrcs.spark.config;

import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.bdrcs.base.InvalidInputException;
import org.jspecify.annotations.Nullable;

/** Restates a config so that it means the same from any folder and under later defaults. */
final class ResolvedConfig {
  private static final Pattern NUMBER =
      Pattern.compile("-?(0|[1-9]\\d{0,18})(\\.\\d{1,20})?([eE][-+]?\\d{1,2})?");
  private static final Set<String> TEXT_KEYS =
      Set.of(
          "name",
          "title",
          "note",
          "label",
          "scene",
          "kind",
          "kernelName",
          "command",
          "files",
          "revision");

  private static final int MOST_NAMED = 20;

  private final String folder;
  private final Map<Node, String> locations = new HashMap<>();

  private final @Nullable Origin origin;

  ResolvedConfig(String folder, @Nullable Origin origin) {
    this.origin = origin;
    this.folder = folder;
  }

  /** The location that a path stands for, which replaces it in the restated config. */
  String locate(Node path) {
    return locations.computeIfAbsent(
        path,
        absent -> {
          String location = Locations.resolve(folder, path.text());
          return origin == null ? location : origin.relocate(location, folder);
        });
  }

  /** A run's own config names all that it lacks at once, as someone else may have to send it. */
  void requireInputs(Node root) {
    List<String> lacking =
        locations.entrySet().stream()
            .filter(each -> origin != null && !each.getKey().key().equals(ConfigReader.DATA))
            .map(Map.Entry::getValue)
            .filter(Origin::isLacking)
            .distinct()
            .sorted()
            .toList();
    if (!lacking.isEmpty()) {
      String more =
          lacking.size() > MOST_NAMED ? " and " + (lacking.size() - MOST_NAMED) + " more" : "";
      throw new InvalidInputException(
          "%s lacks these inputs: %s%s; put them there, or correct their paths in it"
              .formatted(
                  root.file(), lacking.stream().limit(MOST_NAMED).collect(joining(", ")), more));
    }
  }

  /** The config, with the grids of a union each complete in itself. */
  Map<String, Object> of(Node root, String name, List<Node> grids) {
    Map<String, Object> config = new LinkedHashMap<>();
    config.put("name", name);
    if (root.find("grids").isEmpty()) {
      config.putAll(fields(grids.get(0)));
      config.remove(Origin.KEY);
      return config;
    }
    root.find("title").ifPresent(title -> config.put("title", plain(title)));
    config.put("grids", grids.stream().map(this::fields).toList());
    for (String key : ConfigReader.ANALYSIS) {
      root.find(key).ifPresent(value -> config.put(key, plain(value)));
    }
    return config;
  }

  private Map<String, Object> fields(Node node) {
    Map<String, Object> fields = new LinkedHashMap<>();
    node.fields().forEach((key, value) -> fields.put(key, plain(value)));
    if (fields.containsKey("command") || fields.containsKey("python")) {
      fields.putIfAbsent("directory", folder);
    }
    return fields;
  }

  private Object plain(Node node) {
    if (node.mapping() != null) {
      return fields(node);
    }
    if (node.list() != null) {
      return node.list().stream().map(this::plain).toList();
    }
    String text = locations.getOrDefault(node, node.scalar() == null ? "" : node.scalar());
    if (TEXT_KEYS.contains(node.key())) {
      return text;
    }
    if (NUMBER.matcher(text).matches()) {
      return new BigDecimal(text);
    }
    return text.equals("true") || text.equals("false") ? Boolean.valueOf(text) : text;
  }
}
