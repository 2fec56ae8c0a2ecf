package org.bdrcs.spark.point;

import com.google.common.base.Suppliers;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.bdrcs.blur.Kernel;
import org.bdrcs.deconvolution.TotalVariation;
import org.bdrcs.image.Plane;
import org.bdrcs.metrics.Protocol;
import org.bdrcs.spark.config.Metric;

/** Scores kernels alone, by what one non-blind step makes of them. Thread-safe. */
final class KernelScorer {
  /** The weight of the total variation in that step. */
  private static final double WEIGHT = 6e-4;

  private final Scorer scorer;
  private final Supplier<Double> trueKernelError;

  KernelScorer(Scorer scorer) {
    this.scorer = scorer;
    trueKernelError = Suppliers.memoize(() -> errorWith(scorer.instance().trueKernel()));
  }

  Map<Metric, Double> score(Kernel estimate) {
    double error = errorWith(estimate);
    return Map.of(
        Metric.PSNR_KERNEL,
        -10 * Math.log10(error),
        Metric.ERROR_RATIO,
        error / trueKernelError.get());
  }

  private double errorWith(Kernel kernel) {
    return scorer.alignedError(undo(kernel, scorer.instance()));
  }

  /** What the common last step makes of the planes that are scored. */
  static List<Plane> undo(Kernel kernel, Instance instance) {
    Protocol protocol = instance.testCase().protocol();
    // A benchmark's convention reduces colour in its own way, after the filter.
    boolean convention = protocol.followsConvention();
    return Planes.map(
        convention ? instance.blurred() : protocol.scored(instance.blurred()),
        plane -> TotalVariation.deconvolve(plane, kernel, WEIGHT, instance.boundary()));
  }
}
