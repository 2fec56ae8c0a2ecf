package org.bdrcs.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.bdrcs.base.InvalidInputException;
import org.bdrcs.image.Picture;

/** The files that make-fixtures.py wrote, and assertions that the tests share. */
final class Fixtures {
  private Fixtures() {}

  static byte[] bytes(String name) {
    try (InputStream in = Objects.requireNonNull(Fixtures.class.getResourceAsStream(name), name)) {
      return in.readAllBytes();
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  static Picture picture(String name) {
    return PictureFiles.read(bytes(name), name);
  }

  /** One byte a character. */
  static byte[] latin1(String text) {
    return text.getBytes(StandardCharsets.ISO_8859_1);
  }

  static byte[] npy(String type, String shape, String data) {
    String header =
        "{'descr': '" + type + "', 'fortran_order': False, 'shape': (" + shape + "), }\n";
    return latin1("\223NUMPY\1\0" + (char) header.length() + "\0" + header + data);
  }

  static byte[] fits(String cards, String data) {
    String header =
        Stream.of(("SIMPLE  = T;" + cards + ";END").split(";"))
            .map("%-80s"::formatted)
            .collect(Collectors.joining());
    return latin1("%-2880s".formatted(header) + data);
  }

  /** A copy with three bytes changed. */
  static byte[] damaged(byte[] file, long seed) {
    Random random = new Random(seed);
    byte[] copy = file.clone();
    for (int i = 0; i < 3; i++) {
      copy[random.nextInt(copy.length)] ^= (byte) (1 << random.nextInt(8));
    }
    return copy;
  }

  /** Equal to within so many 8-bit levels, alpha included. */
  static void assertSamePixels(Picture actual, Picture expected, double levels) {
    float tolerance = (float) (levels / 255 + 1e-7);
    assertThat(actual.size()).isEqualTo(expected.size());
    assertThat(actual.alpha().isPresent()).isEqualTo(expected.alpha().isPresent());
    for (int c = 0; c < Math.max(actual.channels().size(), expected.channels().size()); c++) {
      assertThat(channel(actual, c)).containsExactly(channel(expected, c), within(tolerance));
    }
    expected
        .alpha()
        .ifPresent(
            alpha ->
                assertThat(actual.alpha().orElseThrow()).containsExactly(alpha, within(tolerance)));
  }

  static void assertRefused(ThrowingCallable reading, String... words) {
    assertThatThrownBy(reading)
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll(words)
        .hasMessageNotContaining("\n");
  }

  /** Passes if the reading succeeds or is refused in one line that starts with the name. */
  static void assertReadOrRefused(String name, Runnable reading) {
    try {
      reading.run();
    } catch (InvalidInputException refusal) {
      assertThat(refusal.getMessage()).startsWith(name).hasLineCount(1);
    }
  }

  private static float[] channel(Picture picture, int index) {
    return picture.channels().get(index % picture.channels().size());
  }
}
