package org.bdrcs.builtin;

import org.bdrcs.estimation.minima.MinimaPrior;
import org.bdrcs.estimation.minima.PatchMinima;
import org.bdrcs.method.Parameter;

/** Blind deblurring with the prior of patch-wise minimal pixels. */
public final class PmpMethod extends MinimaMethod {
  public PmpMethod() {
    super(
        "pmp",
        "Kernel estimation from l0 gradients and the least pixel of each patch",
        "Wen, Ying, Liu, Liu and Truong, IEEE TCSVT 31(8), 2021",
        Parameter.real("darkness", 0.1, 0, 1, "first threshold on the patches' least pixels"),
        Parameter.integer(
            "patch", 0, 0, 999, "side of a patch; 0 takes a fortieth of the image's"));
  }

  @Override
  MinimaPrior prior(int patchSide) {
    return new PatchMinima(patchSide);
  }
}
