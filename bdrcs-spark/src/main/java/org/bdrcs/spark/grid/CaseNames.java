package org.bdrcs.spark.grid;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.bdrcs.blur.Camera;
import org.bdrcs.image.Boundary;
import org.bdrcs.spark.config.BlurSpec;
import org.bdrcs.spark.config.Numbers;

/**
 * Names the files of a case: its image, then each condition that is not the default, as in {@code
 * camera_motion-15-30_noise0.01}. A name does not depend on the rest of the grid, so files keep
 * their meaning when it is widened. It is safe on Linux, macOS and Windows.
 */
final class CaseNames {
  /** Leaves room for a suffix and an extension within the 255 bytes of a file's name. */
  private static final int MAX_BYTES = 200;

  private static final Pattern UNSAFE = Pattern.compile("[^\\p{L}\\p{M}\\p{N}._+-]|^[.+-]");
  private static final Pattern DEVICE =
      Pattern.compile("(?i)^(con|prn|aux|nul|com\\d|lpt\\d)(?=\\.|$)");

  private CaseNames() {}

  static String of(Case testCase) {
    String name = UNSAFE.matcher(String.join("_", parts(testCase))).replaceAll("_");
    name = DEVICE.matcher(Normalizer.normalize(name, Normalizer.Form.NFC)).replaceFirst("$1_");
    while (name.getBytes(UTF_8).length > MAX_BYTES) {
      name = name.substring(0, name.offsetByCodePoints(name.length(), -1));
    }
    return testCase.nameSuffix() == null ? name : name + "_" + testCase.nameSuffix();
  }

  /** Gives a suffix to each of these cases whose name, in any letter case, other pixels have. */
  static UnaryOperator<Case> distinguishing(Stream<Case> cases) {
    Map<String, Case> first = new HashMap<>();
    Set<String> shared = new HashSet<>();
    cases.forEach(
        testCase -> {
          String name = folded(testCase);
          Case other = first.putIfAbsent(name, testCase);
          if (other != null && !Keys.ofPixels(other).equals(Keys.ofPixels(testCase))) {
            shared.add(name);
          }
        });
    return testCase ->
        !shared.isEmpty() && shared.contains(folded(testCase))
            ? testCase.with(
                testCase.seed(), testCase.repetition(), Keys.ofPixels(testCase).substring(0, 10))
            : testCase;
  }

  private static String folded(Case testCase) {
    return of(testCase).toLowerCase(Locale.ROOT);
  }

  private static List<String> parts(Case testCase) {
    boolean captured = testCase.blur().equals(BlurSpec.CAPTURED);
    boolean noisy = testCase.noise() > 0;
    Camera camera = testCase.camera();
    return Stream.of(
            testCase.image(),
            testCase.prepare().size() == null ? null : "size" + testCase.prepare().size(),
            testCase.prepare().pad() == 0 ? null : "pad" + testCase.prepare().pad(),
            captured
                ? null
                : testCase
                    .blur()
                    .label()
                    .replaceAll(" (roll|focal) ", "_$1")
                    .replaceAll("[:,]", "-"),
            captured == (testCase.boundary() == Boundary.OPEN)
                ? null
                : testCase.boundary().name().toLowerCase(Locale.ROOT),
            camera == null ? null : "gamma" + Numbers.plain(camera.gamma()),
            camera == null || camera.exposure() == 1
                ? null
                : "exposure" + Numbers.plain(camera.exposure()),
            camera == null || camera.jpeg() == null ? null : "jpeg" + camera.jpeg(),
            noisy ? "noise" + Numbers.plain(testCase.noise()) : null,
            noisy && testCase.seed() != 1 ? "seed" + testCase.seed() : null,
            testCase.repetition() > 1 ? "repetition" + testCase.repetition() : null,
            testCase.bits() == null ? null : testCase.bits() + "bit")
        .filter(Objects::nonNull)
        .toList();
  }
}
