package org.bdrcs.benchmarks;

import java.util.List;
import org.bdrcs.fft.Bins;
import org.bdrcs.fft.Transform;
import org.bdrcs.image.Boundary;
import org.bdrcs.image.Plane;
import org.bdrcs.lifted.Factors;
import org.bdrcs.lifted.HaarBasis;
import org.bdrcs.lifted.KernelSupport;
import org.bdrcs.lifted.Lagrangian;
import org.bdrcs.lifted.LeadingPair;
import org.bdrcs.lifted.LiftedOperator;
import org.bdrcs.lifted.Sparsity;
import org.bdrcs.lifted.SparsityPenalty;
import org.bdrcs.wavelet.Haar;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** The parts of the lifted solver, as a row round of {@code bdrcs} starts with a 25×25 box. */
public class LiftedBenchmark extends Microbenchmark {
  @Param({"vector", "jtransforms"})
  public String backend;

  @Param({"210", "256"})
  public int side;

  @Param({"1", "4"})
  public int rank;

  private LiftedOperator<double[]> operator;
  private LiftedOperator.Transformed<double[]> transformed;
  private Factors factors;
  private Factors products;
  private List<Bins<double[]>> observed;
  private Bins<double[]> value;
  private Lagrangian<double[]>.Function function;
  private double[] point;
  private double[] gradient;

  @Setup
  public void setUp() {
    Inputs.useBackend(backend);
    Plane blurred = Inputs.blurred(side, Boundary.CIRCULAR);
    Transform<double[]> fft = Transform.inDouble(blurred.size());
    Haar haar = Inputs.container(blurred, 0.005);
    operator = new LiftedOperator<>(fft, KernelSupport.whole(Inputs.BOX), new HaarBasis(haar));
    double[] taps = Inputs.random(Inputs.BOX.area());
    factors = Factors.startingAt(taps, haar.analyse(blurred.samples()), rank);
    products = Factors.zeros(taps.length, haar.size(), rank);
    transformed = operator.newTransformed(rank);
    operator.transform(factors, transformed);
    observed = List.of(fft.forward(blurred.samples()));
    value = fft.newSpectrum();
    var penalty = new SparsityPenalty(Sparsity.ROWS, 0.01, factors.norms(Sparsity.ROWS));
    function = new Lagrangian<>(operator, rank).fixing(observed, 1, List.of(penalty), factors);
    point = new double[factors.dimension()];
    gradient = new double[point.length];
    factors.flatten(point);
  }

  @Benchmark
  public Bins<double[]> operator() {
    operator.transform(factors, transformed);
    operator.setValue(transformed, 0, value);
    return value;
  }

  @Benchmark
  public Factors adjoint() {
    operator.adjoint(observed, transformed, products);
    return products;
  }

  @Benchmark
  public double lagrangianWithGradient() {
    return function.evaluate(point, gradient);
  }

  @Benchmark
  public LeadingPair readOut() {
    return LeadingPair.of(factors);
  }
}
