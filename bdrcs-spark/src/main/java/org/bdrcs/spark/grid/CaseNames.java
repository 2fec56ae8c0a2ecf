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
 * Names the files of a problem: its image, then each condition that is not the default, as in
 * {@code camera_motion-15-30_noise0.01}. A name does not depend on the rest of the grid, so files
 * keep their meaning when it is widened. It is safe on Linux, macOS and Windows.
 */
final class CaseNames {
  /** Leaves room for a suffix and an extension within the 255 bytes of a file's name. */
  private static final int MAX_BYTES = 200;

  private static final Pattern UNSAFE = Pattern.compile("[^\\p{L}\\p{M}\\p{N}._+-]|^[.+-]");
  private static final Pattern DEVICE =
      Pattern.compile("(?i)^(con|prn|aux|nul|com\\d|lpt\\d)(?=\\.|$)");

  private CaseNames() {}

  static String of(Problem problem) {
    String name = UNSAFE.matcher(String.join("_", parts(problem))).replaceAll("_");
    name = DEVICE.matcher(Normalizer.normalize(name, Normalizer.Form.NFC)).replaceFirst("$1_");
    while (name.getBytes(UTF_8).length > MAX_BYTES) {
      name = name.substring(0, name.offsetByCodePoints(name.length(), -1));
    }
    return problem.nameSuffix() == null ? name : name + "_" + problem.nameSuffix();
  }

  /** Gives a suffix to each of these problems whose name, in any letter case, other pixels have. */
  static UnaryOperator<Problem> distinguishing(Stream<Problem> problems) {
    Map<String, Problem> first = new HashMap<>();
    Set<String> shared = new HashSet<>();
    problems.forEach(
        problem -> {
          String name = folded(problem);
          Problem other = first.putIfAbsent(name, problem);
          if (other != null && !Keys.ofPixels(other).equals(Keys.ofPixels(problem))) {
            shared.add(name);
          }
        });
    return problem ->
        !shared.isEmpty() && shared.contains(folded(problem))
            ? problem.with(
                problem.seed(), problem.repetition(), Keys.ofPixels(problem).substring(0, 10))
            : problem;
  }

  private static String folded(Problem problem) {
    return of(problem).toLowerCase(Locale.ROOT);
  }

  private static List<String> parts(Problem problem) {
    boolean captured = problem.blur().equals(BlurSpec.CAPTURED);
    boolean noisy = problem.noise() > 0;
    Camera camera = problem.camera();
    return Stream.of(
            problem.image(),
            problem.prepare().size() == null ? null : "size" + problem.prepare().size(),
            problem.prepare().pad() == 0 ? null : "pad" + problem.prepare().pad(),
            captured
                ? null
                : problem.blur().label().replace(" roll ", "_roll").replaceAll("[:,]", "-"),
            captured == (problem.boundary() == Boundary.OPEN)
                ? null
                : problem.boundary().name().toLowerCase(Locale.ROOT),
            camera == null ? null : "gamma" + Numbers.plain(camera.gamma()),
            camera == null || camera.exposure() == 1
                ? null
                : "exposure" + Numbers.plain(camera.exposure()),
            camera == null || camera.jpeg() == null ? null : "jpeg" + camera.jpeg(),
            noisy ? "noise" + Numbers.plain(problem.noise()) : null,
            noisy && problem.seed() != 1 ? "seed" + problem.seed() : null,
            problem.repetition() > 1 ? "repetition" + problem.repetition() : null,
            problem.bits() == null ? null : problem.bits() + "bit")
        .filter(Objects::nonNull)
        .toList();
  }
}
