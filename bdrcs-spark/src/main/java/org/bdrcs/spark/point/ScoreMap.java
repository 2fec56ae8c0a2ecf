package org.bdrcs.spark.point;

import java.io.Serializable;
import java.util.AbstractMap;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.bdrcs.spark.config.Metric;
import org.jspecify.annotations.Nullable;

/** Scores in one array, in half the memory of an {@code EnumMap}. NaN is absent. Immutable. */
final class ScoreMap extends AbstractMap<Metric, Double> implements Serializable {
  private static final long serialVersionUID = 1;
  private static final List<Metric> METRICS = List.of(Metric.values());

  private final double[] scores = new double[METRICS.size()];

  ScoreMap(Map<Metric, Double> given) {
    Arrays.setAll(scores, slot -> given.getOrDefault(METRICS.get(slot), Double.NaN));
  }

  // The array is never stored, so the order of the constants may change between releases.
  @SuppressWarnings("EnumOrdinal")
  @Override
  public @Nullable Double get(Object key) {
    double score = key instanceof Metric metric ? scores[metric.ordinal()] : Double.NaN;
    return Double.isNaN(score) ? null : score;
  }

  @Override
  public boolean containsKey(Object key) {
    return get(key) != null;
  }

  @Override
  public Set<Map.Entry<Metric, Double>> entrySet() {
    Map<Metric, Double> present = new EnumMap<>(Metric.class);
    METRICS.forEach(metric -> present.computeIfAbsent(metric, this::get));
    return Collections.unmodifiableMap(present).entrySet();
  }
}
