package org.bdrcs.metrics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.bdrcs.image.Picture;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Region;
import org.bdrcs.image.Size;
import org.bdrcs.io.PictureFiles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ScoringTest {
  private static final Picture SCENE =
      PictureFiles.read(Path.of("../datasets/bundled/astronaut.png"));
  private static final Size SIZE = new Size(96, 128);

  /** The values are those of OpenCV 4.6, SciPy and scikit-image, by each benchmark's steps. */
  @ParameterizedTest
  @CsvSource({
    "realblur, _aligned, 30.2163, 0.89991",
    "gopro, '', 20.3575, 0.85101",
    "basicsr-y, '', 21.7135, 0.67189"
  })
  void aShiftedAndDimmedImageScoresAsInOtherLibraries(
      String name, String suffix, double psnr, double ssim) {
    List<Plane> left = crop(41, 160);
    List<Plane> right = crop(41, 162);
    List<Plane> estimate =
        IntStream.range(0, 3)
            .mapToObj(
                i ->
                    Plane.generate(
                        SIZE,
                        (row, col) ->
                            0.31 * left.get(i).get(row, col) + 0.57 * right.get(i).get(row, col)))
            .toList();
    Map<String, Double> scores =
        new ImageScorer(Scoring.named(name).protocol(), crop(40, 160), null).score(estimate);

    assertThat(scores.get("psnr" + suffix)).isCloseTo(psnr, within(0.003));
    assertThat(scores.get("ssim" + suffix)).isCloseTo(ssim, within(1e-4));
  }

  @Test
  void anImageThatGivesNoHomographyIsScoredWhereItLies() {
    List<Plane> sharp = crop(40, 160);
    ImageScorer scorer = new ImageScorer(Scoring.REALBLUR.protocol(), sharp, null);
    Map<String, Double> black = scorer.score(List.of(Plane.zeros(SIZE)));

    assertThat(black.get("psnr_aligned")).isCloseTo(black.get("psnr"), within(1e-9));
    assertThat(scorer.score(sharp).get("psnr_aligned")).isGreaterThan(200);
  }

  @ParameterizedTest
  @ValueSource(strings = {"realblur", "gopro", "basicsr-y"})
  void aTinyGrayImageHasEveryScore(String name) {
    Plane sharp = Plane.generate(new Size(2, 3), (row, col) -> 0.1 + 0.2 * row + 0.1 * col);
    assertThat(
            new ImageScorer(Scoring.named(name).protocol(), List.of(sharp), null)
                .score(List.of(sharp.map(Math::sqrt))))
        .hasSize(5)
        .allSatisfy((column, score) -> assertThat(score).isFinite());
  }

  private static List<Plane> crop(int top, int left) {
    return Channels.RGB.of(SCENE).stream()
        .map(plane -> plane.crop(new Region(top, left, SIZE)))
        .toList();
  }
}
