package org.bdrcs.metrics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.bdrcs.Bundled;
import org.bdrcs.blur.Blur;
import org.bdrcs.blur.Kernels;
import org.bdrcs.image.Boundary;
import org.bdrcs.image.Depth;
import org.bdrcs.image.Picture;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Region;
import org.bdrcs.image.Size;
import org.junit.jupiter.api.Test;

class ImageScorerTest {
  private static final Plane GRAY = Bundled.gray("camera.png", 96);

  @Test
  void grayScoresAreThoseOfTheirDefinitions() {
    Plane blurred = Blur.apply(GRAY, Kernels.motion(9, 30), Boundary.OPEN);
    Plane estimate = Blur.withNoise(GRAY, 0.02, 1);
    assertThat(
            new ImageScorer(Protocol.DEFAULT, List.of(GRAY), List.of(blurred))
                .score(List.of(estimate)))
        .containsAllEntriesOf(
            Map.of(
                "snr_blurred", Scores.snr(GRAY, blurred),
                "snr", Scores.snr(GRAY, estimate),
                "isnr", Scores.isnr(GRAY, blurred, estimate),
                "isnr_aligned", Scores.alignedIsnr(GRAY, blurred, estimate),
                "psnr", Scores.psnr(GRAY, estimate),
                "psnr_aligned", Scores.alignedPsnr(GRAY, estimate),
                "ssim", Scores.ssim(GRAY, estimate)));
  }

  @Test
  void swappingRedAndBlueShowsInColourButNotInTheMean() {
    Picture sharp = Bundled.picture("chelsea.png");
    List<float[]> rgb = sharp.channels();
    Picture swapped = sharp.withChannels(List.of(rgb.get(2), rgb.get(1), rgb.get(0)));
    double difference = Scores.psnr(sharp.plane(0), sharp.plane(2));

    assertThat(psnr(Channels.RGB, sharp, swapped))
        .isCloseTo(difference - 10 * Math.log10(2 / 3.0), within(1e-9))
        .isCloseTo(13.63, within(0.01));
    assertThat(psnr(Channels.LUMA, sharp, swapped))
        .isCloseTo(difference - 20 * Math.log10(0.299 - 0.114), within(1e-6));
    assertThat(psnr(Channels.MEAN, sharp, swapped)).isGreaterThan(200);
    assertThat(Channels.MEAN.ignoresColourOf(sharp)).isTrue();
    assertThat(Channels.RGB.ignoresColourOf(sharp)).isFalse();
  }

  @Test
  void grayCountsAsEachChannelOfAColourImage() {
    Picture gray = Picture.gray(GRAY, Depth.FLOAT);
    Picture same = gray.withPlanes(List.of(GRAY, GRAY, GRAY));
    Picture tinted = gray.withPlanes(List.of(GRAY.map(value -> value + 0.1), GRAY, GRAY));
    assertThat(psnr(Channels.RGB, gray, tinted)).isCloseTo(10 * Math.log10(300), within(1e-4));
    assertThat(psnr(Channels.RGB, tinted, gray)).isCloseTo(10 * Math.log10(300), within(1e-4));
    assertThat(Channels.LUMA.ignoresColourOf(same)).isFalse();
  }

  @Test
  void theDataSetsProtocolsForgiveTheirOwnShiftsAndGain() {
    Plane scene = Bundled.picture("camera.png").plane(0);
    Size size = new Size(250, 260);
    List<Plane> sharp = List.of(scene.crop(new Region(100, 100, size)));
    List<Plane> moved = List.of(scene.crop(new Region(137, 70, size)));
    List<Plane> darker = List.of(moved.get(0).map(value -> 0.7 * value));
    ImageScorer lai = new ImageScorer(Protocol.lai(Size.square(75)), sharp, null);
    Map<String, Double> kohler = new ImageScorer(Protocol.KOHLER, sharp, null).score(darker);

    assertThat(lai.alignedMse(moved)).isZero();
    assertThat(lai.alignedMse(darker)).isGreaterThan(1e-3);
    assertThat(new ImageScorer(Protocol.lai(Size.square(73)), sharp, null).alignedMse(moved))
        .isGreaterThan(1e-4);
    assertThat(kohler.get("psnr_aligned")).isGreaterThan(200);
    assertThat(kohler.get("ssim_aligned")).isCloseTo(1, within(1e-9));
    assertThat(kohler.get("ssim")).isLessThan(0.5);
    assertThat(kohler).doesNotContainKeys("isnr", "isnr_aligned", "snr_blurred");
  }

  @Test
  void anotherSizeIsRefused() {
    ImageScorer scorer = new ImageScorer(Protocol.DEFAULT, List.of(GRAY), null);
    List<Plane> small = List.of(Plane.zeros(new Size(4, 5)));
    assertThatThrownBy(() -> scorer.score(small)).hasMessageContaining("96x96 and 4x5");
    assertThatThrownBy(() -> scorer.alignedMse(small)).hasMessageContaining("96x96 and 4x5");
  }

  private static double psnr(Channels channels, Picture sharp, Picture estimate) {
    return new ImageScorer(Protocol.DEFAULT.withChannels(channels), channels.of(sharp), null)
        .score(channels.of(estimate))
        .get("psnr");
  }
}
