package org.bdrcs.spark.report.export;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.bdrcs.blur.Camera;
import org.bdrcs.spark.grid.Case;
import org.bdrcs.spark.store.Run;
import org.bdrcs.spark.tuning.Tuning;
import org.jspecify.annotations.Nullable;

/** Narrows one grid of a config to the cases that were tuned together. */
final class Narrowing {
  private static final String NONE = "none";

  /** For each key, the value that makes a case. */
  private static final Map<String, Function<Case, Object>> KEYS =
      new TreeMap<>(
          Map.of(
              "noise", Case::noise,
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

  private final boolean merged;

  /** The config's grids of this one's name. A run does not store which of them holds a case. */
  private final List<JsonNode> namesakes;

  private final Set<Case> cases;

  /** For one of the grids of the run's leading config. */
  Narrowing(Run run, JsonNode grid, List<JsonNode> grids) {
    merged = run.infos().size() > 1;
    String unnamed = run.leadingInfo().name();
    String name = grid.path("name").asText(unnamed);
    namesakes =
        grids.stream().filter(each -> each.path("name").asText(unnamed).equals(name)).toList();
    cases =
        run.entries().stream()
            .filter(entry -> entry.grids().contains(name))
            .map(entry -> entry.point().testCase().withoutDraw())
            .collect(Collectors.toSet());
  }

  /** A method with one choice keeps it in every grid. */
  boolean concerns(Tuning tuning) {
    return merged || tuning.group().isEmpty() || tuning.cases().stream().anyMatch(cases::contains);
  }

  /**
   * The keys that leave just this tuning's cases. Empty if there are none, as for one kind of
   * scene. A kernel file's path is not stored, so it cannot be named.
   */
  Optional<Map<String, Object>> keys(Tuning tuning) {
    if (tuning.group().isEmpty()) {
      return Optional.of(Map.of());
    }
    return keys(tuning.cases().stream().filter(cases::contains).toList(), cases)
        .filter(keys -> !merged && keys.keySet().stream().allMatch(this::isShared));
  }

  private boolean isShared(String key) {
    return namesakes.stream().map(each -> each.path(key)).distinct().count() == 1;
  }

  private static Optional<Map<String, Object>> keys(List<Case> some, Set<Case> all) {
    Map<String, Object> keys = new LinkedHashMap<>();
    List<Case> left = new ArrayList<>(all);
    KEYS.forEach(
        (key, value) -> {
          List<Object> values = some.stream().map(value).distinct().toList();
          left.removeIf(each -> !values.contains(value.apply(each)));
          if (!all.stream().map(value).allMatch(values::contains)) {
            keys.put(key, values);
          }
        });
    boolean mixed = all.stream().map(Case::isPair).distinct().count() > 1;
    boolean unnamed =
        keys.containsKey("blurs") && some.stream().anyMatch(each -> each.blur().file() != null);
    return left.size() > some.size() || (mixed && !keys.isEmpty()) || unnamed
        ? Optional.empty()
        : Optional.of(keys);
  }

  private static Object blur(Case each) {
    Map<String, Object> blur = new LinkedHashMap<>(Map.of("type", each.blur().type()));
    blur.putAll(each.blur().parameters());
    return blur;
  }

  private static Object camera(Case each) {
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
