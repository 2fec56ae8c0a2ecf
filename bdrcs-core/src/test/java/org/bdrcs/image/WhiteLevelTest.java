package org.bdrcs.image;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.bdrcs.Bundled;
import org.bdrcs.blur.Blur;
import org.bdrcs.blur.Kernels;
import org.bdrcs.metrics.Scores;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WhiteLevelTest {
  private static final Plane SHARP = Bundled.picture("camera.png").plane(0);
  private static final Plane BLURRED = Blur.apply(SHARP, Kernels.gaussian(17, 2), Boundary.OPEN);

  @ParameterizedTest
  @CsvSource({
    "FLOAT, 1, FLOAT, 1",
    "FLOAT, 255, FLOAT, 255",
    "FLOAT, 1, FLOAT, 255",
    "EIGHT_BIT, 255, FLOAT, 255",
    "SIXTEEN_BIT, 65535, FLOAT, 1",
    "SIXTEEN_BIT, 4095, SIXTEEN_BIT, 4095",
    "SIXTEEN_BIT, 4080, SIXTEEN_BIT, 4080",
    "SIXTEEN_BIT, 1023, FLOAT, 1023",
    "SIXTEEN_BIT, 16383, EIGHT_BIT, 255"
  })
  void theScoreDoesNotDependOnTheScale(Depth depth, double white, Depth otherDepth, double other) {
    Picture sharp = stored(SHARP, depth, white);
    Picture blurred = stored(BLURRED, otherDepth, other);
    WhiteLevel level = WhiteLevel.of(SampleRange.of(sharp), null, "a.tif", "--white");
    assertThat(
            Scores.psnr(
                level.normalise(sharp).plane(0),
                level.matching(sharp, blurred).normalise(blurred).plane(0)))
        .isCloseTo(Scores.psnr(SHARP, BLURRED), within(0.04));
  }

  @ParameterizedTest
  @CsvSource({"SIXTEEN_BIT, 3000, 4095", "FLOAT, 180, 255", "FLOAT, 0.0001, 0.0001"})
  void anUnclearLevelIsAskedFor(Depth depth, double peak, String suggestion) {
    Picture dim = stored(SHARP, depth, peak);
    assertThatThrownBy(() -> WhiteLevel.of(SampleRange.of(dim), null, "a.tif", "--white"))
        .hasMessageContainingAll("a.tif", "white level", "--white " + suggestion);
    Picture given = WhiteLevel.of(SampleRange.of(dim), peak, "a.tif", "--white").normalise(dim);
    assertThat(Scores.psnr(SHARP, given.plane(0))).isGreaterThan(100);
  }

  @ParameterizedTest
  @CsvSource({"EIGHT_BIT, 20", "SIXTEEN_BIT, 30000", "SIXTEEN_BIT, 0", "FLOAT, 0.2", "FLOAT, 3"})
  void ordinaryImagesKeepTheScaleOfTheirType(Depth depth, double peak) {
    Picture picture = stored(SHARP, depth, peak);
    assertThat(WhiteLevel.of(SampleRange.of(picture), null, "a", "--white").normalise(picture))
        .isSameAs(picture);
  }

  @Test
  void anEstimateOfTheWrongBrightnessIsNotExcused() {
    Picture sharp = stored(SHARP, Depth.SIXTEEN_BIT, 65_535);
    WhiteLevel level = WhiteLevel.of(SampleRange.of(sharp), null, "a", "--white");
    for (double peak : new double[] {0, 16_383, 32_000}) {
      assertThat(level.matching(sharp, stored(SHARP, Depth.SIXTEEN_BIT, peak))).isEqualTo(level);
    }
    assertThatThrownBy(() -> WhiteLevel.of(SampleRange.of(sharp), 0.0, "a", "--white"))
        .hasMessageContaining("above zero");
  }

  private static Picture stored(Plane plane, Depth depth, double white) {
    double full = depth == Depth.FLOAT ? 1 : depth == Depth.EIGHT_BIT ? 255 : 65_535;
    return Picture.gray(plane.map(value -> value * white / full), depth);
  }
}
