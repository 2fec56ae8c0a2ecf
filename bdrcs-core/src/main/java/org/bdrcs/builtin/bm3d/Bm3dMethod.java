package org.bdrcs.builtin.bm3d;

import java.util.List;
import org.bdrcs.blur.Kernel;
import org.bdrcs.image.Boundary;
import org.bdrcs.image.Plane;
import org.bdrcs.method.NonBlindMethod;
import org.bdrcs.method.Parameter;
import org.bdrcs.method.Settings;
import org.bdrcs.pipeline.DescribedMethod;

/**
 * BM3D deblurring: a regularised inverse and collaborative hard thresholding give a pilot; a
 * regularised Wiener inverse and collaborative Wiener filtering, both led by it, give the result.
 */
public final class Bm3dMethod extends DescribedMethod implements NonBlindMethod {

  static final Parameter<Double> LAMBDA =
      Parameter.real("lambda", 1.6e-3, 1e-8, 10, "regularisation of the first inverse");
  static final Parameter<Double> WIENER_WEIGHT =
      Parameter.real("wienerWeight", 5e-3, 1e-8, 100, "regularisation of the Wiener inverse");
  static final Parameter<Double> NOISE =
      Parameter.real("noise", 0, 0, 1, "standard deviation of the noise; 0 estimates it");

  private static final Parameter<String> TRANSFORM =
      Parameter.choice("transform", List.of("dst", "dct"), "of the blocks in the first stage");
  private static final Parameter<Integer> SEARCH =
      Parameter.integer(
          "search", 39, 1, 199, "side of the square in which similar blocks are sought");
  private static final Parameter<Integer> STRIDE =
      Parameter.integer(
          "stride", 2, 1, BlockTransform.SIDE, "between reference blocks in the second stage");

  public Bm3dMethod() {
    super(
        "bm3d",
        "Two regularised inverses with a known kernel, each denoised by BM3D",
        "Dabov, Foi, Katkovnik and Egiazarian, Proc. SPIE 6812, 2008",
        List.of(LAMBDA, WIENER_WEIGHT, NOISE, TRANSFORM, SEARCH, STRIDE));
  }

  @Override
  public Plane restore(Plane blurred, Kernel kernel, Boundary boundary, Settings settings) {
    Inversion inversion = new Inversion(blurred, kernel, boundary, settings.get(NOISE));
    Basis basis = settings.get(TRANSFORM).equals("dst") ? Basis.DST : Basis.DCT;
    int reach = settings.get(SEARCH) / 2;
    Plane pilot =
        CollaborativeFilter.hardThreshold(
            inversion.regularised(settings.get(LAMBDA), basis), reach);
    return inversion.crop(
        CollaborativeFilter.wiener(
            inversion.wiener(pilot, settings.get(WIENER_WEIGHT)),
            pilot,
            reach,
            settings.get(STRIDE)));
  }
}
