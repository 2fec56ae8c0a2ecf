package org.bdrcs.analysis;

import java.util.Arrays;
import org.bdrcs.fft.Doubles;
import org.bdrcs.fft.Fft;
import org.bdrcs.fft.Floats;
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
  private static final float[][] BASIS = basis();
  private static final double RIDGE = 1e-5;

  private final int[] cells;
  private final float[] powerLaw;

  SharpSpectrum(Fft fft) {
    cells = new int[fft.bins()];
    powerLaw = fft.squaredFrequencies();
    float[] directions = fft.directions();
    for (int bin = 0; bin < cells.length; bin++) {
      float square = Math.max(1e-8f, powerLaw[bin]);
      int ring = (int) (RINGS * Math.sqrt(Math.sqrt(square) / CORNER));
      int sector = (int) (SECTORS * directions[bin]);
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

  void evaluate(double[] coefficients, float[] out) {
    float[] levels = new float[RINGS * SECTORS];
    for (int term = 0; term < BASIS.length; term++) {
      Floats.addScaled(levels, coefficients[term], BASIS[term]);
    }
    Floats.setAll(levels, cell -> Math.exp(Math.min(levels[cell], 50)));
    for (int bin = 0; bin < out.length; bin++) {
      out[bin] = powerLaw[bin] * levels[cells[bin]];
    }
  }

  /** One Newton step, given a cost's first and second derivatives by each bin's log power. */
  void descend(double[] coefficients, float[] slope, float[] curvature) {
    float[] cellSlope = new float[RINGS * SECTORS];
    float[] cellCurvature = new float[RINGS * SECTORS];
    for (int bin = 0; bin < cells.length; bin++) {
      cellSlope[cells[bin]] += slope[bin];
      cellCurvature[cells[bin]] += curvature[bin];
    }
    DMatrixRMaj normal = new DMatrixRMaj(BASIS.length, BASIS.length);
    DMatrixRMaj gradient = new DMatrixRMaj(BASIS.length, 1);
    float[] weighted = new float[cellSlope.length];
    for (int a = 0; a < BASIS.length; a++) {
      float[] term = BASIS[a];
      Floats.multiply(term, cellCurvature, weighted);
      for (int b = 0; b <= a; b++) {
        normal.set(a, b, Floats.dot(weighted, BASIS[b]));
        normal.set(b, a, normal.get(a, b));
      }
      normal.add(a, a, RIDGE);
      gradient.set(a, Floats.dot(cellSlope, term));
    }
    DMatrixRMaj step = new DMatrixRMaj(BASIS.length, 1);
    if (CommonOps_DDRM.solve(normal, gradient, step)) {
      Doubles.addScaled(coefficients, -1, step.getData());
    }
  }

  private static float[][] basis() {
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
    return Arrays.stream(basis).map(Floats::of).toArray(float[][]::new);
  }
}
