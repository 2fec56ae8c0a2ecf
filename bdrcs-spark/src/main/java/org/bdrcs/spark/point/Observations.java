package org.bdrcs.spark.point;

import java.util.Optional;
import org.bdrcs.blur.PathBlur;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Size;
import org.bdrcs.kernel.Centring;
import org.bdrcs.method.Observation;
import org.bdrcs.spark.config.MethodConfig;
import org.bdrcs.spark.grid.Setting;
import org.jspecify.annotations.Nullable;

/** What a blind method is given. */
final class Observations {
  private Observations() {}

  /** Where it seeks the kernel, or null if it is to find that out. */
  static @Nullable Size kernelSize(Setting setting, Instance instance) {
    return switch (String.valueOf(setting.kernelSize())) {
      case MethodConfig.TIGHT -> ofPath(instance).orElseGet(() -> instance.trueKernel().size());
      case MethodConfig.CENTRED ->
          ofPath(instance).orElseGet(() -> Centring.box(instance.trueKernel()));
      default -> setting.fixedKernelSize().orElse(null);
    };
  }

  /** A camera path's kernels have their centroids at the origin, so one box serves for both. */
  private static Optional<Size> ofPath(Instance instance) {
    return Optional.ofNullable(instance.path())
        .map(path -> PathBlur.largestKernel(instance.size(), path));
  }

  /** The size that a program is told, which is estimated if the setting gives none. */
  static Size box(Setting setting, Instance instance) {
    return of(Planes.luminance(instance.blurred()), setting, instance).box();
  }

  /** It holds a copy of the plane, since a plug-in might write to its input. */
  static Observation of(Plane plane, Setting setting, Instance instance) {
    Size box = kernelSize(setting, instance);
    return box == null
        ? Observation.withEstimatedBox(plane.copy(), instance.boundary())
        : Observation.of(plane.copy(), box, instance.boundary());
  }
}
