package org.bdrcs.lifted;

import org.bdrcs.fft.Doubles;
import org.bdrcs.optimize.Quartic;

/**
 * The term λ² Σᵢ ‖Xᵢ‖² / wᵢ over rows or columns Xᵢ. With A the factor that indexes them, B the
 * other one and D = λ² diag(w)⁻¹, it is tr(AᵀDA · BᵀB).
 */
public final class SparsityPenalty {
  private final Sparsity lines;
  private final double[] diagonal;
  private final double[] weighted;
  private final double[] weightedDirection;

  /** AᵀDA and BᵀB, row by row, at the point that was last evaluated. */
  private double[] ownGram = {};

  private double[] otherGram = {};

  /** The penalty for weights w, which must be positive unless λ is 0. */
  public SparsityPenalty(Sparsity lines, double lambda, double[] weights) {
    this.lines = lines;
    diagonal = new double[weights.length];
    weighted = new double[weights.length];
    weightedDirection = new double[weights.length];
    if (lambda > 0) {
      reweigh(lambda, weights);
    }
  }

  /** Becomes the penalty for other positive weights, which it repeats if they are fewer. */
  public SparsityPenalty reweigh(double lambda, double[] weights) {
    for (int i = 0; i < weights.length; i++) {
      diagonal[i] = lambda * lambda / weights[i];
    }
    for (int start = weights.length; start < diagonal.length; start += weights.length) {
      System.arraycopy(diagonal, 0, diagonal, start, weights.length);
    }
    return this;
  }

  /** The diagonal of D. The array is this penalty's own. */
  public double[] diagonal() {
    return diagonal;
  }

  /** aᵀD a, for one column of the penalised factor. */
  public double weightedSquare(double[] column) {
    weigh(column, weighted);
    return Doubles.dot(weighted, column);
  }

  /** Returns the value, and adds half the gradient to {@code halfGradient}. */
  double evaluate(Factors at, Factors halfGradient) {
    double[][] a = lines.penalised(at);
    double[][] b = lines.other(at);
    double value = 0;
    ownGram = new double[a.length * a.length];
    otherGram = new double[ownGram.length];
    for (int i = 0; i < a.length; i++) {
      weigh(a[i], weighted);
      for (int j = 0; j < a.length; j++) {
        double own = Doubles.dot(weighted, a[j]);
        double other = Doubles.dot(b[i], b[j]);
        ownGram[i * a.length + j] = own;
        otherGram[i * a.length + j] = other;
        value += own * other;
        Doubles.addScaled(lines.penalised(halfGradient)[j], other, weighted);
        Doubles.addScaled(lines.other(halfGradient)[j], own, b[i]);
      }
    }
    return value;
  }

  /**
   * The change along a direction from the point that was last evaluated. Each of the two Gram
   * matrices is a quadratic in the step.
   */
  Quartic along(Factors at, Factors direction) {
    double[][] a = lines.penalised(at);
    double[][] da = lines.penalised(direction);
    double[][] b = lines.other(at);
    double[][] db = lines.other(direction);
    double[] sum = new double[5];
    for (int i = 0; i < a.length; i++) {
      // A single column is still weighted from the evaluation.
      if (a.length > 1) {
        weigh(a[i], weighted);
      }
      weigh(da[i], weightedDirection);
      for (int j = 0; j <= i; j++) {
        double[] own = {
          ownGram[i * a.length + j],
          Doubles.dot(weighted, da[j]) + Doubles.dot(weightedDirection, a[j]),
          Doubles.dot(weightedDirection, da[j])
        };
        double mixed = Doubles.dot(b[i], db[j]);
        double[] other = {
          otherGram[i * a.length + j],
          mixed + (i == j ? mixed : Doubles.dot(db[i], b[j])),
          Doubles.dot(db[i], db[j])
        };
        for (int p = 0; p < 3; p++) {
          for (int q = 0; q < 3; q++) {
            sum[p + q] += (i == j ? 1 : 2) * own[p] * other[q];
          }
        }
      }
    }
    return new Quartic(sum[1], sum[2], sum[3], sum[4]);
  }

  private void weigh(double[] column, double[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = diagonal[i] * column[i];
    }
  }
}
