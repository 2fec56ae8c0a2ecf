package org.bdrcs.spark.grid;

import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.bdrcs.metrics.Protocol;
import org.bdrcs.spark.dataset.HashedFile;
import org.bdrcs.spark.dataset.Hashes;
import org.bdrcs.spark.dataset.InputData;
import org.bdrcs.spark.dataset.ResultFiles;
import org.jspecify.annotations.Nullable;

/**
 * The keys of a point's steps: case → blur estimate → restoration → scores. Each is a hash of the
 * step's inputs, which include the key before it, and of the code that the step can reach.
 *
 * @param caseCode the hash of the code that makes a case, and that joins the steps
 * @param scoreCode that of the scores which every point gets
 * @param kernelScoreCode that of {@code kernelScores}. It is stored with them and is no part of a
 *     key, so that turning them off computes nothing again.
 * @param decoded for the hash of each source and kernel file, the hash of what it decodes to
 */
public record StepKeys(
    String caseCode, String scoreCode, String kernelScoreCode, Map<String, String> decoded)
    implements Serializable {

  /**
   * What a setting adds to the keys.
   *
   * @param estimate the same for settings that differ only in their finish or in later stages
   * @param kernel the same for settings that differ only in their finish
   * @param image of the whole setting
   * @param seesCaseName whether a program is told the case's name
   */
  public record OfSetting(String estimate, String kernel, String image, boolean seesCaseName)
      implements Serializable {}

  static StepKeys of(InputData data) {
    Map<String, String> decoded = new HashMap<>();
    for (HashedFile file : data.files()) {
      // A file that was only hashed decodes to nothing.
      decoded.merge(file.hash(), file.decoded(), (one, other) -> one.isEmpty() ? other : one);
    }
    data.sources()
        .forEach(
            (hash, source) ->
                decoded.put(
                    hash, Hashes.of(source.files().stream().map(HashedFile::decoded).toList())));
    return new StepKeys(
        StepCode.of("Instances") + StepCode.alone("Restorations"),
        StepCode.of("Scorer") + StepCode.alone("PointRunner$Sequence"),
        StepCode.of("KernelScorer").substring(0, 16),
        decoded);
  }

  /** The key of the kernel that a blind method finds, and of its verdict. */
  public String kernel(PlannedPoint planned) {
    Case testCase = planned.point().testCase();
    return Keys.of(
        List.of(pixels(testCase), name(testCase, planned.steps()), planned.steps().kernel()));
  }

  /** The key of the restored image. */
  public String image(PlannedPoint planned) {
    Point point = planned.point();
    return image(
        pixels(point.testCase()),
        point.testCase(),
        point.setting(),
        planned.steps(),
        planned.results());
  }

  /** The key of what methods see. */
  String pixels(Case testCase) {
    return Hashes.of(
        List.of(
            caseCode,
            Keys.ofPixels(testCase),
            String.valueOf(decoded.get(testCase.imageHash())),
            String.valueOf(decoded.get(testCase.blur().hash()))));
  }

  /** The key of the scores, under which the result is stored. */
  String point(
      String pixels, Case testCase, Setting setting, OfSetting steps, @Nullable ResultFiles files) {
    Protocol protocol = testCase.protocol();
    String scoring =
        protocol.channels().name()
            + " "
            + protocol.border()
            + " "
            + protocol.gain()
            + " "
            + protocol.scoring();
    return Keys.of(List.of(image(pixels, testCase, setting, steps, files), scoreCode, scoring));
  }

  private static String image(
      String pixels, Case testCase, Setting setting, OfSetting steps, @Nullable ResultFiles files) {
    // A blind method is told no kernel, so one result serves for every error.
    String error = setting.blind() ? "" : Objects.toString(testCase.kernelError(), "");
    String seen = files == null ? name(testCase, steps) : files.hash();
    return Keys.of(List.of(pixels, seen, steps.image(), "image " + error));
  }

  private static String name(Case testCase, OfSetting steps) {
    return steps.seesCaseName() ? testCase.caseName() : "";
  }
}
