package org.bdrcs.spark.grid;

import java.util.List;
import java.util.Map;
import org.bdrcs.spark.config.CrossValidation;
import org.bdrcs.spark.config.Reporting;
import org.bdrcs.spark.config.SweepConfig;
import org.bdrcs.spark.dataset.InputData;
import org.jspecify.annotations.Nullable;

/**
 * A config, expanded and checked.
 *
 * @param rows every point once, in the config's order
 * @param points the work behind the rows: one point for each key
 * @param reporting the config's, with its plug-in scores
 * @param programs the external methods and scores, by their revision
 * @param inputs the hash of each input, by its name
 * @param defaults the default parameters of each Java method, by its name
 */
public record Plan(
    SweepConfig config,
    Reporting reporting,
    List<PlannedPoint> rows,
    List<PlannedPoint> points,
    StepKeys keys,
    InputData data,
    Map<String, Program> programs,
    Map<String, String> inputs,
    Map<String, Map<String, Object>> defaults,
    @Nullable CrossValidation crossValidate) {}
