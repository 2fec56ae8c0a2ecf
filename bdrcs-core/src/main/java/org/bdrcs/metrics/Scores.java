package org.bdrcs.metrics;

import java.util.List;
import org.bdrcs.base.InvalidInputException;
import org.bdrcs.blur.Kernel;
import org.bdrcs.blur.KernelCorrelation;
import org.bdrcs.fft.Doubles;
import org.bdrcs.image.Plane;

/**
 * Scores of an estimate x̂ of the sharp image x, whose blurred form is y. Ratios are in decibels,
 * and infinite for a perfect estimate. Images of unequal size give an {@link
 * InvalidInputException}.
 */
public final class Scores {
  private Scores() {}

  /** 20 log₁₀(‖x‖ / ‖x − x̂‖). */
  public static double snr(Plane sharp, Plane estimate) {
    double[] x = sharp.samples();
    return snr(Doubles.dot(x, x) / x.length, meanSquaredError(sharp, estimate));
  }

  static double snr(double power, double error) {
    return error == 0 ? Double.POSITIVE_INFINITY : decibels(power, error);
  }

  /** 20 log₁₀(‖x − y‖ / ‖x − x̂‖), the improvement in SNR; 0 if the two errors are equal. */
  public static double isnr(Plane sharp, Plane blurred, Plane estimate) {
    return decibels(meanSquaredError(sharp, blurred), meanSquaredError(sharp, estimate));
  }

  /** −10 log₁₀ of the mean squared error, as white is 1. */
  public static double psnr(Plane sharp, Plane estimate) {
    return decibels(1, meanSquaredError(sharp, estimate));
  }

  /**
   * Structural similarity (Wang, Bovik, Sheikh and Simoncelli 2004), averaged over all 11×11
   * Gaussian windows of σ = 1.5 within the image. A smaller image gets a smaller window.
   */
  public static double ssim(Plane sharp, Plane estimate) {
    requireSameSize(sharp, estimate);
    return StructuralSimilarity.of(sharp, estimate);
  }

  /**
   * The least mean squared error inside a 15-pixel border (a quarter of the side, if that is less),
   * over all bilinear shifts of x̂ by quarter pixels up to that border, after Levin, Weiss, Durand
   * and Freeman (2009). It forgives the shift that no blind method can know.
   */
  public static double alignedMse(Plane sharp, Plane estimate) {
    requireSameSize(sharp, estimate);
    return Alignment.of(List.of(sharp), List.of(estimate), Protocol.DEFAULT).meanSquaredError();
  }

  /** {@link #psnr} by {@link #alignedMse}. */
  public static double alignedPsnr(Plane sharp, Plane estimate) {
    return decibels(1, alignedMse(sharp, estimate));
  }

  /**
   * As {@link #alignedPsnr}, but it also forgives the turn of the camera that no blind method can
   * know. From the best shift a homography is fitted by the enhanced correlation coefficient
   * (Evangelidis and Psarakis 2008), and x̂ is warped bicubically. The smaller of the two errors
   * counts.
   */
  public static double rotationAlignedPsnr(Plane sharp, Plane estimate) {
    requireSameSize(sharp, estimate);
    Protocol protocol = Scoring.ROTATION.protocol();
    return decibels(
        1, Alignment.of(List.of(sharp), List.of(estimate), protocol).meanSquaredError());
  }

  /** {@link #isnr} with both errors by {@link #alignedMse}. */
  public static double alignedIsnr(Plane sharp, Plane blurred, Plane estimate) {
    return decibels(alignedMse(sharp, blurred), alignedMse(sharp, estimate));
  }

  /** The peak of two kernels' normalised cross-correlation (Hu and Yang 2012), from 0 to 1. */
  public static double kernelSimilarity(Kernel truth, Kernel estimate) {
    return KernelCorrelation.peak(truth, estimate);
  }

  static double meanSquaredError(Plane sharp, Plane estimate) {
    requireSameSize(sharp, estimate);
    double[] x = sharp.samples();
    double[] y = estimate.samples();
    double sum = 0;
    for (int i = 0; i < x.length; i++) {
      sum += (x[i] - y[i]) * (x[i] - y[i]);
    }
    return sum / x.length;
  }

  static double decibels(double power, double reference) {
    return power == reference ? 0 : 10 * Math.log10(power / reference);
  }

  static void requireSameSize(Plane sharp, Plane other) {
    if (!sharp.size().equals(other.size())) {
      throw new InvalidInputException(
          "the images differ in size: " + sharp.size() + " and " + other.size());
    }
  }
}
