package org.bdrcs.spark.point;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.bdrcs.fft.Fft;
import org.jspecify.annotations.Nullable;

/** What can change a result's last digits although no key covers it. */
public final class Platform {
  /** The versions of the numerical libraries, and then of those that read files. */
  private static final List<String> LIBRARIES = libraries();

  private Platform() {}

  /** Such as "vector FFT, Java 17, EJML 0.46.1, JTransforms 3.2". */
  public static String current() {
    return Fft.backend() + " FFT, Java " + Runtime.version().feature() + ", " + LIBRARIES.get(0);
  }

  /** What reads files, besides our own code. */
  public static String readers() {
    return "Java " + Runtime.version() + ", " + LIBRARIES.get(1);
  }

  /** The FFT back end in such a text. */
  public static String fft(String platform) {
    return platform.split(" ", 2)[0];
  }

  /** A warning, if these results come from more than one platform. */
  public static Optional<String> mixture(Stream<@Nullable PointResult> results) {
    Map<String, Long> counts = new TreeMap<>();
    results.forEach(
        result -> {
          if (result != null && result.platform() != null) {
            counts.merge(result.platform(), 1L, Long::sum);
          }
        });
    String parts =
        counts.entrySet().stream()
            .map(each -> each.getValue() + " with " + each.getKey())
            .collect(joining("; "));
    return counts.size() < 2
        ? Optional.empty()
        : Optional.of(
            "These results were not all computed alike, so they round differently: "
                + parts
                + ". The column platform of results.csv tells them apart.");
  }

  private static List<String> libraries() {
    try (InputStream in =
        Objects.requireNonNull(Platform.class.getResourceAsStream("libraries.txt"))) {
      return new String(in.readAllBytes(), UTF_8).lines().toList();
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }
}
