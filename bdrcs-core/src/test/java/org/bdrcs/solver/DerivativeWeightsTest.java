package org.bdrcs.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.Stream;
import org.bdrcs.fft.Fft;
import org.bdrcs.fft.Floats;
import org.bdrcs.fft.Spectrum;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Size;
import org.bdrcs.method.Scenes;
import org.junit.jupiter.api.Test;

class DerivativeWeightsTest {
  @Test
  void weighTheResidualAndItsFiveDerivatives() {
    Size size = new Size(9, 12);
    Plane residual = Scenes.noise(size, 1);
    Gradients first = Scenes.gradients(residual);
    Gradients ofAcross = Gradients.of(size, first.across());
    Gradients ofDown = Gradients.of(size, first.down());
    double expected =
        energy(Scenes.floats(residual))
            + energy(first.across(), first.down()) / 2
            + energy(ofAcross.across(), ofAcross.down(), ofDown.down()) / 4;

    Fft fft = Fft.of(size);
    Spectrum weighted = fft.forward(residual.samples());
    weighted.scale(DerivativeWeights.of(fft));
    assertThat(fft.dot(weighted, fft.forward(residual.samples())))
        .isCloseTo(expected, within(1e-3));
  }

  private static double energy(float[]... planes) {
    return Stream.of(planes).mapToDouble(plane -> Floats.dot(plane, plane)).sum();
  }
}
