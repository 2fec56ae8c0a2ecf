package org.bdrcs.spark.config;

import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A config's {@code crossValidate} section, checked against its grids.
 *
 * @param parameters names as the methods declare them, or {@code kernelSize}; empty for all of each
 *     method's own
 * @param folds the number of folds, or null to leave one scene out at a time
 * @param halving null to run every point
 * @param per the axes within each of whose values settings are chosen apart; empty to pool all
 *     cases
 */
public record CrossValidation(
    List<String> parameters,
    Metric metric,
    @Nullable Integer folds,
    @Nullable Halving halving,
    List<String> per)
    implements Serializable {
  /** In {@code per}, all the axes that make a protocol. */
  public static final String PROTOCOL = "protocol";

  public CrossValidation {
    // Earlier releases stored none. Their halving ran only the points that one pooled search needs.
    per = Objects.requireNonNullElse(per, halving == null ? List.of(PROTOCOL) : List.of());
  }

  /** What holds without the section. */
  public static CrossValidation byDefault(Metric metric) {
    return new CrossValidation(List.of(), metric, null, null, List.of(PROTOCOL));
  }

  public CrossValidation withMetric(Metric other) {
    return new CrossValidation(parameters, other, folds, halving, per);
  }

  /**
   * The section as it was typed.
   *
   * @param metric null for the score that ranks
   */
  public record Request(
      Node at,
      List<String> parameters,
      @Nullable Metric metric,
      @Nullable Integer folds,
      @Nullable Halving halving,
      List<String> per) {}

  /**
   * Successive halving (Jamieson and Talwalkar, 2016), with scenes as the budget.
   *
   * @param factor each rung keeps one setting in this many, and sees this many times the scenes
   * @param firstRung the number of scenes that every setting sees
   */
  public record Halving(int factor, int firstRung) implements Serializable {}
}
