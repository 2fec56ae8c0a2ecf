package org.bdrcs.deconvolution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.bdrcs.fft.Doubles;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Size;
import org.bdrcs.method.Scenes;
import org.junit.jupiter.api.Test;

class OpponentColoursTest {
  @Test
  void opponentPlanesShareTheNoiseEquallyAndTurnBackIntoRgb() {
    List<Plane> noise =
        IntStream.range(1, 4).mapToObj(seed -> Scenes.noise(Size.square(100), seed)).toList();
    List<Double> norms = new ArrayList<>();
    UnaryOperator<Plane> measure =
        plane -> {
          norms.add(Doubles.norm(plane.samples()));
          return plane;
        };
    List<Plane> back = OpponentColours.filter(measure, measure).apply(noise);
    for (int i = 0; i < 3; i++) {
      assertThat(norms.get(i) / norms.get(0)).isCloseTo(1, within(0.04));
      assertThat(back.get(i).samples()).containsExactly(noise.get(i).samples(), within(1e-12));
    }
  }
}
