package org.bdrcs.fft;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import org.bdrcs.base.InvalidInputException;
import org.bdrcs.image.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A JVM chooses its back end and vector width once, so most of these start another. */
class BackendTest {
  private static final String MODULE = "--add-modules=jdk.incubator.vector";

  /** Prints the back end, and the distinct fingerprints of as many runs as its argument says. */
  static final class Probe {
    public static void main(String[] args) {
      Set<Integer> fingerprints = new HashSet<>();
      for (int i = 0; i < Integer.parseInt(args[0]); i++) {
        fingerprints.add(fingerprint());
      }
      System.out.println(Fft.backend() + " " + fingerprints);
    }

    static int fingerprint() {
      Size size = new Size(8 * 4 * 3, 2 * 5 * 7 * 11);
      return Objects.hash(
          fingerprint(Fft.of(size)),
          fingerprint(Transform.inDouble(size)),
          fingerprint(Fft.of(new Size(54, 70))));
    }

    private static <A> int fingerprint(Transform<A> fft) {
      double[] plane = new Random(3).doubles(fft.size().area()).toArray();
      Bins<A> spectrum = fft.forward(plane);
      spectrum.setProduct(spectrum, fft.forwardBox(plane, new Size(5, 37)));
      fft.inverse(spectrum, plane);
      return Objects.hash(Arrays.hashCode(plane), fft.dot(spectrum, spectrum));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {128, 256, 512})
  void everyVectorWidthGivesTheSameBitsBeforeAndAfterCompilation(int bits) throws Exception {
    String output = probe(20, MODULE, "-Xbatch", "-XX:MaxVectorSize=" + bits / 8);
    int widest = Integer.parseInt(Fft.backend().substring("vector-".length()));
    assertThat(output)
        .contains("vector-" + Math.min(bits, widest) + " [" + Probe.fingerprint() + "]");
  }

  @Test
  void fallsBackWithoutTheModuleAndSaysWhy() throws Exception {
    assertThat(probe(1)).contains("jtransforms [", "without " + MODULE);
  }

  @Test
  void fallsBackWithoutTheOptimisingCompiler() throws Exception {
    assertThat(probe(1, MODULE, "-XX:TieredStopAtLevel=1"))
        .contains("jtransforms [", "optimising compiler");
  }

  @Test
  void aForcedBackEndIsUsedSilentlyOrRefused() throws Exception {
    assertThat(probe(1, "-Dbdrcs.backend=JTransforms")).startsWith("jtransforms [");
    assertThat(probe(1, "-Dbdrcs.backend=vector")).contains("vector cannot be met");
    assertThatThrownBy(() -> Backend.named("fftw"))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("auto, vector or jtransforms");
  }

  private static String probe(int runs, String... options) throws Exception {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of(options));
    command.addAll(List.of("-XX:+UseSerialGC", "-cp", System.getProperty("java.class.path")));
    command.addAll(List.of(Probe.class.getName(), String.valueOf(runs)));
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    process.waitFor();
    return output;
  }
}
