package org.bdrcs.fft;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Named.named;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.bdrcs.image.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class FftTest {
  private final Random random = new Random(1);

  /** Every radix, repeated large primes, ragged and whole strips, and single rows and columns. */
  static Stream<Arguments> smallTransforms() {
    int[][] sizes = {
      {1, 1}, {1, 2}, {2, 1}, {2, 2}, {1, 9}, {13, 1}, {3, 5}, {7, 4}, {16, 16}, {17, 19}, {18, 33},
      {35, 24}, {38, 15}, {121, 3}, {2, 143}, {30, 32}, {64, 6}, {33, 70}
    };
    List<Arguments> all = new ArrayList<>();
    for (String name : List.of("vector", "jtransforms")) {
      Backend backend = Backend.named(name);
      for (int[] sides : sizes) {
        Size size = new Size(sides[0], sides[1]);
        all.add(Arguments.of(named(name + " " + size, new Fft(size, backend.floats())), 1e-4));
        all.add(
            Arguments.of(
                named(name + " " + size, new Transform<>(size, backend.doubles())), 1e-10));
      }
    }
    return all.stream();
  }

  @ParameterizedTest
  @MethodSource("smallTransforms")
  <A> void matchesTheNaiveDft(Transform<A> fft, double rounding) {
    Size size = fft.size();
    double[] plane = noise(size.area());
    Bins<A> spectrum = fft.forward(plane);
    Set<List<Integer>> seen = new HashSet<>();
    for (int bin = 0; bin < fft.bins(); bin++) {
      double re = fft.loops.get(spectrum.re(), bin);
      double im = fft.loops.get(spectrum.im(), bin);
      double down = fft.rowFrequency(bin);
      double across = fft.colFrequency(bin);
      for (int i = 0; i < plane.length; i++) {
        int row = i / size.cols();
        double turns = row * down + i % size.cols() * across;
        re -= plane[i] * Math.cos(2 * Math.PI * turns);
        im += plane[i] * Math.sin(2 * Math.PI * turns);
      }
      assertThat(Math.hypot(re, im)).isLessThan(rounding);
      assertThat(fft.rowIndex(bin)).isBetween(0, size.rows() / 2);
      assertThat(fft.colIndex(bin)).isBetween(0, size.cols() - 1);
      seen.add(List.of(fft.rowIndex(bin), fft.colIndex(bin)));
    }
    assertThat(seen).hasSize(fft.bins());
  }

  @ParameterizedTest
  @MethodSource("smallTransforms")
  <A> void invertsAndKeepsInnerProducts(Transform<A> fft, double rounding) {
    double[] a = noise(fft.size().area());
    double[] b = noise(a.length);
    Bins<A> spectrum = fft.forward(a);
    poison(fft);
    assertThat(inverse(fft, spectrum)).containsExactly(a, within(rounding));
    poison(fft);
    assertThat(fft.dot(spectrum, fft.forward(b)))
        .isCloseTo(Doubles.dot(a, b), within(10 * rounding));
  }

  @ParameterizedTest
  @MethodSource("smallTransforms")
  <A> void prunedTransformsEqualWholeOnes(Transform<A> fft, double rounding) {
    Size size = fft.size();
    Size part = new Size(1 + random.nextInt(size.rows()), 1 + random.nextInt(size.cols()));
    for (Size box : List.of(size, part, Size.square(1), new Size(1, (size.cols() + 1) / 2))) {
      double[] taps = noise(box.area());
      double[] plane = new double[size.area()];
      double[] other = noise(size.area());
      double[] aroundOrigin = new double[taps.length];
      for (int tap = 0; tap < taps.length; tap++) {
        int row = Math.floorMod(tap / box.cols() - box.rows() / 2, size.rows());
        int col = Math.floorMod(tap % box.cols() - box.cols() / 2, size.cols());
        plane[row * size.cols() + col] = taps[tap];
        aroundOrigin[tap] = other[row * size.cols() + col];
      }
      Bins<A> spectrum = fft.forward(other);
      double[] found = new double[taps.length];
      poison(fft);
      fft.inverseBox(spectrum, box, found);
      assertThat(found).containsExactly(aroundOrigin, within(rounding));

      poison(fft);
      fft.forwardBox(taps, box, spectrum);
      spectrum.addScaled(-1, fft.forward(plane));
      assertThat(fft.dot(spectrum, spectrum)).isLessThan(rounding * rounding);
    }
  }

  @ParameterizedTest
  @CsvSource({"210,266", "256,288", "255,97", "20,599", "601,6", "640,330"})
  void agreesWithJTransformsEvenOnSpectraOfNoRealPlane(int rows, int cols) {
    Size size = new Size(rows, cols);
    Backend tuned = Backend.named("vector");
    Backend portable = Backend.named("jtransforms");
    compare(new Fft(size, tuned.floats()), new Fft(size, portable.floats()), 1e-3);
    compare(
        new Transform<>(size, tuned.doubles()), new Transform<>(size, portable.doubles()), 1e-10);
  }

  @Test
  void tablesOfBinsFollowTheirFrequencies() {
    Fft fft = Fft.of(new Size(38, 21));
    float[] squares = fft.squaredFrequencies();
    float[] directions = fft.directions();
    float[] multiplicities = fft.multiplicities();
    for (int bin = 1; bin < fft.bins(); bin++) {
      double down = fft.rowFrequency(bin);
      double across = fft.colFrequency(bin);
      double share = 2 * directions[bin] - 1;
      assertThat((double) squares[bin]).isCloseTo(down * down + across * across, within(1e-7));
      // The bin is parallel to the point (share, 1 − |share|) on a diamond.
      assertThat(down * (1 - Math.abs(share))).isCloseTo(across * share, within(1e-6));
      assertThat(multiplicities[bin]).isEqualTo(down == 0 || down == 0.5 ? 1 : 2);
    }
  }

  private <A> void compare(Transform<A> tuned, Transform<A> portable, double rounding) {
    double[] plane = noise(tuned.size().area());
    Bins<A> spectrum = tuned.forward(plane);
    spectrum.addScaled(-1, portable.forward(plane));
    assertThat(tuned.dot(spectrum, spectrum)).isLessThan(rounding * rounding);

    tuned.loops.fromDoubles(noise(tuned.bins()), 0, spectrum.re(), 0, tuned.bins());
    tuned.loops.fromDoubles(noise(tuned.bins()), 0, spectrum.im(), 0, tuned.bins());
    double[] difference = inverse(tuned, spectrum);
    Doubles.addScaled(difference, -1, inverse(portable, spectrum));
    assertThat(Doubles.norm(difference)).isLessThan(rounding / 100);
  }

  /** Leaves NaN in every workspace, which no later transform may pick up. */
  private static <A> void poison(Transform<A> fft) {
    double[] poison = new double[fft.size().area()];
    Arrays.fill(poison, Double.NaN);
    inverse(fft, fft.forward(poison));
  }

  private static <A> double[] inverse(Transform<A> fft, Bins<A> spectrum) {
    double[] plane = new double[fft.size().area()];
    fft.inverse(spectrum, plane);
    return plane;
  }

  private double[] noise(int length) {
    return random.doubles(length, -1, 1).toArray();
  }
}
