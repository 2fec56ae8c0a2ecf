package org.bdrcs.spark.point;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.bdrcs.spark.config.ScoreColumn;
import org.bdrcs.spark.dataset.HashedFile;
import org.bdrcs.spark.dataset.InputData;
import org.bdrcs.spark.grid.Plan;
import org.bdrcs.spark.grid.PlannedPoint;
import org.bdrcs.spark.grid.Program;
import org.bdrcs.spark.grid.StepKeys;

/**
 * What all points of a sweep share, as it is sent to each executor once.
 *
 * @param programs the external methods and scores, by their revision
 * @param keepsKernels whether costly estimates are kept, for a finish that is added later
 */
public record Job(
    InputData data,
    StepKeys keys,
    Map<String, Program> programs,
    List<ScoreColumn> scores,
    boolean keepsImages,
    boolean keepsKernels)
    implements Serializable {

  /** Each kernel is a file, and file systems cope badly with millions. */
  private static final int MOST_KERNELS = 100_000;

  public static Job of(Plan plan) {
    return new Job(
        plan.data(),
        plan.keys(),
        plan.programs(),
        plan.reporting().scores(),
        plan.config().reporting().keepImages(),
        plan.points().size() <= MOST_KERNELS);
  }

  public Job keepingNothing() {
    return new Job(data, keys, programs, scores, false, false);
  }

  /** The input files that a point reads. */
  public Stream<HashedFile> inputs(PlannedPoint planned) {
    Stream<HashedFile> results =
        Stream.ofNullable(planned.results())
            .flatMap(files -> Stream.of(files.image(), files.kernel()))
            .filter(Objects::nonNull);
    return Stream.concat(
        data.source(planned.point().testCase().imageHash()).images().stream(), results);
  }

  /** The names of the kept files that could spare a point some work. */
  public Stream<String> shortcuts(PlannedPoint planned) {
    Stream<String> kernel =
        planned.point().setting().finish() == null ? Stream.empty() : kernelFile(planned).stream();
    return Stream.concat(imageFile(planned).stream(), kernel);
  }

  Optional<String> kernelFile(PlannedPoint planned) {
    return keepsKernels ? Optional.of(name(keys.kernel(planned), "kernel")) : Optional.empty();
  }

  Optional<String> imageFile(PlannedPoint planned) {
    return keepsImages && planned.results() == null
        ? Optional.of(name(keys.image(planned), "image"))
        : Optional.empty();
  }

  private static String name(String key, String kind) {
    return "steps/" + key.substring(0, 2) + "/" + key + "." + kind;
  }
}
