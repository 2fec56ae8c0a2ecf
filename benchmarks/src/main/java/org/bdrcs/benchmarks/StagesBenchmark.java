package org.bdrcs.benchmarks;

import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.bdrcs.analysis.ImageAnalysis;
import org.bdrcs.blur.Blur;
import org.bdrcs.builtin.PlusMethod;
import org.bdrcs.confidence.Assessment;
import org.bdrcs.deconvolution.CameraDeconvolver;
import org.bdrcs.deconvolution.DctDeconvolver;
import org.bdrcs.estimation.BlurEstimate;
import org.bdrcs.image.Boundary;
import org.bdrcs.image.Plane;
import org.bdrcs.image.ToneCurve;
import org.bdrcs.method.Observation;
import org.bdrcs.method.Observer;
import org.bdrcs.method.Settings;
import org.bdrcs.pipeline.Pipeline;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * Each stage of {@code bdrcs-plus} by itself, on one thread, with an open border and no kernel
 * size.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.SECONDS)
@Warmup(iterations = 1, time = 4)
@Measurement(iterations = 3, time = 1)
@Fork(1)
public class StagesBenchmark {
  @Param({"256", "810"})
  public int side;

  private Plane blurred;
  private Pipeline pipeline;
  private BlurEstimate rough;
  private BlurEstimate refined;

  @Setup
  public void setUp() {
    blurred = Blur.rounded(Inputs.blurred(side, Boundary.OPEN), 8);
    PlusMethod method = new PlusMethod();
    pipeline = method.pipeline(Settings.of(method, Map.of()));
    rough =
        pipeline
            .estimator()
            .estimate(Observation.withEstimatedBox(blurred, Boundary.OPEN), Observer.NONE);
    refined = refinement();
  }

  @Benchmark
  public Object[] analysis() {
    ImageAnalysis analysis = new ImageAnalysis(blurred, Boundary.OPEN);
    return new Object[] {analysis.cepstrum(), analysis.likelihood(ToneCurve.LINEAR)};
  }

  @Benchmark
  public BlurEstimate estimation() {
    return pipeline.estimator().estimate(rough.observation(), Observer.NONE);
  }

  @Benchmark
  public BlurEstimate refinement() {
    return pipeline.refiner().refine(rough).recentred();
  }

  @Benchmark
  public Assessment confidence() {
    return pipeline.confidence().assess(refined);
  }

  @Benchmark
  public Plane linearDeconvolution() {
    return new DctDeconvolver(1).prepare(refined).apply(blurred);
  }

  @Benchmark
  public Plane cameraDeconvolution() {
    return new CameraDeconvolver(1).prepare(refined).apply(blurred);
  }
}
