package org.bdrcs.spark.point;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Iterables;
import com.google.common.collect.Maps;
import java.io.Serializable;
import java.util.AbstractMap;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.bdrcs.spark.config.Metric;
import org.jspecify.annotations.Nullable;

/** Scores, with the built-in ones in one array to save memory. NaN is absent. Immutable. */
final class ScoreMap extends AbstractMap<Metric, Double> implements Serializable {
  private static final long serialVersionUID = 1;

  private final double[] builtIn = new double[Metric.BUILT_IN.size()];
  private final ImmutableMap<Metric, Double> plugins;

  ScoreMap(Map<Metric, Double> given) {
    Arrays.setAll(builtIn, slot -> given.getOrDefault(Metric.BUILT_IN.get(slot), Double.NaN));
    plugins = ImmutableMap.copyOf(Maps.filterKeys(given, Metric::isPlugin));
  }

  /** Those of plug-ins, with NaN for one that was computed and did not apply. */
  Map<Metric, Double> plugins() {
    return plugins;
  }

  @Override
  public @Nullable Double get(Object key) {
    int slot = key instanceof Metric metric ? metric.slot() : -1;
    double score = slot < 0 ? plugins.getOrDefault(key, Double.NaN) : builtIn[slot];
    return Double.isNaN(score) ? null : score;
  }

  @Override
  public boolean containsKey(Object key) {
    return get(key) != null;
  }

  @Override
  public Set<Map.Entry<Metric, Double>> entrySet() {
    Map<Metric, Double> present = new LinkedHashMap<>();
    Iterables.concat(Metric.BUILT_IN, plugins.keySet())
        .forEach(metric -> present.computeIfAbsent(metric, this::get));
    return Collections.unmodifiableMap(present).entrySet();
  }
}
