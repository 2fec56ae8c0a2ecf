package org.bdrcs.refinement;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.bdrcs.base.Parallel;
import org.bdrcs.blur.Blur;
import org.bdrcs.blur.Kernel;
import org.bdrcs.deconvolution.CameraDeconvolver;
import org.bdrcs.estimation.BlurEstimate;
import org.bdrcs.fft.Doubles;
import org.bdrcs.image.BoxFilter;
import org.bdrcs.image.Clipping;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Region;
import org.bdrcs.image.Resampler;
import org.bdrcs.image.Size;
import org.bdrcs.image.ToneCurve;
import org.bdrcs.kernel.KernelShape;
import org.bdrcs.solver.Convolution;
import org.bdrcs.solver.Gradients;

/**
 * Whether an image was blurred in its stored values or in the light behind a tone curve. It is
 * restored both ways, and each result pays for its misfit and for its gradients, both in stored
 * values.
 *
 * @param misfit by how much the mean logarithm of the squared misfit is lower with the curve
 * @param gradients the same for the length of the gradient
 */
record ToneEvidence(double misfit, double gradients) {
  private static final double MOST_PIXELS = 130_000;
  private static final int STEPS = 25;

  private static final double FLAT_GRADIENT = 0.01;
  private static final double FLAT_MISFIT = 0.3;

  static ToneEvidence of(BlurEstimate estimate, ToneCurve curve) {
    List<ToneEvidence> costs =
        Parallel.map(
            List.of(ToneCurve.LINEAR, curve),
            estimate.observation().threads(),
            tone -> costs(estimate.withTone(tone)));
    return new ToneEvidence(
        costs.get(0).misfit - costs.get(1).misfit, costs.get(0).gradients - costs.get(1).gradients);
  }

  private static ToneEvidence costs(BlurEstimate estimate) {
    Plane whole = estimate.observation().blurred();
    ToneCurve tone = estimate.tone();
    // Half size at most, as the curve shows at sharp edges only.
    double scale = whole.size().area() > 2 * MOST_PIXELS ? 0.5 : 1;
    Kernel kernel =
        scale == 1 ? estimate.kernel().trimmed() : KernelShape.reduced(estimate.kernel(), scale);
    Size size = whole.size().scaled(scale);
    kernel = KernelShape.within(kernel, size);
    Plane stored = tone.toStored(Resampler.BILINEAR.resize(tone.toLight(whole), size));
    Plane restored =
        new CameraDeconvolver(1)
            .restore(List.of(stored), kernel, estimate, STEPS)
            .get(0)
            .map(value -> Math.min(1, value));
    Region valid = Blur.validRegion(size, kernel.size());
    Plane seen = stored.crop(valid);
    Plane misfit = tone.toStored(Convolution.mirrored(tone.toLight(restored), kernel).crop(valid));
    Doubles.addScaled(misfit.samples(), -1, seen.samples());
    double[] local = BoxFilter.mean(misfit.map(error -> error * error), 3).samples();
    double[] squares = Gradients.squaredLengths(restored).crop(valid).samples();
    double[] clipped =
        BoxFilter.mean(seen.map(value -> Clipping.isClipped(value) ? 1 : 0), 4).samples();
    int[] usable = IntStream.range(0, local.length).filter(i -> clipped[i] < 1e-6).toArray();
    double[] sorted = Arrays.stream(usable).mapToDouble(i -> Math.abs(local[i])).sorted().toArray();
    double floor = 1e-12 + (sorted.length == 0 ? 0 : FLAT_MISFIT * sorted[sorted.length / 2]);
    return new ToneEvidence(
        Arrays.stream(usable)
            .mapToDouble(i -> Math.log(Math.abs(local[i]) + floor))
            .average()
            .orElse(0),
        Arrays.stream(usable)
            .mapToDouble(i -> Math.log(Math.sqrt(squares[i]) + FLAT_GRADIENT))
            .average()
            .orElse(0));
  }
}
