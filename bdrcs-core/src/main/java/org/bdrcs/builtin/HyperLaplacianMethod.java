package org.bdrcs.builtin;

import java.util.List;
import org.bdrcs.blur.Kernel;
import org.bdrcs.deconvolution.HyperLaplacian;
import org.bdrcs.image.Boundary;
import org.bdrcs.image.Plane;
import org.bdrcs.method.NonBlindMethod;
import org.bdrcs.method.Parameter;
import org.bdrcs.method.Settings;
import org.bdrcs.pipeline.DescribedMethod;

/** {@link HyperLaplacian} as a method. */
public final class HyperLaplacianMethod extends DescribedMethod implements NonBlindMethod {
  private static final Parameter<Double> LAMBDA =
      Parameter.real("lambda", 5e-4, 1e-7, 1, "weight of the prior");
  private static final Parameter<Double> EXPONENT =
      Parameter.real("exponent", 2.0 / 3, 0.1, 1, "power of each derivative in the prior");

  public HyperLaplacianMethod() {
    super(
        "hyper-laplacian",
        "Deconvolution with a known kernel and a hyper-Laplacian prior on the derivatives",
        "Krishnan and Fergus, NIPS 2009",
        List.of(LAMBDA, EXPONENT));
  }

  @Override
  public Plane restore(Plane blurred, Kernel kernel, Boundary boundary, Settings settings) {
    return HyperLaplacian.deconvolve(
        blurred, kernel, settings.get(LAMBDA), settings.get(EXPONENT), boundary);
  }
}
