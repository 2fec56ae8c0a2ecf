package org.bdrcs.builtin;

import java.util.List;
import org.bdrcs.deconvolution.Deconvolvers;
import org.bdrcs.estimation.TotalVariationEstimator;
import org.bdrcs.method.Parameter;
import org.bdrcs.method.Settings;
import org.bdrcs.pipeline.Pipeline;
import org.bdrcs.pipeline.PipelineMethod;

/** Total-variation blind deconvolution. */
public final class TvbdMethod extends PipelineMethod {
  private static final Parameter<Double> LAMBDA =
      Parameter.real("lambda", 3e-4, 1e-6, 1, "weight of the total variation at full size");
  private static final Parameter<Integer> ITERATIONS =
      Parameter.integer("iterations", 200, 1, 100_000, "steps at each level");
  private static final Parameter<Double> SMOOTHING =
      Parameter.real("smoothing", 6e-4, 1e-7, 1, "what lambda becomes in the deconvolution");

  public TvbdMethod() {
    super(
        "tvbd",
        "Total-variation blind deconvolution by projected alternating minimisation",
        "Perrone and Favaro, CVPR 2014 and IEEE TPAMI 38(6), 2016",
        List.of(LAMBDA, ITERATIONS),
        SMOOTHING);
  }

  @Override
  protected Pipeline stages(Settings settings) {
    return Pipeline.of(
        new TotalVariationEstimator(settings.get(LAMBDA), settings.get(ITERATIONS)),
        Deconvolvers.totalVariation(settings.get(SMOOTHING)));
  }
}
