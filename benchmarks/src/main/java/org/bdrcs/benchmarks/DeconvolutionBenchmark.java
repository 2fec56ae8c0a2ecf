package org.bdrcs.benchmarks;

import org.bdrcs.deconvolution.TotalVariation;
import org.bdrcs.image.Boundary;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** One ADMM step of total-variation deconvolution. */
public class DeconvolutionBenchmark extends Microbenchmark {
  @Param({"vector", "jtransforms"})
  public String backend;

  @Param({"256", "810"})
  public int side;

  @Param({"CIRCULAR", "OPEN"})
  public Boundary boundary;

  private TotalVariation solver;

  @Setup
  public void setUp() {
    Inputs.useBackend(backend);
    solver = new TotalVariation(Inputs.blurred(side, boundary), Inputs.KERNEL, 6e-4, boundary);
  }

  @Benchmark
  public TotalVariation step() {
    solver.step();
    return solver;
  }
}
