package org.bdrcs.spark.config;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.bdrcs.blur.Kernels;
import org.bdrcs.blur.Trajectory;

/** The blurs that are given by numbers, in configs and on the command line alike. */
public enum BlurModel {
  MOTION("length", "angle"),
  GAUSSIAN("size", "sigma"),
  DISK("radius"),
  SHAKE("size", "seed");

  @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
  private final List<String> parameters;

  BlurModel(String... parameters) {
    this.parameters = List.of(parameters);
  }

  /** The model of this lower-case name, if there is one. */
  public static Optional<BlurModel> named(String type) {
    return Arrays.stream(values()).filter(model -> model.type().equals(type)).findAny();
  }

  public static List<String> types() {
    return Arrays.stream(values()).map(BlurModel::type).sorted().toList();
  }

  public static boolean isWhole(String parameter) {
    return parameter.equals("size") || parameter.equals("seed");
  }

  public String type() {
    return name().toLowerCase(Locale.ROOT);
  }

  public List<String> parameters() {
    return parameters;
  }

  /** The blur with a value for each parameter. The kernels check their own limits. */
  public Trajectory trajectory(List<? extends Number> values) {
    Number first = values.get(0);
    return switch (this) {
      case MOTION -> Trajectory.motion(first.doubleValue(), values.get(1).doubleValue());
      case GAUSSIAN ->
          Trajectory.constant(
              Kernels.gaussian((int) first.doubleValue(), values.get(1).doubleValue()));
      case DISK -> Trajectory.constant(Kernels.disk(first.doubleValue()));
      case SHAKE -> Trajectory.shake((int) first.doubleValue(), values.get(1).longValue());
    };
  }
}
