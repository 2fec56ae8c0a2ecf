package org.bdrcs.estimation.lifted;

import org.bdrcs.blur.Kernel;
import org.bdrcs.image.Plane;
import org.bdrcs.solver.Gradients;

/** Improves a kernel, given the latent image's edges. A workspace for one level of the pyramid. */
interface KernelStep {
  /** The new taps, of any sign and sum. */
  Plane improve(Kernel kernel, Gradients edges, boolean lastRound);

  /** The misfit of the last step, relative to the norm of the blurred gradients. */
  double residual();
}
