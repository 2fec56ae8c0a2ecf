package org.bdrcs.builtin;

import java.util.List;
import org.bdrcs.blur.Kernel;
import org.bdrcs.deconvolution.RichardsonLucy;
import org.bdrcs.image.Boundary;
import org.bdrcs.image.Plane;
import org.bdrcs.method.NonBlindMethod;
import org.bdrcs.method.Parameter;
import org.bdrcs.method.Settings;
import org.bdrcs.pipeline.DescribedMethod;

/** {@link RichardsonLucy} as a method. */
public final class RichardsonLucyMethod extends DescribedMethod implements NonBlindMethod {
  private static final Parameter<Integer> ITERATIONS =
      Parameter.integer("iterations", 30, 1, 100_000, "steps; more are sharper and noisier");

  public RichardsonLucyMethod() {
    super(
        "richardson-lucy",
        "Richardson-Lucy iteration with a known kernel",
        "Richardson, JOSA 62(1), 1972; Lucy, Astronomical Journal 79, 1974",
        List.of(ITERATIONS));
  }

  @Override
  public Plane restore(Plane blurred, Kernel kernel, Boundary boundary, Settings settings) {
    return RichardsonLucy.deconvolve(blurred, kernel, settings.get(ITERATIONS), boundary);
  }
}
