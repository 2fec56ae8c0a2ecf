package org.bdrcs.builtin;

import java.util.List;
import org.bdrcs.deconvolution.Deconvolvers;
import org.bdrcs.estimation.NormalisedSparsityEstimator;
import org.bdrcs.estimation.OriginalSparsityEstimator;
import org.bdrcs.method.Parameter;
import org.bdrcs.method.Settings;
import org.bdrcs.pipeline.Pipeline;
import org.bdrcs.pipeline.PipelineMethod;

/** Blind deconvolution with a normalised sparsity measure. */
public final class BdnsmMethod extends PipelineMethod {

  private static final Parameter<Double> LAMBDA =
      Parameter.real("lambda", 10, 1, 1e5, "weight of the data against l1/l2");
  private static final Parameter<Double> SPARSITY =
      Parameter.real("sparsity", 0.1, 0, 1e4, "weight of the l1 norm of the kernel");
  private static final Parameter<Integer> ITERATIONS =
      Parameter.integer("iterations", 21, 1, 1000, "alternations at each level");
  private static final Parameter<Double> SMOOTHING =
      Parameter.real("smoothing", 3.3e-4, 1e-7, 1, "weight of the prior in the deconvolution");

  private static final Parameter<Boolean> ORIGINAL =
      Parameter.flag(
          "original", false, "take the authors' steps; theirs go with lambda 100 and sparsity 0");

  public BdnsmMethod() {
    super(
        "bdnsm",
        "Blind deconvolution with the normalised sparsity measure l1/l2",
        "Krishnan, Tay and Fergus, CVPR 2011",
        List.of(LAMBDA, SPARSITY, ITERATIONS, ORIGINAL),
        SMOOTHING);
  }

  @Override
  protected Pipeline stages(Settings settings) {
    if (settings.get(ORIGINAL)) {
      return Pipeline.of(
          new OriginalSparsityEstimator(
              settings.get(LAMBDA), settings.get(SPARSITY), settings.get(ITERATIONS)),
          Deconvolvers.hyperLaplacian(settings.get(SMOOTHING), 1));
    }
    return Pipeline.of(
        new NormalisedSparsityEstimator(
            settings.get(LAMBDA), settings.get(SPARSITY), settings.get(ITERATIONS)),
        Deconvolvers.hyperLaplacian(settings.get(SMOOTHING), 0.8));
  }
}
