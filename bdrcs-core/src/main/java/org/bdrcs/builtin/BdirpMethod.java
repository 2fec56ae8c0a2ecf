package org.bdrcs.builtin;

import java.util.List;
import org.bdrcs.deconvolution.Deconvolvers;
import org.bdrcs.estimation.recurrence.RecurrenceEstimator;
import org.bdrcs.method.Parameter;
import org.bdrcs.method.Settings;
import org.bdrcs.pipeline.Pipeline;
import org.bdrcs.pipeline.PipelineMethod;

/** Blind deblurring by internal patch recurrence. */
public final class BdirpMethod extends PipelineMethod {

  private static final Parameter<Double> LAMBDA =
      Parameter.real("lambda", 0.12, 1e-6, 1e3, "pull of the image towards its recurring patches");
  private static final Parameter<Double> SPARSITY =
      Parameter.real("sparsity", 0, 0, 1e4, "weight of the l1 norm of the kernel");
  private static final Parameter<Double> GAMMA =
      Parameter.real(
          "gamma", 35, 0, 1e4, "weight of the squared norm of the kernel, for each 256x256 pixels");
  private static final Parameter<Integer> ITERATIONS =
      Parameter.integer("iterations", 8, 1, 1000, "alternations at each level");
  private static final Parameter<Integer> REBUILDS =
      Parameter.integer(
          "rebuilds", 3, 1, 1000, "times that an image step rebuilds the image from one pool");
  private static final Parameter<Double> COARSE_ROUNDS =
      Parameter.real(
          "coarseRounds", 1.3, 0, 2, "a level at scale s has iterations / s^this rounds");
  private static final Parameter<Double> SHRINKAGE =
      Parameter.real(
          "shrinkage", 1.75, 1.05, 4, "the image's size over that of the copy with its patches");
  private static final Parameter<Double> SMOOTHING =
      Parameter.real("smoothing", 5e-4, 1e-7, 1, "weight of the prior in the deconvolution");

  public BdirpMethod() {
    super(
        "bdirp",
        "Blind deblurring by the recurrence of patches across scales",
        "Michaeli and Irani, ECCV 2014",
        List.of(LAMBDA, SPARSITY, GAMMA, ITERATIONS, REBUILDS, COARSE_ROUNDS, SHRINKAGE),
        SMOOTHING);
  }

  @Override
  protected Pipeline stages(Settings settings) {
    return Pipeline.of(
        new RecurrenceEstimator(
            settings.get(LAMBDA),
            settings.get(SPARSITY),
            settings.get(GAMMA),
            settings.get(ITERATIONS),
            settings.get(REBUILDS),
            settings.get(COARSE_ROUNDS),
            settings.get(SHRINKAGE)),
        Deconvolvers.hyperLaplacian(settings.get(SMOOTHING), 0.8));
  }
}
