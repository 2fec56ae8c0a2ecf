package org.bdrcs.spark.config;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.Stream;
import org.bdrcs.blur.Camera;
import org.bdrcs.image.Boundary;
import org.bdrcs.metrics.Channels;
import org.jspecify.annotations.Nullable;

/** Reads a config's top level and its grids. */
final class ConfigReader {
  /** The keys that a grid of a union inherits from the top level. */
  static final List<String> INHERITED =
      List.of(
          "images",
          "pairs",
          "prepare",
          "blurs",
          "noise",
          "boundary",
          "bits",
          "kernelSize",
          "finish",
          "methods",
          "seed",
          "repetitions",
          "timeLimit",
          "kernelScores",
          "channels",
          "white",
          "camera");

  static final List<String> KEYS =
      inheritedAnd("name", "title", "grids", "crossValidate", "rankBy", "splitBy", "keepImages");

  /** Two spellings of what a grid runs on, so either overrides both. */
  static final List<String> INPUTS = List.of("images", "pairs");

  private static final int MAX_SIDE = 16_384;
  private static final int DEFAULT_HALVING_FACTOR = 3;
  private static final int DEFAULT_FIRST_RUNG = 2;

  private final String folder;
  private final ResolvedConfig resolved;

  ConfigReader(String folder) {
    this.folder = folder;
    this.resolved = new ResolvedConfig(folder);
  }

  SweepConfig read(Node root, boolean narrowed) {
    root.allowing(KEYS);
    String name =
        root.find("name").map(Node::text).orElse(Locations.stem(root.file().replace('\\', '/')));
    List<Node> union = root.find("grids").map(Node::items).orElse(List.of());
    List<Node> nodes =
        union.isEmpty() ? List.of(root) : union.stream().map(grid -> inherit(grid, root)).toList();
    List<GridConfig> grids = nodes.stream().map(node -> grid(node, name)).toList();
    return new SweepConfig(
        name,
        root.find("title").map(Node::text).orElse(null),
        grids,
        root.find("crossValidate")
            .map(node -> new Located<>(crossValidation(node), node))
            .orElse(null),
        reporting(root),
        narrowed,
        resolved.of(root, name, union.isEmpty() ? List.of() : nodes));
  }

  private static List<String> inheritedAnd(String... keys) {
    return Stream.concat(Arrays.stream(keys), INHERITED.stream()).toList();
  }

  private static Node inherit(Node grid, Node root) {
    Map<String, Node> fields =
        new LinkedHashMap<>(grid.allowing(inheritedAnd("name", "title")).fields());
    boolean ownInputs = INPUTS.stream().anyMatch(fields::containsKey);
    for (String key : INHERITED) {
      if (!(ownInputs && INPUTS.contains(key))) {
        root.find(key).ifPresent(value -> fields.putIfAbsent(key, value));
      }
    }
    return new Node(grid.file(), grid.line(), "the grid", null, null, fields);
  }

  private GridConfig grid(Node grid, String runName) {
    if (grid.find("images").isEmpty() && grid.find("pairs").isEmpty()) {
      throw grid.error(grid.key() + " has no images; add 'images: [dataset:bundled]' or your own");
    }
    List<Located<String>> pairLists = new ArrayList<>();
    List<PairConfig> pairs = new ArrayList<>();
    for (Node item : items(grid, "pairs")) {
      if (item.mapping() == null) {
        pairLists.add(new Located<>(resolved.locate(item), item));
      } else {
        pairs.add(PairConfig.read(item, resolved::locate));
      }
    }
    MethodReader methods = new MethodReader(grid, folder, resolved::locate);
    return new GridConfig(
        grid,
        grid.find("name").map(Node::text).orElse(runName),
        grid.find("title").map(Node::text).orElse(null),
        items(grid, "images").stream()
            .map(item -> new Located<>(resolved.locate(item), item))
            .toList(),
        pairLists,
        pairs,
        grid.find("prepare").map(ConfigReader::preparations).orElse(List.of(Preparation.NONE)),
        items(grid, "blurs").stream().map(item -> BlurReader.read(item, resolved::locate)).toList(),
        axis(grid, "noise", node -> node.real(0, 1), List.of(0.0)),
        axis(grid, "boundary", ConfigReader::boundary, List.of()),
        axis(grid, "bits", ConfigReader::bits, List.of(OptionalInt.empty())),
        axis(grid, "seed", node -> node.whole(Long.MIN_VALUE, Long.MAX_VALUE), List.of(1L)),
        grid.find("repetitions").map(node -> node.integer(1, Limits.POINTS)).orElse(1),
        grid.require("methods").items().stream().map(methods::read).toList(),
        grid.find("kernelScores").map(Node::flag).orElse(null),
        grid.find("channels").map(node -> node.choice(List.of(Channels.values()))).orElse(null),
        grid.find("white").map(node -> node.real(1e-9, 1e12)).orElse(null),
        grid.find("camera").map(ConfigReader::cameras).orElse(List.of(Optional.empty())));
  }

