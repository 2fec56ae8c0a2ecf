package org.bdrcs.spark.config;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads the items under {@code blurs}. */
final class BlurReader {
  private static final String FILE = "file";
  private static final List<String> TYPES =
      Stream.concat(BlurModel.types().stream(), Stream.of(FILE, BlurSpec.TRAJECTORY))
          .sorted()
          .toList();
  private static final Map<String, String> DEFAULTS =
      Map.of("angle", "0", "seed", "1", BlurSpec.ROLL, "0", BlurSpec.FOCAL, "1");

  private BlurReader() {}

  static List<Located<BlurSpec>> read(Node blur, Function<Node, String> locate) {
    if (blur.mapping() == null) {
      throw blur.mustBe("mappings such as {type: motion, length: 15, angle: 30}");
    }
    if (blur.find("type").isEmpty()) {
      blur.allowing(TYPES.stream().flatMap(type -> keys(type, false).stream()).toList());
    }
    String type = blur.require("type").word(TYPES);
    boolean hasFile = blur.find("path").isPresent();
    boolean seeded = blur.find(BlurSpec.DEGREES).or(() -> blur.find("seed")).isPresent();
    if (type.equals(BlurSpec.TRAJECTORY) && hasFile == seeded) {
      throw blur.error(
          "a trajectory needs either 'path', for a file, or 'degrees' and 'seed', for a random one");
    }
    // Not lazily, as the restated config needs every location.
    Map<Node, String> files =
        blur.items("path").stream().distinct().collect(Collectors.toMap(path -> path, locate));
    return LazyLists.map(
        Axis.combinations(blur, keys(type, hasFile), DEFAULTS),
        choice -> {
          Node path = choice.find("path").orElse(null);
          return new Located<>(
              new BlurSpec(type, parameters(choice), path == null ? null : files.get(path), null),
              path == null ? blur : path);
        });
  }

  private static List<String> keys(String type, boolean hasFile) {
    if (type.equals(BlurSpec.TRAJECTORY)) {
      return hasFile
          ? List.of("type", "path", BlurSpec.FOCAL)
          : List.of("type", BlurSpec.DEGREES, "seed", BlurSpec.FOCAL);
    }
    List<String> own = BlurModel.named(type).map(BlurModel::parameters).orElse(List.of("path"));
    return Stream.of(List.of("type"), own, List.of(BlurSpec.ROLL)).flatMap(List::stream).toList();
  }

  private static Map<String, Double> parameters(Node choice) {
    Map<String, Double> parameters = new LinkedHashMap<>();
    for (Node field : choice.fields().values()) {
      if (!Set.of("type", "path").contains(field.key())) {
        parameters.put(field.key(), value(field));
      }
    }
    // The parameters seed the noise, which must be the same with no roll and with a roll of 0.
    parameters.remove(BlurSpec.ROLL, 0.0);
    return parameters;
  }

  private static double value(Node field) {
    if (field.key().equals(BlurSpec.FOCAL)) {
      return field.real(BlurSpec.LEAST_FOCAL, BlurSpec.MOST_FOCAL);
    }
    return BlurModel.isWhole(field.key())
        ? field.integer(0, Integer.MAX_VALUE)
        : field.number().doubleValue();
  }
}
