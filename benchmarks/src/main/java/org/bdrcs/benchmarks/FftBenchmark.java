package org.bdrcs.benchmarks;

import org.bdrcs.fft.Bins;
import org.bdrcs.fft.Fft;
import org.bdrcs.fft.Floats;
import org.bdrcs.fft.Spectrum;
import org.bdrcs.fft.Transform;
import org.bdrcs.image.Size;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** The 2-D real transform, whole and pruned to a kernel's box, in single precision unless named. */
public class FftBenchmark extends Microbenchmark {
  @Param({"vector", "jtransforms"})
  public String backend;

  @Param({"210", "256", "266", "288", "810"})
  public int side;

  private Fft fft;
  private float[] plane;
  private double[] taps;
  private Spectrum spectrum;
  private Transform<double[]> inDouble;
  private double[] doublePlane;
  private Bins<double[]> doubleSpectrum;

  @Setup
  public void setUp() {
    Inputs.useBackend(backend);
    fft = Fft.of(Size.square(side));
    inDouble = Transform.inDouble(fft.size());
    doublePlane = Inputs.random(side * side);
    plane = Floats.of(doublePlane);
    taps = Inputs.random(Inputs.BOX.area());
    spectrum = fft.forward(plane);
    doubleSpectrum = inDouble.forward(doublePlane);
  }

  @Benchmark
  public Spectrum forward() {
    fft.forward(plane, spectrum);
    return spectrum;
  }

  @Benchmark
  public float[] inverse() {
    fft.inverse(spectrum, plane);
    return plane;
  }

  @Benchmark
  public Bins<double[]> forwardInDouble() {
    inDouble.forward(doublePlane, doubleSpectrum);
    return doubleSpectrum;
  }

  @Benchmark
  public double[] inverseInDouble() {
    inDouble.inverse(doubleSpectrum, doublePlane);
    return doublePlane;
  }

  @Benchmark
  public Spectrum forwardBox() {
    fft.forwardBox(taps, Inputs.BOX, spectrum);
    return spectrum;
  }

  @Benchmark
  public double[] inverseBox() {
    fft.inverseBox(spectrum, Inputs.BOX, taps);
    return taps;
  }
}
