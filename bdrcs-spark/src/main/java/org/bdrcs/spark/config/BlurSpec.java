package org.bdrcs.spark.config;

import java.io.Serializable;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import org.bdrcs.blur.CameraPath;
import org.bdrcs.blur.HandHeldPath;
import org.bdrcs.blur.Kernel;
import org.bdrcs.blur.Trajectory;
import org.jspecify.annotations.Nullable;

/**
 * One blur.
 *
 * @param type that of a {@link BlurModel}, file, trajectory, or captured for a pair that came
 *     blurred
 * @param parameters in the order in which the label lists them
 * @param file the name of a kernel's or a camera path's file
 * @param hash the SHA-256 of that file
 */
public record BlurSpec(
    String type, Map<String, Double> parameters, @Nullable String file, @Nullable String hash)
    implements Serializable {
  public static final BlurSpec CAPTURED = new BlurSpec("captured", Map.of(), null, null);

  /** The type of a turning camera's path. */
  public static final String TRAJECTORY = "trajectory";

  /** The bounds of the focal length over the image's longer side. */
  public static final double LEAST_FOCAL = 0.1;

  public static final double MOST_FOCAL = 100;

  static final String ROLL = "roll";
  static final String FOCAL = "focal";
  static final String DEGREES = "degrees";

  /** As users type it, such as {@code motion:15,30}, and then any roll or focal length. */
  public String label() {
    String numbers =
        parameters.entrySet().stream()
            .filter(parameter -> !Set.of(ROLL, FOCAL).contains(parameter.getKey()))
            .map(parameter -> Numbers.plain(parameter.getValue()))
            .collect(Collectors.joining(","));
    String model = file != null ? file : numbers.isEmpty() ? type : type + ":" + numbers;
    return model
        + (roll() == 0 ? "" : " roll " + Numbers.plain(roll()))
        + (focal() == 1 ? "" : " focal " + Numbers.plain(focal()));
  }

  /** Whether this blur is a {@link #cameraPath}, and not a {@link #trajectory} of one kernel. */
  public boolean hasCameraPath() {
    return type.equals(TRAJECTORY);
  }

  /** A path's file is found by its hash. */
  public CameraPath cameraPath(Map<String, CameraPath> files) {
    CameraPath path =
        hash != null
            ? Objects.requireNonNull(files.get(hash))
            : HandHeldPath.of(
                parameter(DEGREES).orElseThrow(), (long) parameter("seed").orElseThrow());
    return path.withFocal(focal());
  }

  private double focal() {
    return parameter(FOCAL).orElse(1);
  }

  /** A kernel file is found by its hash, and loses its empty margin. */
  public Trajectory trajectory(Map<String, Kernel> files) {
    return BlurModel.named(type)
        .map(model -> model.trajectory(model.parameters().stream().map(parameters::get).toList()))
        .orElseGet(() -> Trajectory.constant(Objects.requireNonNull(files.get(hash)).trimmed()));
  }

  /** The degrees by which the image turns over the exposure. */
  public double roll() {
    return parameter(ROLL).orElse(0);
  }

  /** A parameter such as {@code length} or {@code angle}, if this type has it. */
  public OptionalDouble parameter(String name) {
    Double value = parameters.get(name);
    return value == null ? OptionalDouble.empty() : OptionalDouble.of(value);
  }
}
