package org.bdrcs.builtin;

import java.util.List;
import org.bdrcs.deconvolution.Deconvolvers;
import org.bdrcs.estimation.minima.MinimaEstimator;
import org.bdrcs.estimation.minima.MinimaPrior;
import org.bdrcs.method.Parameter;
import org.bdrcs.method.Settings;
import org.bdrcs.pipeline.Pipeline;
import org.bdrcs.pipeline.PipelineMethod;

/** What {@code dcp} and {@code pmp} share: all but their prior. */
abstract class MinimaMethod extends PipelineMethod {
  private static final Parameter<Double> LAMBDA =
      Parameter.real("lambda", 4e-3, 1e-6, 1, "first weight of the number of non-zero gradients");
  private static final Parameter<Double> GAMMA =
      Parameter.real("gamma", 2, 0, 1e4, "weight of the squared norm of the kernel");
  private static final Parameter<Integer> ITERATIONS =
      Parameter.integer("iterations", 5, 1, 1000, "alternations at each level");
  private static final Parameter<Double> SMOOTHING =
      Parameter.real(
          "smoothing", 5e-4, 1e-7, 1, "weight of the total variation in the deconvolution");

  private final Parameter<Double> darkness;
  private final Parameter<Integer> patch;

  MinimaMethod(
      String name,
      String summary,
      String source,
      Parameter<Double> darkness,
      Parameter<Integer> patch) {
    super(name, summary, source, List.of(LAMBDA, darkness, patch, GAMMA, ITERATIONS), SMOOTHING);

    this.darkness = darkness;
    this.patch = patch;
  }

  abstract MinimaPrior prior(int patchSide);

  @Override
  protected final Pipeline stages(Settings settings) {
    return Pipeline.of(
        new MinimaEstimator(
            prior(settings.get(patch)),
            settings.get(darkness),
            settings.get(LAMBDA),
            settings.get(GAMMA),
            settings.get(ITERATIONS)),
        Deconvolvers.hyperLaplacian(settings.get(SMOOTHING), 1));
  }
}
