package org.bdrcs.spark.report.export;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import org.bdrcs.blur.Camera;
import org.bdrcs.spark.grid.Problem;
import org.jspecify.annotations.Nullable;

/** The keys that narrow a grid to some of its cases. */
final class Narrowing {
  private static final String NONE = "none";

  /** For each key, the value that makes a case. */
  private static final Map<String, Function<Problem, Object>> KEYS =
      new TreeMap<>(
          Map.of(
              "noise", Problem::noise,
              "bits", each -> orNone(each.bits()),
              "boundary", each -> ResultsCsv.text(each.boundary()),
              "camera", Narrowing::camera,
              "kernelError", each -> orNone(each.kernelError()),
              "prepare",
                  each ->
                      new TreeMap<>(
                          Map.of(
                              "size", orNone(each.prepare().size()), "pad", each.prepare().pad())),
              "blurs", Narrowing::blur));

  private Narrowing() {}

  /**
   * Empty if no keys pick just these cases, as for one kind of scene. A kernel file's path is not
   * stored, so it cannot be named.
   */
  static Optional<Map<String, Object>> of(List<Problem> some, List<Problem> all) {
    Map<String, Object> keys = new LinkedHashMap<>();
    List<Problem> left = new ArrayList<>(all);
    KEYS.forEach(
        (key, value) -> {
          List<Object> values = some.stream().map(value).distinct().toList();
          left.removeIf(each -> !values.contains(value.apply(each)));
          if (!all.stream().map(value).allMatch(values::contains)) {
            keys.put(key, values);
          }
        });
    boolean mixed = all.stream().map(Problem::isPair).distinct().count() > 1;
    boolean unnamed =
        keys.containsKey("blurs") && some.stream().anyMatch(each -> each.blur().file() != null);
    return left.size() > some.size() || (mixed && !keys.isEmpty()) || unnamed
        ? Optional.empty()
        : Optional.of(keys);
  }

  private static Object blur(Problem each) {
    Map<String, Object> blur = new LinkedHashMap<>(Map.of("type", each.blur().type()));
    blur.putAll(each.blur().parameters());
    return blur;
  }

  private static Object camera(Problem each) {
    Camera camera = each.camera();
    return camera == null
        ? NONE
        : new TreeMap<>(
            Map.of(
                "gamma",
                camera.gamma(),
                "exposure",
                camera.exposure(),
                "jpeg",
                orNone(camera.jpeg())));
  }

  private static Object orNone(@Nullable Object value) {
    return value == null ? NONE : value;
  }
}
