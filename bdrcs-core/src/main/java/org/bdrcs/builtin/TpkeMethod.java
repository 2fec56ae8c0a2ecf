package org.bdrcs.builtin;

import java.util.List;
import org.bdrcs.confidence.Confidence;
import org.bdrcs.deconvolution.Deconvolvers;
import org.bdrcs.estimation.edges.EdgeEstimator;
import org.bdrcs.method.Parameter;
import org.bdrcs.method.Settings;
import org.bdrcs.pipeline.Pipeline;
import org.bdrcs.pipeline.PipelineMethod;
import org.bdrcs.refinement.SupportDetection;

/** Two-phase kernel estimation. */
public final class TpkeMethod extends PipelineMethod {
  private static final Parameter<Double> LAMBDA =
      Parameter.real("lambda", 2e-3, 1e-6, 10, "pull of the image towards the selected edges");
  private static final Parameter<Double> GAMMA =
      Parameter.real(
          "gamma", 5, 0, 1e4, "weight of the squared norm of the kernel, for each 256x256 pixels");
  private static final Parameter<Double> SPARSITY =
      Parameter.real("sparsity", 1, 0, 1e4, "weight of the taps outside the detected support");
  private static final Parameter<Integer> ITERATIONS =
      Parameter.integer("iterations", 10, 1, 1000, "rounds at each level");
  private static final Parameter<Boolean> PRUNE =
      Parameter.flag(
          "prune", true, "drop faint taps and small islands in each round; the paper does not");
  private static final Parameter<Double> SMOOTHING =
      Parameter.real(
          "smoothing", 8e-2, 1e-6, 10, "weight of the total variation in the deconvolution");

  public TpkeMethod() {
    super(
        "tpke",
        "Two-phase kernel estimation from selected edges, with a TV-l1 deconvolution",
        "Xu and Jia, ECCV 2010",
        List.of(LAMBDA, GAMMA, SPARSITY, ITERATIONS, PRUNE),
        SMOOTHING);
  }

  @Override
  protected Pipeline stages(Settings settings) {
    return new Pipeline(
        new EdgeEstimator(
            settings.get(LAMBDA),
            settings.get(GAMMA),
            settings.get(ITERATIONS),
            settings.get(PRUNE)),
        new SupportDetection(settings.get(SPARSITY)),
        Confidence.NONE,
        Deconvolvers.robustTotalVariation(settings.get(SMOOTHING)));
  }
}
