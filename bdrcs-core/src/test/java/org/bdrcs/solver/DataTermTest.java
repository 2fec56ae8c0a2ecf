package org.bdrcs.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.bdrcs.fft.Fft;
import org.bdrcs.fft.Floats;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Size;
import org.bdrcs.method.Scenes;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DataTermTest {
  private static final Size SIZE = new Size(9, 12);

  private final Plane image = Scenes.noise(SIZE, 1);
  private final Plane taps = Scenes.noise(new Size(3, 5), 2);
  private final Plane observed = Scenes.noise(SIZE, 3);

  @ParameterizedTest
  @ValueSource(ints = {7, 12})
  void bothGradientsMatchFiniteDifferences(int seenCols) {
    double[] mask = Plane.generate(SIZE, (row, col) -> col < seenCols ? 1 : 0).samples();
    DataTerm data = new DataTerm(Fft.of(SIZE), Scenes.floats(observed), Floats.of(mask));
    data.setKernel(taps);
    data.setImage(Scenes.floats(image));
    float[] inImage = new float[SIZE.area()];
    Plane inKernel = Plane.zeros(taps.size());
    data.imageGradient(inImage);
    data.kernelGradient(inKernel);
    assertThat(Floats.toDoubles(inImage))
        .containsExactly(differences(image.samples(), mask), within(1e-4));
    assertThat(inKernel.samples()).containsExactly(differences(taps.samples(), mask), within(1e-4));
  }

  /** Central differences, which are exact for a quadratic. */
  private double[] differences(double[] values, double[] mask) {
    double[] slopes = new double[values.length];
    for (int i = 0; i < values.length; i++) {
      values[i] += 0.5;
      double above = energy(mask);
      values[i] -= 1;
      slopes[i] = above - energy(mask);
      values[i] += 0.5;
    }
    return slopes;
  }

  private double energy(double[] mask) {
    double[] model = Scenes.convolved(image, taps).samples();
    return IntStream.range(0, model.length)
        .mapToDouble(i -> mask[i] * Math.pow(model[i] - observed.samples()[i], 2) / 2)
        .sum();
  }
}
