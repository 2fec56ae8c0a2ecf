package org.bdrcs.builtin.bm3d;

import org.bdrcs.fft.Fft;
import org.bdrcs.image.Plane;

/** An image with coloured noise, and that noise's variance in each coefficient of a block. */
final class NoisyImage {
  private final Plane image;
  private final Basis basis;
  private final double[] variances = new double[BlockTransform.AREA];

  /** For noise with this power in each bin of {@code fft}; white noise has σ² in all. */
  NoisyImage(Plane image, Fft fft, float[] noisePower, Basis basis) {
    this.basis = basis;
    this.image = image;
    int side = BlockTransform.SIDE;
    double[][] down = responses(image.rows(), basis);
    double[][] across = responses(image.cols(), basis);
    for (int bin = 0; bin < noisePower.length; bin++) {
      double power = noisePower[bin] * fft.multiplicity(bin) / image.size().area();
      double[] vertical = down[fft.rowIndex(bin)];
      double[] horizontal = across[fft.colIndex(bin)];
      for (int i = 0; i < variances.length; i++) {
        variances[i] += power * vertical[i / side] * horizontal[i % side];
      }
    }
  }

  Plane image() {
    return image;
  }

  Basis basis() {
    return basis;
  }

  double variance(int coefficient) {
    return variances[coefficient];
  }

  /** The squared magnitude of each basis function at each frequency of a side of this length. */
  private static double[][] responses(int length, Basis basis) {
    double[][] responses = new double[length][BlockTransform.SIDE];
    for (int u = 0; u < length; u++) {
      for (int k = 0; k < BlockTransform.SIDE; k++) {
        double re = 0;
        double im = 0;
        for (int n = 0; n < BlockTransform.SIDE; n++) {
          re += basis.at(k, n) * Math.cos(2 * Math.PI * u * n / length);
          im += basis.at(k, n) * Math.sin(2 * Math.PI * u * n / length);
        }
        responses[u][k] = re * re + im * im;
      }
    }
    return responses;
  }
}
