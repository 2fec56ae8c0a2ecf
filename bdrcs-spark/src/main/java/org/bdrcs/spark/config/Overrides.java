package org.bdrcs.spark.config;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.bdrcs.base.InvalidInputException;

/**
 * The command line's changes to a config.
 *
 * @param settings each {@code KEY=VALUE}, where the key is one of the config's, a path such as
 *     {@code prepare.size}, {@code METHOD.KEY} or {@code METHOD.search.KEY}
 * @param only the names or labels of the methods to keep; empty to keep all
 */
public record Overrides(List<String> settings, List<String> only) {

  public static final Overrides NONE = new Overrides(List.of(), List.of());

  static final String FLAG = "--set ";
  private static final String METHODS = "methods";
  private static final String GRIDS = "grids";

  Node apply(Node root) {
    Node changed = root;
    for (String setting : settings) {
      changed = set(changed, setting);
    }
    return only.isEmpty() ? changed : narrow(changed);
  }

  private static Node set(Node root, String setting) {
    String[] sides = setting.split("=", 2);
    String key = sides[0].strip();
    if (sides.length < 2 || key.isEmpty()) {
      throw new InvalidInputException(
          "write --set KEY=VALUE, such as noise=0.01 or tv.lambda=0.1, not '" + setting + "'");
    }
    List<String> path = List.of(key.split("\\.", -1));
    Node value = value(FLAG + key + "=", path.get(path.size() - 1), sides[1].strip());
    String first = path.get(0);
    if (path.size() > 1 && (first.equals(METHODS) || !ConfigReader.KEYS.contains(first))) {
      // A method's name may have dots of its own.
      int depth = path.size() > 2 && path.get(path.size() - 2).equals(Search.KEY) ? 2 : 1;
      List<String> within = path.subList(path.size() - depth, path.size());
      String method =
          String.join(".", path.subList(0, path.size() - depth)).replaceFirst("^methods\\.", "");
      requireMethod(root, method, FLAG + key);
      return inEachGrid(
          root,
          grid ->
              withMethods(
                  grid,
                  item ->
                      isNamed(item, method)
                          ? Stream.of(
                              depth == 1
                                  ? withSetting(item, value)
                                  : put(MethodReader.asMapping(item), within, value))
                          : Stream.of(item)));
    }
    return inEachGrid(
        root,
        grid -> {
          boolean overridden =
              ConfigReader.INHERITED.contains(first) && grid.find(first).isPresent();
          Node rest = withoutOtherInputs(grid, first);
          return grid.equals(root) || overridden ? put(rest, path, value) : rest;
        });
  }

  /** Only lists, mappings and quotes are read as YAML, so a glob may start with a star. */
  private static Node value(String source, String key, String text) {
    return text.matches("(?s)[\\[{\"'].*")
        ? NodeParser.parse(text, source + "...", key)
        : Node.scalar(source + text, 1, key, text);
  }

  private static Node put(Node parent, List<String> path, Node value) {
    if (parent.list() != null) {
      return parent.withItems(parent.list().stream().map(item -> put(item, path, value)).toList());
    }
    Map<String, Node> fields =
        new LinkedHashMap<>(parent.mapping() == null ? Map.of() : parent.mapping());
    String key = path.get(0);
    Node child = fields.getOrDefault(key, Node.scalar(value.file(), 1, key, ""));
    fields.put(key, path.size() == 1 ? value : put(child, path.subList(1, path.size()), value));
    return parent.withFields(fields);
  }

  /** As in a grid, images or pairs replace both. */
  private static Node withoutOtherInputs(Node grid, String key) {
    Map<String, Node> fields = new LinkedHashMap<>(grid.fields());
    if (ConfigReader.INPUTS.contains(key)) {
      fields
          .values()
          .removeIf(field -> ConfigReader.INPUTS.contains(field.key()) && !field.isOverride());
    }
    return grid.withFields(fields);
  }

  /** A parameter may stand in any letter case, and under {@code parameters}. */
  private static Node withSetting(Node item, Node value) {
    Node method = MethodReader.asMapping(item);
    Map<String, Node> fields = new LinkedHashMap<>(method.fields());
    Optional<Node> nested =
        method.find("parameters").filter(each -> each.find(value.key()).isPresent());
    fields.keySet().removeIf(value.key()::equalsIgnoreCase);
    Node field = nested.map(each -> put(each, List.of(value.key()), value)).orElse(value);
    fields.put(field.key(), field);
    return method.withFields(fields);
  }

  private Node narrow(Node root) {
    only.forEach(method -> requireMethod(root, method, "--only " + method));
    Node narrowed =
        inEachGrid(root, grid -> withMethods(grid, item -> Stream.of(item).filter(this::isKept)));
    if (narrowed.find(GRIDS).isEmpty()) {
      return narrowed;
    }
    Node grids = narrowed.require(GRIDS);
    List<Node> left =
        grids.items().stream()
            .filter(
                grid ->
                    grid.find(METHODS)
                        .or(() -> narrowed.find(METHODS))
                        .filter(methods -> List.of().equals(methods.list()))
                        .isEmpty())
            .toList();
    if (left.isEmpty()) {
      throw new InvalidInputException(
          "--only leaves nothing, as no grid runs " + String.join(" or ", only));
    }
    return put(narrowed, List.of(GRIDS), grids.withItems(left));
  }

  private boolean isKept(Node item) {
    return only.stream().anyMatch(method -> isNamed(item, method));
  }

  /** Changes the top level, and each grid of a union. */
  private static Node inEachGrid(Node root, UnaryOperator<Node> change) {
    Node changed = change.apply(root);
    return changed
        .find(GRIDS)
        .map(
            grids ->
                put(
                    changed,
                    List.of(GRIDS),
                    grids.withItems(grids.items().stream().map(change).toList())))
        .orElse(changed);
  }

  private static Node withMethods(Node grid, Function<Node, Stream<Node>> change) {
    return grid.find(METHODS)
        .map(
            methods ->
                put(
                    grid,
                    List.of(METHODS),
                    methods.withItems(methods.items().stream().flatMap(change).toList())))
        .orElse(grid);
  }

  private static void requireMethod(Node root, String method, String typed) {
    List<String> names =
        Stream.concat(Stream.of(root), root.items(GRIDS).stream())
            .flatMap(grid -> grid.items(METHODS).stream())
            .flatMap(Overrides::names)
            .distinct()
            .toList();
    if (names.stream().noneMatch(method::equalsIgnoreCase)) {
      throw new InvalidInputException(
          typed
              + ": the config has no method '"
              + method
              + "'; it has "
              + (names.isEmpty() ? "none" : String.join(", ", names)));
    }
  }

  private static boolean isNamed(Node item, String method) {
    return names(item).anyMatch(method::equalsIgnoreCase);
  }

  private static Stream<String> names(Node item) {
    Node method = MethodReader.asMapping(item);
    return Stream.of("name", "label").flatMap(key -> method.find(key).stream()).map(Node::text);
  }
}
