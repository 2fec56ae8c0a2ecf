package org.bdrcs.analysis;

import java.util.Arrays;
import org.bdrcs.fft.Doubles;
import org.bdrcs.fft.Fft;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The family of a sharp image's power spectra: 1 / f² times the exponential of a smooth function of
 * radius and angle. That function is constant on small polar cells, which makes a fit cheap.
 */
final class SharpSpectrum {
  private static final int RINGS = 24;
  private static final int SECTORS = 48;
  private static final int ISOTROPIC_TERMS = 4;
  private static final int HARMONICS = 8;
  private static final int SLOPED_HARMONICS = 2;
  private static final double CORNER = Math.sqrt(0.5);
  private static final double[][] BASIS = basis();
  private static final double RIDGE = 1e-5;

  private final int[] cells;
  private final double[] powerLaw;

  SharpSpectrum(Fft fft) {
    cells = new int[fft.bins()];
    powerLaw = new double[fft.bins()];
    for (int bin = 0; bin < cells.length; bin++) {
      double down = fft.rowFrequency(bin);
      double right = fft.colFrequency(bin);
      double square = Math.max(1e-8, down * down + right * right);
      int ring = (int) (RINGS * Math.sqrt(Math.sqrt(square) / CORNER));
      // A measure of angle that needs no arctangent: it runs from 0 to 1 over a half turn.
      int sector = (int) (SECTORS * (1 + down / Math.max(1e-9, Math.abs(down) + right)) / 2);
      cells[bin] = Math.min(RINGS - 1, ring) * SECTORS + Math.min(SECTORS - 1, sector);
      powerLaw[bin] = 1 / square;
    }
  }

  /** A bin's distance from the origin, in cycles per pixel. */
  double frequency(int bin) {
    return 1 / Math.sqrt(powerLaw[bin]);
  }

  /** The coefficients of the plain power law c / f². */
  static double[] powerLaw(double c) {
    double[] coefficients = new double[BASIS.length];
    coefficients[0] = Math.log(c);
    return coefficients;
  }

  void evaluate(double[] coefficients, double[] out) {
    double[] levels = new double[RINGS * SECTORS];
    for (int term = 0; term < BASIS.length; term++) {
      Doubles.addScaled(levels, coefficients[term], BASIS[term]);
    }
    Arrays.setAll(levels, cell -> Math.exp(Math.min(levels[cell], 50)));
    for (int bin = 0; bin < out.length; bin++) {
      out[bin] = powerLaw[bin] * levels[cells[bin]];
    }
  }

  /** One Newton step, given a cost's first and second derivatives by each bin's log power. */
  void descend(double[] coefficients, double[] slope, double[] curvature) {
    double[] cellSlope = new double[RINGS * SECTORS];
    double[] cellCurvature = new double[RINGS * SECTORS];
    for (int bin = 0; bin < cells.length; bin++) {
      cellSlope[cells[bin]] += slope[bin];
      cellCurvature[cells[bin]] += curvature[bin];
    }
    DMatrixRMaj normal = new DMatrixRMaj(BASIS.length, BASIS.length);
    DMatrixRMaj gradient = new DMatrixRMaj(BASIS.length, 1);
    double[] weighted = new double[cellSlope.length];
    for (int a = 0; a < BASIS.length; a++) {
      double[] term = BASIS[a];
      for (int cell = 0; cell < weighted.length; cell++) {
        weighted[cell] = term[cell] * cellCurvature[cell];
      }
      for (int b = 0; b <= a; b++) {
        normal.set(a, b, Doubles.dot(weighted, BASIS[b]));
        normal.set(b, a, normal.get(a, b));
      }
      normal.add(a, a, RIDGE);
      gradient.set(a, Doubles.dot(cellSlope, term));
    }
    DMatrixRMaj step = new DMatrixRMaj(BASIS.length, 1);
    if (CommonOps_DDRM.solve(normal, gradient, step)) {
      Doubles.addScaled(coefficients, -1, step.getData());
    }
  }

  private static double[][] basis() {
    double[][] basis =
        new double[ISOTROPIC_TERMS + 2 * (HARMONICS + SLOPED_HARMONICS)][RINGS * SECTORS];
    for (int cell = 0; cell < RINGS * SECTORS; cell++) {
      int ring = cell / SECTORS;
      double radius = CORNER * Math.pow((ring + 0.5) / RINGS, 2);
      double share = 2 * (cell % SECTORS + 0.5) / SECTORS - 1;
      double angle = Math.atan2(share, 1 - Math.abs(share));
      double octaves = Math.log(radius / 0.1);
      int term = 0;
      basis[term++][cell] = 1;
      basis[term++][cell] = octaves;
      basis[term++][cell] = 4 * radius * radius;
      basis[term++][cell] = Math.pow(2 * radius * radius * Math.sin(2 * angle), 2);
      for (int order = 1; order <= HARMONICS; order++) {
        for (double wave :
            new double[] {Math.cos(2 * order * angle), Math.sin(2 * order * angle)}) {
          basis[term++][cell] = wave;
          if (order <= SLOPED_HARMONICS) {
            basis[term++][cell] = wave * octaves;
          }
        }
      }
    }
    return basis;
  }
}
