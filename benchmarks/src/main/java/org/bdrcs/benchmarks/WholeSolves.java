package org.bdrcs.benchmarks;

import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.bdrcs.blur.Kernel;
import org.bdrcs.image.Boundary;
import org.bdrcs.image.Plane;
import org.bdrcs.method.Restoration;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The settings of every benchmark of whole blind solves. An iteration makes at least one. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.SECONDS)
@Warmup(iterations = 0)
@Measurement(iterations = 3, time = 1)
@Fork(1)
public abstract class WholeSolves {
  private static final int WARM_UP_SECONDS = 4;

  @Param({"bdrcs-plus", "bdrcs-alt", "bdrcs"})
  public String method;

  /** Warms up on small images, since one large solve can take as long as the measurement. */
  final void warmUp() {
    // Between them, these sides have the radices of the paper's cases.
    List<Plane> small =
        Stream.of(210, 133).map(side -> Inputs.blurred(side, Boundary.CIRCULAR)).toList();
    long end = System.nanoTime() + TimeUnit.SECONDS.toNanos(WARM_UP_SECONDS);
    while (System.nanoTime() < end) {
      small.forEach(image -> solve(image, Inputs.KERNEL));
    }
  }

  final Restoration solve(Plane blurred, Kernel truth) {
    return Inputs.solve(method, Map.of(), blurred, truth);
  }
}
