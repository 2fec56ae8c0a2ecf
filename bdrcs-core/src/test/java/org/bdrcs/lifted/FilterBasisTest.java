package org.bdrcs.lifted;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.bdrcs.base.InvalidInputException;
import org.bdrcs.fft.Doubles;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Size;
import org.bdrcs.method.Scenes;
import org.bdrcs.wavelet.FilterBank;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FilterBasisTest {
  @ParameterizedTest
  @CsvSource({"7,23,2", "9,6,3", "1,2,4"})
  void analysisIsCorrelationAndSynthesisItsAdjoint(int rows, int cols, int side) {
    Plane image = Scenes.noise(new Size(rows, cols), 1);
    FilterBank bank = FilterBank.of(Scenes.noise(new Size(3, side * side), 2));
    FilterBasis basis = new FilterBasis(bank, image.size());
    double[] coefficients = new double[basis.size()];
    basis.analyse(image.samples(), 0, coefficients);
    for (int i = 0; i < coefficients.length; i++) {
      Plane filter = bank.filters().get(i / (rows * cols));
      double sum = 0;
      for (int tap = 0; tap < side * side; tap++) {
        sum +=
            filter.samples()[tap]
                * image.get((i / cols + tap / side) % rows, (i + tap % side) % cols);
      }
      assertThat(coefficients[i]).isCloseTo(sum, within(1e-12));
    }

    double[] other = new Random(3).doubles(basis.size()).toArray();
    double[] back = new double[rows * cols];
    basis.synthesise(other, 0, back);
    assertThat(Doubles.dot(back, image.samples()))
        .isCloseTo(Doubles.dot(other, coefficients), within(1e-10));
  }

  @ParameterizedTest
  @CsvSource({
    "2,3,1,not 3",
    "2,1,1,not 1",
    "1,81,1,not 81",
    "65,4,1,not 65",
    "2,4,0,zero",
    "2,4,NaN,finite"
  })
  void aMatrixThatIsNoBankIsRefused(int filters, int taps, double value, String cause) {
    assertThatThrownBy(
            () -> FilterBank.of(Plane.generate(new Size(filters, taps), (row, col) -> value)))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(cause);
  }
}
