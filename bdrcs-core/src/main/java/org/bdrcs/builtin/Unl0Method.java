package org.bdrcs.builtin;

import java.util.List;
import org.bdrcs.deconvolution.Deconvolvers;
import org.bdrcs.estimation.UnnaturalL0Estimator;
import org.bdrcs.method.Parameter;
import org.bdrcs.method.Settings;
import org.bdrcs.pipeline.Pipeline;
import org.bdrcs.pipeline.PipelineMethod;

/** Deblurring by an unnatural ℓ0 representation. */
public final class Unl0Method extends PipelineMethod {

  private static final Parameter<Double> LAMBDA =
      Parameter.real("lambda", 1e-3, 1e-6, 1, "weight of the number of non-zero gradients");
  private static final Parameter<Double> GAMMA =
      Parameter.real(
          "gamma", 5, 0, 1e4, "weight of the squared norm of the kernel, for each 256x256 pixels");
  private static final Parameter<Integer> ITERATIONS =
      Parameter.integer("iterations", 5, 1, 1000, "alternations at each level");
  private static final Parameter<Double> SMOOTHING =
      Parameter.real("smoothing", 7e-5, 1e-7, 1, "weight of the prior in the deconvolution");

  public Unl0Method() {
    super(
        "unl0",
        "Kernel estimation from an unnatural l0-sparse image",
        "Xu, Zheng and Jia, CVPR 2013",
        List.of(LAMBDA, GAMMA, ITERATIONS),
        SMOOTHING);
  }

  @Override
  protected Pipeline stages(Settings settings) {
    return Pipeline.of(
        new UnnaturalL0Estimator(
            settings.get(LAMBDA), settings.get(GAMMA), settings.get(ITERATIONS)),
        Deconvolvers.hyperLaplacian(settings.get(SMOOTHING), 0.5));
  }
}
