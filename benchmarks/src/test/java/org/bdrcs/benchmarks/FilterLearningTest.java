package org.bdrcs.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.bdrcs.base.InvalidInputException;
import org.bdrcs.fft.Doubles;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Size;
import org.bdrcs.io.KernelFiles;
import org.junit.jupiter.api.Test;

class FilterLearningTest {
  @Test
  void theFiltersHaveNoMeanAndWhitenAGaussianScene() {
    Random random = new Random(1);
    Plane noise = Plane.generate(Size.square(302), (row, col) -> random.nextGaussian());
    Plane scene =
        Plane.generate(
            Size.square(300),
            (row, col) ->
                noise.get(row, col) + 3 * noise.get(row, col + 1) + 3 * noise.get(row, col + 2));
    double[][] filters = FilterLearning.learn(List.of(scene), 2).get2DData();
    double[][] responses =
        Arrays.stream(filters).map(filter -> responses(filter, scene)).toArray(double[][]::new);
    double power = Doubles.dot(responses[0], responses[0]);
    assertThat(filters).hasDimensions(3, 4);
    for (int i = 0; i < filters.length; i++) {
      assertThat(Doubles.sum(filters[i])).isCloseTo(0, within(1e-9));
      for (int j = 0; j < filters.length; j++) {
        assertThat(Doubles.dot(responses[i], responses[j]) / power)
            .isCloseTo(i == j ? 1 : 0, within(0.06));
      }
    }
  }

  @Test
  void theCommittedBankIsWhatTheCommandLearns() {
    List<Path> sharp =
        Stream.of(
                "astronaut.png",
                "brick.png",
                "camera.png",
                "chelsea.png",
                "coffee.png",
                "rocket.jpg")
            .map(Path.of("../datasets/bundled")::resolve)
            .toList();
    byte[] learned = FilterLearning.run(sharp, 2).getBytes(StandardCharsets.UTF_8);
    assertThat(KernelFiles.readMatrix(learned, "learned.csv").samples())
        .containsExactly(
            KernelFiles.readMatrix(Path.of("../configs/filters/learned.csv")).samples(),
            within(1e-6));
  }

  @Test
  void flatPicturesAreRefused() {
    assertThatThrownBy(() -> FilterLearning.learn(List.of(Plane.zeros(Size.square(9))), 2))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("too little detail");
  }

  private static double[] responses(double[] filter, Plane scene) {
    return Plane.generate(
            Size.square(scene.rows() - 1),
            (row, col) ->
                filter[0] * scene.get(row, col)
                    + filter[1] * scene.get(row, col + 1)
                    + filter[2] * scene.get(row + 1, col)
                    + filter[3] * scene.get(row + 1, col + 1))
        .samples();
  }
}
