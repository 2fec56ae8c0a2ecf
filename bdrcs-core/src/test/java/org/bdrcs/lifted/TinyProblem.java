package org.bdrcs.lifted;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.bdrcs.fft.Bins;
import org.bdrcs.fft.Doubles;
import org.bdrcs.fft.Transform;
import org.bdrcs.image.Size;
import org.ejml.simple.SimpleMatrix;

/** A lifted problem that is small enough to write out as dense matrices. */
record TinyProblem(Size size, KernelSupport support, ImageBasis basis) {
  /** Unrelated random images as a basis, with any number of planes. */
  record RandomBasis(double[][][] images) implements ImageBasis {
    static RandomBasis of(int planes, int functions, Size size, Random random) {
      double[][][] images = new double[planes][functions][];
      for (double[][] plane : images) {
        Arrays.setAll(plane, n -> random.doubles(size.area(), -1, 1).toArray());
      }
      return new RandomBasis(images);
    }

    @Override
    public int size() {
      return images[0].length;
    }

    @Override
    public int planes() {
      return images.length;
    }

    @Override
    public void synthesise(double[] coefficients, int plane, double[] out) {
      Arrays.fill(out, 0);
      for (int n = 0; n < size(); n++) {
        Doubles.addScaled(out, coefficients[n], images[plane][n]);
      }
    }

    @Override
    public void analyse(double[] in, int plane, double[] coefficients) {
      for (int n = 0; n < size(); n++) {
        coefficients[n] += Doubles.dot(in, images[plane][n]);
      }
    }
  }

  static SimpleMatrix product(Factors factors) {
    return new SimpleMatrix(factors.z()).transpose().mult(new SimpleMatrix(factors.h()));
  }

  static SimpleMatrix vector(SimpleMatrix matrix) {
    return new SimpleMatrix(matrix.getDDRM().getData());
  }

  static SimpleMatrix line(SimpleMatrix matrix, Sparsity lines, int index) {
    return matrix.extractVector(lines == Sparsity.ROWS, index);
  }

  LiftedOperator<double[]> operator() {
    return new LiftedOperator<>(Transform.inDouble(size), support, basis);
  }

  Factors randomFactors(int rank, Random random) {
    Factors factors = Factors.zeros(support.size(), basis.size(), rank);
    factors.load(random.doubles(factors.dimension(), -1, 1).toArray());
    return factors;
  }

  /** The matrix of A, by shifting pixels: it takes X row by row to the planes in turn. */
  SimpleMatrix matrix() {
    Size box = support.box();
    double[] positions = new double[support.size()];
    support.gather(IntStream.range(0, box.area()).asDoubleStream().toArray(), positions);
    var matrix = new SimpleMatrix(basis.planes() * size.area(), support.size() * basis.size());
    for (int entry = 0; entry < matrix.getNumCols(); entry++) {
      int position = (int) positions[entry / basis.size()];
      double[] unit = new double[basis.size()];
      unit[entry % basis.size()] = 1;
      for (int plane = 0; plane < basis.planes(); plane++) {
        double[] image = new double[size.area()];
        basis.synthesise(unit, plane, image);
        for (int i = 0; i < image.length; i++) {
          int row =
              Math.floorMod(i / size.cols() + position / box.cols() - box.rows() / 2, size.rows());
          int col =
              Math.floorMod(i % size.cols() + position % box.cols() - box.cols() / 2, size.cols());
          matrix.set(plane * size.area() + row * size.cols() + col, entry, image[i]);
        }
      }
    }
    return matrix;
  }

  List<Bins<double[]>> spectra(SimpleMatrix pixels) {
    double[] all = pixels.getDDRM().getData();
    return IntStream.range(0, basis.planes())
        .mapToObj(p -> Arrays.copyOfRange(all, p * size.area(), (p + 1) * size.area()))
        .map(Transform.inDouble(size)::forward)
        .toList();
  }
}
