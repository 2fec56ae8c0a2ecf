package org.bdrcs.builtin;

import java.util.List;
import org.bdrcs.analysis.ImageAnalysis;
import org.bdrcs.blur.Kernel;
import org.bdrcs.deconvolution.TotalVariation;
import org.bdrcs.image.Boundary;
import org.bdrcs.image.Plane;
import org.bdrcs.method.NonBlindMethod;
import org.bdrcs.method.Parameter;
import org.bdrcs.method.Settings;
import org.bdrcs.pipeline.DescribedMethod;

/** {@link TotalVariation} as a method. */
public final class TotalVariationMethod extends DescribedMethod implements NonBlindMethod {
  private static final Parameter<Double> LAMBDA =
      Parameter.real("lambda", 0, 0, 10, "weight of the total variation; 0 sets it from the noise");
  private static final Parameter<Integer> ITERATIONS =
      Parameter.integer("iterations", TotalVariation.STEPS, 1, 100_000, "steps of ADMM");

  public TotalVariationMethod() {
    super(
        "tv",
        "Total-variation deconvolution with a known kernel",
        "Rudin, Osher and Fatemi, Physica D 60, 1992; Almeida and Figueiredo, IEEE TIP 22(8), 2013",
        List.of(LAMBDA, ITERATIONS));
  }

  @Override
  public Plane restore(Plane blurred, Kernel kernel, Boundary boundary, Settings settings) {
    double weight = settings.get(LAMBDA);
    if (weight == 0) {
      weight = TotalVariation.weightFor(new ImageAnalysis(blurred, boundary).noise());
    }
    return new TotalVariation(blurred, kernel, weight, boundary).run(settings.get(ITERATIONS));
  }
}
