package org.bdrcs.builtin;

import org.bdrcs.base.Cancellation;
import org.bdrcs.blur.Kernel;
import org.bdrcs.method.BlindMethod;
import org.bdrcs.method.Observation;
import org.bdrcs.method.Observer;
import org.bdrcs.method.Restoration;
import org.bdrcs.method.Settings;

/** Returns its input, so its ISNR is 0 by definition. */
public final class IdentityMethod implements BlindMethod {
  @Override
  public String name() {
    return "identity";
  }

  @Override
  public String summary() {
    return "Returns its input: the control, with an ISNR of 0";
  }

  @Override
  public Restoration restore(Observation observation, Settings settings, Observer observer) {
    Cancellation.check();
    return Restoration.of(observation.blurred(), Kernel.identity());
  }
}
