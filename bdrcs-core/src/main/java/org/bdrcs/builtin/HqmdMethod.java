package org.bdrcs.builtin;

import java.util.List;
import org.bdrcs.deconvolution.Deconvolvers;
import org.bdrcs.estimation.LocalPriorEstimator;
import org.bdrcs.method.Parameter;
import org.bdrcs.method.Settings;
import org.bdrcs.pipeline.Pipeline;
import org.bdrcs.pipeline.PipelineMethod;

/** High-quality motion deblurring. */
public final class HqmdMethod extends PipelineMethod {
  private static final Parameter<Double> LAMBDA =
      Parameter.real("lambda", 0.05, 1e-6, 10, "first weight of the global prior at each level");
  private static final Parameter<Double> LOCALITY =
      Parameter.real("locality", 20, 0, 1e4, "first weight of the local prior at each level");
  private static final Parameter<Double> SPARSITY =
      Parameter.real("sparsity", 1, 0, 1e4, "weight of the l1 norm of the kernel");
  private static final Parameter<Integer> ITERATIONS =
      Parameter.integer("iterations", 10, 1, 1000, "alternations at each level");
  private static final Parameter<Double> SMOOTHING =
      Parameter.real(
          "smoothing", 1e-3, 1e-7, 10, "weight of the global prior in the deconvolution");

  public HqmdMethod() {
    super(
        "hqmd",
        "High-quality motion deblurring with global and local image priors",
        "Shan, Jia and Agarwala, ACM TOG 27(3), 2008",
        List.of(LAMBDA, LOCALITY, SPARSITY, ITERATIONS),
        SMOOTHING);
  }

  @Override
  protected Pipeline stages(Settings settings) {
    return Pipeline.of(
        new LocalPriorEstimator(
            settings.get(LAMBDA),
            settings.get(LOCALITY),
            settings.get(SPARSITY),
            settings.get(ITERATIONS)),
        Deconvolvers.localPrior(settings.get(SMOOTHING), settings.get(LOCALITY)));
  }
}
