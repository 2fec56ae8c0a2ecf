package org.bdrcs.builtin;

import java.util.List;
import org.bdrcs.deconvolution.Deconvolvers;
import org.bdrcs.estimation.FrameletEstimator;
import org.bdrcs.method.Parameter;
import org.bdrcs.method.Settings;
import org.bdrcs.pipeline.Pipeline;
import org.bdrcs.pipeline.PipelineMethod;

/** Framelet-based blind motion deblurring. */
public final class FbmdMethod extends PipelineMethod {
  private static final Parameter<Double> LAMBDA =
      Parameter.real("lambda", 4e-3, 1e-6, 1, "weight of the framelet coefficients of the image");
  private static final Parameter<Double> SPARSITY =
      Parameter.real("sparsity", 0.02, 0, 1e4, "weight of the framelet coefficients of the kernel");
  private static final Parameter<Double> GAMMA =
      Parameter.real("gamma", 1, 0, 1e4, "weight of the squared norm of the kernel");
  private static final Parameter<Integer> ITERATIONS =
      Parameter.integer("iterations", 30, 1, 10_000, "alternations at each level");
  private static final Parameter<Double> SMOOTHING =
      Parameter.real("smoothing", 5e-4, 1e-7, 1, "what lambda becomes in the deconvolution");

  public FbmdMethod() {
    super(
        "fbmd",
        "Blind motion deblurring with framelet sparsity of image and kernel",
        "Cai, Ji, Liu and Shen, IEEE TIP 21(2), 2012",
        List.of(LAMBDA, SPARSITY, GAMMA, ITERATIONS),
        SMOOTHING);
  }

  @Override
  protected Pipeline stages(Settings settings) {
    return Pipeline.of(
        new FrameletEstimator(
            settings.get(LAMBDA),
            settings.get(SPARSITY),
            settings.get(GAMMA),
            settings.get(ITERATIONS)),
        Deconvolvers.framelet(settings.get(SMOOTHING)));
  }
}
