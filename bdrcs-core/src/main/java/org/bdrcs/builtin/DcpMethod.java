package org.bdrcs.builtin;

import org.bdrcs.estimation.minima.DarkChannel;
import org.bdrcs.estimation.minima.MinimaPrior;
import org.bdrcs.method.Parameter;

/** Blind deblurring with the dark channel prior. */
public final class DcpMethod extends MinimaMethod {
  public DcpMethod() {
    super(
        "dcp",
        "Kernel estimation with l0 priors on the gradients and the dark channel",
        "Pan, Sun, Pfister and Yang, CVPR 2016",
        Parameter.real("darkness", 4e-3, 1e-8, 1, "first weight of the dark channel's l0 norm"),
        Parameter.integer(
            "patch", 35, 1, 999, "side of the square over which the minimum is taken"));
  }

  @Override
  MinimaPrior prior(int patchSide) {
    return new DarkChannel(patchSide);
  }
}
