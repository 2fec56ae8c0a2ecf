package org.bdrcs.spark.config;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Stream;

/** Reads the items under {@code blurs}. */
final class BlurReader {
  private static final Map<String, List<String>> PARAMETERS =
      Map.of(
          "motion", List.of("length", "angle"),
          "gaussian", List.of("size", "sigma"),
          "disk", List.of("radius"),
          "shake", List.of("size", "seed"),
          "file", List.of("path"));
  private static final Map<String, String> DEFAULTS = Map.of("angle", "0", "seed", "1");

  private BlurReader() {}

  static List<Located<BlurSpec>> read(Node blur, Function<Node, String> locate) {
    if (blur.mapping() == null) {
      throw blur.mustBe("mappings such as {type: motion, length: 15, angle: 30}");
    }
    if (blur.find("type").isEmpty()) {
      blur.allowing(withType(PARAMETERS.values().stream().flatMap(List::stream).sorted().toList()));
    }
    String type = blur.require("type").word(new TreeSet<>(PARAMETERS.keySet()));
    List<String> names = PARAMETERS.getOrDefault(type, List.of());
    blur.allowing(withType(names));
    List<Double> rolls =
        Axis.of(blur.orDefault(BlurSpec.ROLL, "0"), roll -> roll.number().doubleValue());
    if (type.equals("file")) {
      return LazyLists.concat(
          blur.require("path").items().stream()
              .map(
                  path -> {
                    String file = locate.apply(path);
                    return LazyLists.map(
                        rolls,
                        roll ->
                            new Located<>(
                                new BlurSpec(
                                    type, parameters(List.of(), List.of(roll)), file, null),
                                path));
                  })
              .toList(),
          blur);
    }
    List<List<Double>> axes =
        Stream.concat(names.stream().map(name -> values(blur, name)), Stream.of(rolls)).toList();
    return LazyLists.map(
        LazyLists.product(axes, blur),
        values -> new Located<>(new BlurSpec(type, parameters(names, values), null, null), blur));
  }

  /** The last value is the roll. None is left out, as the parameters seed the noise. */
  private static Map<String, Double> parameters(List<String> names, List<Double> values) {
    Map<String, Double> parameters = new LinkedHashMap<>();
    for (int i = 0; i < names.size(); i++) {
      parameters.put(names.get(i), values.get(i));
    }
    if (values.get(names.size()) != 0) {
      parameters.put(BlurSpec.ROLL, values.get(names.size()));
    }
    return parameters;
  }

  private static List<Double> values(Node blur, String name) {
    String fallback = DEFAULTS.get(name);
    Node node = fallback == null ? blur.require(name) : blur.orDefault(name, fallback);
    // The kernels have limits of their own, and check them.
    boolean whole = name.equals("size") || name.equals("seed");
    return Axis.of(
        node, value -> whole ? value.integer(0, Integer.MAX_VALUE) : value.number().doubleValue());
  }

  private static List<String> withType(List<String> names) {
    List<String> keys = new ArrayList<>(List.of("type", BlurSpec.ROLL));
    keys.addAll(names);
    return keys;
  }
}
