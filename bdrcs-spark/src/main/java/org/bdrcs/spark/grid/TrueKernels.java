package org.bdrcs.spark.grid;

import java.util.Map;
import java.util.Objects;
import org.bdrcs.blur.Kernel;
import org.bdrcs.blur.Kernels;
import org.bdrcs.blur.Trajectory;
import org.bdrcs.spark.config.BlurSpec;

/** The kernel that a blur stands for. */
public final class TrueKernels {
  private TrueKernels() {}

  /** A kernel file, found by its hash, loses its empty margin, so its size is the tight one. */
  public static Trajectory of(BlurSpec blur, Map<String, Kernel> files) {
    return switch (blur.type()) {
      case "motion" -> Trajectory.motion(value(blur, "length"), value(blur, "angle"));
      case "gaussian" ->
          Trajectory.constant(Kernels.gaussian((int) value(blur, "size"), value(blur, "sigma")));
      case "disk" -> Trajectory.constant(Kernels.disk(value(blur, "radius")));
      case "shake" -> Trajectory.shake((int) value(blur, "size"), (long) value(blur, "seed"));
      default -> Trajectory.constant(Objects.requireNonNull(files.get(blur.hash())).trimmed());
    };
  }

  private static double value(BlurSpec blur, String name) {
    return blur.parameter(name).orElseThrow();
  }
}
