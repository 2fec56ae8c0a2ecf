package org.bdrcs.benchmarks;

import org.bdrcs.image.Boundary;
import org.bdrcs.image.Plane;
import org.bdrcs.method.Restoration;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/**
 * A blind solve with the defaults. 210² is the paper's size, and 810² is ten times the pixels of
 * 256².
 */
public class SolveBenchmark extends WholeSolves {
  @Param({"vector", "jtransforms"})
  public String backend;

  @Param({"210", "256", "810"})
  public int side;

  private Plane blurred;

  @Setup
  public void setUp() {
    Inputs.useBackend(backend);
    blurred = Inputs.blurred(side, Boundary.CIRCULAR);
    warmUp();
  }

  @Benchmark
  public Restoration solve() {
    return solve(blurred, Inputs.KERNEL);
  }
}