  private static List<Node> items(Node parent, String key) {
    return parent.find(key).map(Node::items).orElse(List.of());
  }

  private static <T> List<T> axis(
      Node parent, String key, Function<Node, T> reader, List<T> fallback) {
    return parent.find(key).map(node -> Axis.of(node, reader)).orElse(fallback);
  }

  private static Boundary boundary(Node node) {
    return node.choice(List.of(Boundary.CIRCULAR, Boundary.OPEN));
  }

  private static OptionalInt bits(Node node) {
    return node.is("none") ? OptionalInt.empty() : OptionalInt.of(node.integer(1, 16));
  }

  private static List<Preparation> preparations(Node prepare) {
    List<List<Preparation>> parts = new ArrayList<>();
    for (Node item : prepare.items()) {
      if (item.is("none")) {
        parts.add(List.of(Preparation.NONE));
        continue;
      }
      item.allowing(List.of("size", "pad"));
      boolean resized = item.find("size").isPresent();
      List<List<Integer>> axes =
          List.of(
              axis(item, "size", node -> node.integer(2, MAX_SIDE), List.of(0)),
              axis(item, "pad", node -> node.integer(0, MAX_SIDE), List.of(0)));
      parts.add(
          LazyLists.map(
              LazyLists.product(axes, item),
              choice -> new Preparation(resized ? choice.get(0) : null, choice.get(1))));
    }
    return LazyLists.concat(parts, prepare);
  }

  private static List<Optional<Camera>> cameras(Node camera) {
    List<List<Optional<Camera>>> parts = new ArrayList<>();
    for (Node item : camera.items()) {
      if (item.is("none")) {
        parts.add(List.of(Optional.empty()));
        continue;
      }
      item.allowing(List.of("gamma", "exposure", "jpeg"));
      List<List<Node>> axes =
          Stream.of(
                  item.orDefault("gamma", "2.2"),
                  item.orDefault("exposure", "1"),
                  item.orDefault("jpeg", "none"))
              .map(Axis::of)
              .toList();
      parts.add(
          LazyLists.map(
              LazyLists.product(axes, item),
              choice -> item.locating(() -> Optional.of(camera(choice)))));
    }
    return LazyLists.concat(parts, camera);
  }

  private static Camera camera(List<Node> choice) {
    Node jpeg = choice.get(2);
    return new Camera(
        choice.get(0).number().doubleValue(),
        choice.get(1).number().doubleValue(),
        jpeg.is("none") ? null : jpeg.integer(1, 100));
  }

  private static Reporting reporting(Node root) {
    return new Reporting(
        root.find("rankBy").map(ConfigReader::metric).orElse(null),
        items(root, "splitBy").stream()
            .map(split -> split.choice(List.of(Reporting.Split.values())))
            .distinct()
            .toList(),
        root.find("keepImages").map(Node::flag).orElse(false));
  }

  private static Metric metric(Node node) {
    return node.choice(
        Arrays.stream(Metric.values()).filter(metric -> !metric.scoresInput()).toList());
  }

  private static CrossValidation crossValidation(Node node) {
    node.allowing(List.of("parameters", "metric", "folds", "halving"));

    return new CrossValidation(
        node.require("parameters").items().stream().map(Node::text).toList(),
        node.find("metric").map(ConfigReader::metric).orElse(Metric.ISNR),
        node.find("folds").map(folds -> folds.integer(2, Limits.POINTS)).orElse(null),
        node.find("halving").map(ConfigReader::halving).orElse(null));
  }

  private static CrossValidation.@Nullable Halving halving(Node node) {
    if (node.mapping() != null) {
      node.allowing(List.of("factor", "firstRung"));
      return new CrossValidation.Halving(
          node.find("factor").map(factor -> factor.integer(2, 100)).orElse(DEFAULT_HALVING_FACTOR),
          node.find("firstRung")
              .map(rung -> rung.integer(1, Limits.POINTS))
              .orElse(DEFAULT_FIRST_RUNG));
    }
    if (node.decimal().isPresent()) {
      return new CrossValidation.Halving(node.integer(2, 100), DEFAULT_FIRST_RUNG);
    }
    return node.flag()
        ? new CrossValidation.Halving(DEFAULT_HALVING_FACTOR, DEFAULT_FIRST_RUNG)
        : null;
  }
}
