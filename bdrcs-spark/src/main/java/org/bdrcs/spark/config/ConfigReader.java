package org.bdrcs.spark.config;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.bdrcs.blur.Camera;
import org.bdrcs.image.Boundary;
import org.bdrcs.metrics.Channels;
import org.bdrcs.metrics.Scoring;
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
          "scoring",
          "white",
          "camera",
          "kernelError");

  static final String DATA = "data";

  /** The keys that hold for all grids. */
  static final List<String> ANALYSIS =
      List.of("scores", "crossValidate", "rankBy", "splitBy", "keepImages", "note", DATA);

  private static final List<String> GRID_KEYS =
      Stream.concat(Stream.of("name", "title"), INHERITED.stream()).toList();
  static final List<String> KEYS =
      Stream.of(GRID_KEYS, List.of("grids", Origin.KEY), ANALYSIS).flatMap(List::stream).toList();

  /** Two spellings of what a grid runs on, so either overrides both. */
  static final List<String> INPUTS = List.of("images", "pairs");

  /** The defaults that the restated config spells out. */
  private static final Map<String, String> DEFAULTS =
      Map.of("noise", "0", "kernelSize", "auto", "finish", "own", "seed", "1", "timeLimit", "3600");

  private static final int MAX_SIDE = 16_384;

  private final String folder;
  private final ResolvedConfig resolved;
  private List<ScoreConfig> scores = List.of();

  private final @Nullable Origin origin;

  ConfigReader(String folder, @Nullable Origin origin) {
    this.origin = origin;
    this.folder = folder;
    this.resolved = new ResolvedConfig(folder, origin);
  }

  SweepConfig read(Node root, boolean narrowed) {
    root.allowing(KEYS);
    String name =
        root.find("name").map(Node::text).orElse(Locations.stem(root.file().replace('\\', '/')));
    List<Node> union = root.items("grids");
    List<Node> nodes =
        (union.isEmpty() ? Stream.of(root) : union.stream().map(grid -> inherit(grid, root)))
            .map(ConfigReader::withDefaults)
            .toList();
    List<GridConfig> grids = nodes.stream().map(node -> grid(node, name)).toList();
    scores =
        ScoreConfig.readAll(root.items("scores"), new MethodReader(root, folder, resolved::locate));
    String data = root.find(DATA).map(resolved::locate).orElse(null);
    resolved.requireInputs(root);
    return new SweepConfig(
        name,
        root.find("title").map(Node::text).orElse(null),
        grids,
        scores,
        root.find("crossValidate").map(this::crossValidation).orElse(null),
        reporting(root),
        data,
        origin,
        narrowed,
        resolved.of(root, name, nodes));
  }

  private static Node withDefaults(Node grid) {
    Map<String, Node> fields = new LinkedHashMap<>(grid.fields());
    new TreeMap<>(DEFAULTS).forEach((key, value) -> fields.put(key, grid.orDefault(key, value)));
    return grid.withFields(fields);
  }

  private static Node inherit(Node grid, Node root) {
    Map<String, Node> fields = new LinkedHashMap<>(grid.allowing(GRID_KEYS).fields());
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
    for (Node item : grid.items("pairs")) {
      if (item.mapping() == null) {
        pairLists.add(new Located<>(resolved.locate(item), item));
      } else {
        pairs.add(PairConfig.read(item, resolved::locate));
      }
    }
    MethodReader methods = new MethodReader(grid, folder, resolved::locate);
    Channels channels =
        grid.find("channels").map(node -> node.choice(List.of(Channels.values()))).orElse(null);
    return new GridConfig(
        grid,
        grid.find("name").map(Node::text).orElse(runName),
        grid.find("title").map(Node::text).orElse(null),
        grid.items("images").stream()
            .map(item -> new Located<>(resolved.locate(item), item))
            .toList(),
        pairLists,
        pairs,
        mappings(grid, "prepare", Preparation.NONE, ConfigReader::preparations),
        grid.items("blurs").stream().map(item -> BlurReader.read(item, resolved::locate)).toList(),
        Axis.of(grid.require("noise"), node -> node.real(0, 1)),
        grid.items("boundary").stream()
            .map(node -> node.choice(List.of(Boundary.CIRCULAR, Boundary.OPEN)))
            .toList(),
        Axis.of(
            grid.orDefault("bits", "none"), node -> Optional.ofNullable(node.integerOrNone(1, 16))),
        Axis.of(grid.require("seed"), node -> node.whole(Long.MIN_VALUE, Long.MAX_VALUE)),
        grid.find("repetitions").map(node -> node.integer(1, Limits.POINTS)).orElse(1),
        grid.require("methods").items().stream().map(methods::read).toList(),
        grid.find("kernelScores").map(Node::flag).orElse(null),
        channels,
        scoring(grid, channels),
        grid.find("white").map(node -> node.real(1e-9, 1e12)).orElse(null),
        mappings(grid, "camera", Optional.empty(), ConfigReader::cameras),
        mappings(grid, "kernelError", KernelError.NONE, KernelError::read));
  }

  private static @Nullable Scoring scoring(Node grid, @Nullable Channels channels) {
    Node node = grid.orDefault("scoring", "none");
    return node.is("none")
        ? null
        : node.locating(() -> Scoring.named(node.text()).allowing(channels));
  }

  /** The values of a key whose items are mappings; {@code none} stands for {@code absent}. */
  private static <T> List<T> mappings(
      Node grid, String key, T absent, Function<Node, List<T>> reader) {
    Node items = grid.orDefault(key, "none");
    return LazyLists.concat(
        items.items().stream()
            .map(item -> item.is("none") ? List.of(absent) : reader.apply(item))
            .toList(),
        items);
  }

  private static List<Preparation> preparations(Node item) {
    return LazyLists.map(
        Axis.combinations(item, List.of("size", "pad"), Map.of("size", "none", "pad", "0")),
        choice ->
            new Preparation(
                choice.require("size").integerOrNone(2, MAX_SIDE),
                choice.require("pad").integer(0, MAX_SIDE)));
  }

  private static List<Optional<Camera>> cameras(Node item) {
    Map<String, String> defaults = Map.of("gamma", "2.2", "exposure", "1", "jpeg", "none");
    return LazyLists.map(
        Axis.combinations(item, List.of("gamma", "exposure", "jpeg"), defaults),
        choice -> Optional.of(item.locating(() -> camera(choice))));
  }

  private static Camera camera(Node choice) {
    return new Camera(
        choice.require("gamma").number().doubleValue(),
        choice.require("exposure").number().doubleValue(),
        choice.require("jpeg").integerOrNone(1, 100));
  }

  private Reporting reporting(Node root) {
    return new Reporting(
        root.find("rankBy").map(this::metric).orElse(null),
        root.items("splitBy").stream()
            .map(split -> split.choice(List.of(Reporting.Split.values())))
            .distinct()
            .toList(),
        root.find("keepImages").map(Node::flag).orElse(false),
        root.find("note").map(Node::text).orElse(null),
        List.of());
  }

  private Metric metric(Node node) {
    Map<String, Metric> known = new LinkedHashMap<>();
    Metric.BUILT_IN.stream()
        .filter(each -> !each.scoresInput())
        .forEach(each -> known.put(each.column(), each));
    scores.forEach(each -> known.put(each.name().toLowerCase(Locale.ROOT), Metric.of(each.name())));
    return Objects.requireNonNull(known.get(node.word(known.keySet())));
  }

  private CrossValidation.Request crossValidation(Node node) {
    node.allowing(List.of("parameters", "metric", "folds", "halving", "per"));
    boolean pooled =
        node.find("per").filter(per -> List.of().equals(per.list()) || per.is("none")).isPresent();
    return new CrossValidation.Request(
        node,
        node.items("parameters").stream().map(Node::text).toList(),
        node.find("metric").map(this::metric).orElse(null),
        node.find("folds").map(folds -> folds.integer(2, Limits.POINTS)).orElse(null),
        node.find("halving").map(ConfigReader::halving).orElse(null),
        pooled
            ? List.of()
            : Stream.concat(
                    Stream.of(CrossValidation.PROTOCOL), node.items("per").stream().map(Node::text))
                .toList());
  }

  private static CrossValidation.@Nullable Halving halving(Node node) {
    Node section = node;
    if (node.mapping() == null) {
      boolean factor = node.decimal().isPresent();
      if (!factor && !node.flag()) {
        return null;
      }
      section = node.withFields(factor ? Map.of("factor", node) : Map.of());
    } else {
      node.allowing(List.of("factor", "firstRung"));
    }
    return new CrossValidation.Halving(
        section.orDefault("factor", "3").integer(2, 100),
        section.orDefault("firstRung", "2").integer(1, Limits.POINTS));
  }
}
