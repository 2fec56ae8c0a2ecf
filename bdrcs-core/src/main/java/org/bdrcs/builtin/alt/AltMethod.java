package org.bdrcs.builtin.alt;

import java.util.Objects;
import org.bdrcs.base.Cancellation;
import org.bdrcs.estimation.CoarseToFine;
import org.bdrcs.estimation.Estimate;
import org.bdrcs.estimation.Pyramid;
import org.bdrcs.image.Plane;
import org.bdrcs.kernel.Centring;
import org.bdrcs.method.BlindMethod;
import org.bdrcs.method.Observation;
import org.bdrcs.method.Observer;
import org.bdrcs.method.Restoration;
import org.bdrcs.method.Settings;
import org.bdrcs.pipeline.DescribedMethod;

/**
 * BD-RCS with the three extensions that its paper proposes: another basis, supports that are
 * estimated in turn, and a constraint that is relaxed to the noise. From coarse to fine, it
 * minimises ‖X‖⁎ + λ Σᵢ ωᵢ ‖Xᵢ‖ + ½ σ ‖W(A(X) − y)‖² over the rows and columns Xᵢ of the lifted
 * matrix, whose leading singular pair is the result. {@link Supports} gives the weights ω, and
 * {@link RelaxedFit} the filter W.
 */
public final class AltMethod extends DescribedMethod implements BlindMethod {
  private static final double LEVEL_RATIO = Math.sqrt(2);
  private static final int COARSEST_KERNEL = 5;

  public AltMethod() {
    super(
        "bdrcs-alt",
        "an extension of BD-RCS: a stationary basis, alternating supports, and noise",
        "ours, after the extensions that Tofighi, Li and Monga (2018) propose",
        Constants.ALL);
  }

  @Override
  public Restoration restore(Observation observation, Settings settings, Observer observer) {
    Cancellation.check();
    double given = settings.get(Constants.NOISE);
    double noise = given > 0 ? given : observation.analysis().noise();
    Rounds.requireMemory(observation, settings);
    Pyramid pyramid =
        Pyramid.of(observation, observation.box(), LEVEL_RATIO, COARSEST_KERNEL).withFastSizes();
    Estimate result =
        new CoarseToFine(pyramid)
            .solve(observer, level -> new Rounds(level, settings, noise).run());
    Plane image = Objects.requireNonNull(result.image());
    return Restoration.of(
        Centring.aligned(image, result.kernel(), observation.boundary()), result.kernel());
  }
}
