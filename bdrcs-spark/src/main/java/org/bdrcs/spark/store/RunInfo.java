package org.bdrcs.spark.store;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.bdrcs.spark.config.CrossValidation;
import org.bdrcs.spark.config.Reporting;
import org.jspecify.annotations.Nullable;

/**
 * The content of {@code run.json}: what is needed to reproduce a run.
 *
 * @param command the arguments of the latest sweep into this folder
 * @param config the config as plain maps and lists, with absolute paths: a valid config anywhere
 * @param grids in the config's order; a config that is no union has one, named as the run is
 * @param versions of bdrcs, Java and Spark
 * @param fft the FFT back ends that the executors used
 * @param hardware of the driver, with the master and its cores
 * @param inputs the SHA-256 of each image, kernel file and plug-in, by its name
 * @param defaults the default parameters of each Java method, by its name
 * @param started an ISO 8601 instant
 * @param finished null while the sweep runs, and if it was killed
 */
public record RunInfo(
    int format,
    String name,
    @Nullable String title,
    List<String> command,
    Map<String, Object> config,
    List<Grid> grids,
    @Nullable CrossValidation crossValidate,
    Reporting reporting,
    Map<String, String> versions,
    List<String> fft,
    Map<String, String> hardware,
    Map<String, String> inputs,
    Map<String, Map<String, Object>> defaults,
    String started,
    @Nullable String finished)
    implements Serializable {

  /** The format that this release writes. */
  public static final int FORMAT = Json.FORMAT;

  public RunInfo {
    // Earlier releases stored none.
    reporting = Objects.requireNonNullElse(reporting, Reporting.DEFAULT);
    defaults = Objects.requireNonNullElse(defaults, Map.of());
    crossValidate =
        crossValidate == null
            ? null
            : crossValidate.withMetric(reporting.resolve(crossValidate.metric()));
  }

  /** One grid of the config. */
  public record Grid(String name, @Nullable String title) implements Serializable {}
}
