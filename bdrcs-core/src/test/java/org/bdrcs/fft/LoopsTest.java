package org.bdrcs.fft;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bdrcs.image.Size;
import org.ejml.data.Complex_F64;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class LoopsTest {
  private final Random random = new Random(2);

  static Stream<Arguments> precisions() {
    Backend tuned = Backend.named("vector");
    return Stream.of(
        Arguments.of(new FloatLoops(), tuned.floats().loops(), 1e-4),
        Arguments.of(new DoubleLoops(), tuned.doubles().loops(), 1e-12));
  }

  @ParameterizedTest
  @MethodSource("precisions")
  <A> void dotProductsAreRightAndHaveTheSameBits(Loops<A> plain, Loops<A> tuned, double rounding) {
    for (int length : new int[] {0, 1, 15, 16, 17, 32, 1003}) {
      Bins<A> a = noise(plain, length + 5);
      double exact =
          IntStream.range(3, 3 + length)
              .mapToDouble(i -> plain.get(a.re(), i) * plain.get(a.im(), i))
              .sum();
      assertThat(plain.dot(a.re(), a.im(), 3, 3 + length))
          .isCloseTo(exact, within(rounding))
          .isEqualTo(tuned.dot(a.re(), a.im(), 3, 3 + length));
    }
  }

  @ParameterizedTest
  @MethodSource("precisions")
  <A> void productsAreRightAndHaveTheSameBits(Loops<A> plain, Loops<A> tuned, double rounding) {
    for (int kind = 0; kind < 4; kind++) {
      int sign = kind % 2 == 0 ? 1 : -1;
      boolean add = kind > 1;
      Bins<A> a = noise(plain, 41);
      Bins<A> b = noise(plain, 41);
      Bins<A> expected = new Bins<>(plain, 41);
      expected.set(b);
      plain.multiply(a, sign, b, add, expected, 0, 41);
      for (int i = 0; i < 41; i++) {
        Complex_F64 left = at(plain, a, i);
        left.imaginary *= sign;
        Complex_F64 product = left.times(at(plain, b, i));
        Complex_F64 sum = add ? product.plus(at(plain, b, i)) : product;
        assertThat(at(plain, expected, i).minus(sum).getMagnitude()).isLessThan(rounding);
      }
      tuned.multiply(a, sign, b, add, b, 0, 3);
      tuned.multiply(a, sign, b, add, b, 3, 41);
      assertThat(b).usingRecursiveComparison().isEqualTo(expected);
    }
  }

  @ParameterizedTest
  @MethodSource("precisions")
  <A> void shiftedSumsHaveTheSameBits(Loops<A> plain, Loops<A> tuned, double rounding) {
    Bins<A> in = noise(plain, 50);
    Bins<A> expected = new Bins<>(plain, 50);
    Bins<A> actual = new Bins<>(plain, 50);
    for (boolean add : new boolean[] {false, true}) {
      plain.difference(in.re(), -3, add, expected.re(), 3, 48);
      tuned.difference(in.re(), -3, add, actual.re(), 3, 48);
      plain.add(-2, in.im(), 1, expected.im(), 4, 43);
      tuned.add(-2, in.im(), 1, actual.im(), 4, 43);
    }
    assertThat(actual).usingRecursiveComparison().isEqualTo(expected);
    assertThat(at(plain, actual, 46).getReal())
        .isCloseTo(2 * (plain.get(in.re(), 43) - plain.get(in.re(), 46)), within(rounding));
    assertThat(at(plain, actual, 46).getImaginary()).isEqualTo(-4 * plain.get(in.im(), 43));
  }

  @Test
  void blockedPassesEqualWholeOnes() {
    Transform<double[]> fft = Transform.inDouble(new Size(70, 72));
    List<Bins<double[]>> a = List.of(noise(fft.loops, fft.bins()), noise(fft.loops, fft.bins()));
    List<Bins<double[]>> b = List.of(noise(fft.loops, fft.bins()), noise(fft.loops, fft.bins()));
    assertThat(fft.bins()).isGreaterThan(Bins.BLOCK);

    // The square of a + t b has the terms 2ab and b².
    Bins<double[]> linear = noise(fft.loops, fft.bins());
    Bins<double[]> quadratic = noise(fft.loops, fft.bins());
    Bins.expand(a, b, a, b, linear, quadratic);
    Bins<double[]> product = fft.newSpectrum();
    for (int j = 0; j < 2; j++) {
      product.setProduct(a.get(j), b.get(j));
      linear.addScaled(-2, product);
      product.setProduct(b.get(j), b.get(j));
      quadratic.addScaled(-1, product);
    }
    assertThat(fft.dots(List.of(linear, quadratic, a.get(0)), List.of(linear, quadratic, b.get(0))))
        .containsExactly(new double[] {0, 0, dot(fft, a.get(0), b.get(0))}, within(1e-13));
  }

  private static double dot(Transform<double[]> fft, Bins<double[]> a, Bins<double[]> b) {
    return IntStream.range(0, fft.bins())
            .mapToDouble(i -> fft.multiplicity(i) * (a.re()[i] * b.re()[i] + a.im()[i] * b.im()[i]))
            .sum()
        / fft.size().area();
  }

  private static <A> Complex_F64 at(Loops<A> loops, Bins<A> bins, int bin) {
    return new Complex_F64(loops.get(bins.re(), bin), loops.get(bins.im(), bin));
  }

  private <A> Bins<A> noise(Loops<A> loops, int count) {
    Bins<A> bins = new Bins<>(loops, count);
    for (int i = 0; i < count; i++) {
      loops.set(bins.re(), i, random.nextGaussian());
      loops.set(bins.im(), i, random.nextGaussian());
    }
    return bins;
  }
}
