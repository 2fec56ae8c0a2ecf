package org.bdrcs.builtin.bdrcs;

import org.bdrcs.base.Cancellation;
import org.bdrcs.blur.Kernel;
import org.bdrcs.fft.Doubles;
import org.bdrcs.method.BlindMethod;
import org.bdrcs.method.Observation;
import org.bdrcs.method.Observer;
import org.bdrcs.method.Restoration;
import org.bdrcs.method.Settings;
import org.bdrcs.pipeline.DescribedMethod;

/**
 * BD-RCS as published: row-sparse rounds (eq. 5) find the kernel's support, column-sparse rounds
 * (eq. 6) the image's, and the leading singular pair of the lifted matrix is the result.
 */
public final class BdrcsMethod extends DescribedMethod implements BlindMethod {
  public BdrcsMethod() {
    super(
        "bdrcs",
        "BD-RCS as published: a row- and column-sparse lifted matrix in the Haar basis",
        "Tofighi, Li and Monga, IEEE Signal Processing Letters 25(2), 2018",
        Constants.ALL);
  }

  @Override
  public Restoration restore(Observation observation, Settings settings, Observer observer) {
    Cancellation.check();
    if (Doubles.norm(observation.blurred().samples()) == 0) {
      // The lifted matrix of a black image is zero, and has no leading pair.
      return Restoration.of(observation.blurred(), Kernel.identity());
    }
    return new Rounds(observation, settings, observer).run();
  }
}
