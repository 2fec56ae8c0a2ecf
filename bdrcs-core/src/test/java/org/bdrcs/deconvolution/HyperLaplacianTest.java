package org.bdrcs.deconvolution;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HyperLaplacianTest {
  @ParameterizedTest
  @CsvSource({"0.5, 4", "0.5, 256", "0.8, 4", "0.8, 256", "1, 16"})
  void shrinkageIsNoWorseThanAnExhaustiveSearch(double exponent, double beta) {
    for (int level = 0; level < 40; level++) {
      double v = level / 39.0;
      double found = HyperLaplacian.shrunk(v, beta, exponent);
      double least =
          IntStream.rangeClosed(0, 2000)
              .mapToDouble(step -> energy(step / 2000.0, v, beta, exponent))
              .min()
              .orElseThrow();
      assertThat(energy(found, v, beta, exponent)).isLessThan(least + 1e-6);
    }
  }

  private static double energy(double w, double v, double beta, double exponent) {
    return Math.pow(w, exponent) + beta / 2 * (w - v) * (w - v);
  }
}
