package org.bdrcs.spark.config;

import java.io.Serializable;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import org.bdrcs.blur.Kernel;
import org.bdrcs.blur.Trajectory;
import org.jspecify.annotations.Nullable;

/**
 * One blur.
 *
 * @param type that of a {@link BlurModel}, file, or captured for a pair that came blurred
 * @param parameters in the order in which the label lists them
 * @param file the name of a kernel file
 * @param hash the SHA-256 of that file
 */
public record BlurSpec(
    String type, Map<String, Double> parameters, @Nullable String file, @Nullable String hash)
    implements Serializable {
  public static final BlurSpec CAPTURED = new BlurSpec("captured", Map.of(), null, null);

  static final String ROLL = "roll";

  /** As users type it, such as {@code motion:15,30}, and then any roll. */
  public String label() {
    String numbers =
        parameters.entrySet().stream()
            .filter(parameter -> !parameter.getKey().equals(ROLL))
            .map(parameter -> Numbers.plain(parameter.getValue()))
            .collect(Collectors.joining(","));
    String model = file != null ? file : numbers.isEmpty() ? type : type + ":" + numbers;
    return roll() == 0 ? model : model + " roll " + Numbers.plain(roll());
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
