package org.bdrcs.refinement;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.bdrcs.Bundled;
import org.bdrcs.analysis.ImageAnalysis;
import org.bdrcs.analysis.SpectralLikelihood;
import org.bdrcs.blur.Blur;
import org.bdrcs.blur.Kernel;
import org.bdrcs.blur.KernelMoments;
import org.bdrcs.blur.Kernels;
import org.bdrcs.deconvolution.TotalVariation;
import org.bdrcs.estimation.BlurEstimate;
import org.bdrcs.estimation.Estimate;
import org.bdrcs.image.Boundary;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Region;
import org.bdrcs.image.Size;
import org.bdrcs.image.ToneCurve;
import org.bdrcs.kernel.KernelFit;
import org.bdrcs.kernel.MarginalFit;
import org.bdrcs.method.Observation;
import org.bdrcs.method.Scenes;
import org.bdrcs.metrics.Scores;
import org.bdrcs.solver.FourierSolver;
import org.junit.jupiter.api.Test;

class RefinementTest {

  @Test
  void theStraightLineIsFoundToAFractionOfAPixel() {
    Kernel truth = Kernels.motion(12, 35);
    Plane blurred = Blur.rounded(Blur.valid(Bundled.gray("coffee.png", 200), truth), 8);
    ImageAnalysis analysis = new ImageAnalysis(blurred, Boundary.OPEN);
    SpectralLikelihood likelihood = analysis.likelihood(ToneCurve.LINEAR);
    SpectralLikelihood.Fit line =
        StraightLine.fit(
                analysis.cepstrum(), analysis.likelihood(ToneCurve.LINEAR), Size.square(31), 0)
            .orElseThrow();
    double best = likelihood.fit(truth).cost();
    assertThat(likelihood.fit(Kernels.motion(11, 38)).cost()).isGreaterThan(best + 0.1);
    assertThat(line.cost()).isCloseTo(best, within(0.02));
    assertThat(KernelMoments.of(line.kernel()).length()).isCloseTo(12, within(0.4));
  }

  @Test
  void theMarginalLikelihoodMendsAKernelWhoseMassIsMisplaced() {
    Kernel truth = Kernels.shake(21, 3).inBox(Size.square(27));
    Plane scene = Bundled.gray("astronaut.png", 300);
    Plane sharp = scene.crop(Blur.validRegion(scene.size(), truth.size()));
    Plane blurred = Blur.rounded(Blur.valid(scene, truth), 8);
    Kernel wrong =
        Kernel.of(Plane.generate(truth.size(), (r, c) -> truth.get(r, c) * (r + c < 26 ? 0.3 : 1)));
    BlurEstimate estimate =
        new BlurEstimate(Observation.withEstimatedBox(blurred, Boundary.OPEN), Estimate.of(wrong));
    Kernel refined =
        MarginalFit.refine(
            List.of(estimate.likelihood(Region.whole(blurred.size()), wrong)), wrong, 10, 1);
    double before =
        Scores.alignedPsnr(sharp, TotalVariation.deconvolve(blurred, wrong, 5e-4, Boundary.OPEN));
    double after =
        Scores.alignedPsnr(sharp, TotalVariation.deconvolve(blurred, refined, 5e-4, Boundary.OPEN));
    assertThat(after).isGreaterThan(before + 2);
  }

  @Test
  void theSupportStartsAtTheFirstLargeGapAndGrowsEachRound() {
    Plane taps = Plane.wrap(new Size(1, 5), new double[] {0.5, 0.001, 0.04, 0, 0.3});
    assertThat(SupportDetection.firstJump(taps, 1)).isEqualTo(0.04);
    assertThat(SupportDetection.firstJump(taps, 2)).isEqualTo(0.001);
  }

  @Test
  void supportDetectionRemovesAFalseHaloAndKeepsTheTrueTaps() {
    Size box = Size.square(9);
    Kernel truth = Kernels.motion(5, 0).inBox(box);
    Plane sharp = Scenes.disks(new Size(48, 50), 2);
    Plane blurred = Blur.withNoise(Blur.apply(sharp, truth, Boundary.CIRCULAR), 0.01, 1);
    KernelFit fit = new KernelFit(new FourierSolver(blurred, truth, Boundary.CIRCULAR), box);
    fit.set(Scenes.gradients(sharp), Scenes.gradients(blurred));
    Kernel hazy = Kernel.of(truth.toPlane().map(tap -> tap + 0.005));
    assertThat(new SupportDetection(1).refine(fit, hazy).taps())
        .containsExactly(truth.taps(), within(0.01));
  }
}
