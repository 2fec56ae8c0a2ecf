package org.bdrcs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.bdrcs.blur.Blur;
import org.bdrcs.blur.Kernel;
import org.bdrcs.blur.Kernels;
import org.bdrcs.image.Boundary;
import org.bdrcs.image.Depth;
import org.bdrcs.image.Opacity;
import org.bdrcs.image.Picture;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Region;
import org.bdrcs.image.SampleType;
import org.bdrcs.image.Size;
import org.bdrcs.metrics.Scores;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Counts on any scale, stars, and pictures with holes. */
class MeasuredDataTest {
  private static final Plane CAMERA =
      Bundled.picture("camera.png").plane(0).crop(new Region(60, 150, Size.square(192)));
  private static final Kernel MOTION = Kernels.motion(11, 30);
  private static final Plane BLURRED =
      Blur.withNoise(Blur.apply(CAMERA, MOTION, Boundary.OPEN), 0.003, 1);

  @ParameterizedTest
  @CsvSource({
    "bm3d, UINT16, 4095",
    "bm3d, UINT16, 1023",
    "tv, UINT32, 4095",
    "tv, FLOAT32, 255",
    "tv, FLOAT64, 1e-15",
    "wiener, INT32, 1e6",
    "richardson-lucy, INT16, 4095"
  })
  void theScaleOfTheSamplesDoesNotMatter(String method, SampleType type, double white) {
    Deblurrer deblurrer = Deblurrer.create().withMethod(method).withKernel(MOTION);
    double full =
        Scores.isnr(
            CAMERA,
            BLURRED,
            deblurrer.deblur(Picture.gray(BLURRED, Depth.FLOAT)).picture().plane(0));
    double factor = white / type.unit();
    Picture result =
        deblurrer.deblur(picture(BLURRED.map(value -> value * factor), type)).picture();
    assertThat(result.type()).isEqualTo(type);
    assertThat(Scores.isnr(CAMERA, BLURRED, result.plane(0).map(value -> value / factor)))
        .isGreaterThan(3)
        .isCloseTo(full, within(0.3));
  }

  @Test
  void signedCountsAreDeblurredBlindly() {
    Picture result =
        Deblurrer.create()
            .deblur(picture(BLURRED.map(value -> Math.rint(4000 * value - 1000)), SampleType.INT16))
            .picture();
    assertThat(Scores.isnr(CAMERA, BLURRED, result.plane(0).map(value -> (value + 1000) / 4000)))
        .isGreaterThan(9);
  }

  @Test
  void aFewBrightPixelsAreNotTakenForClippedLamps() {
    Picture result =
        Deblurrer.create()
            .deblur(Picture.gray(Blur.rounded(BLURRED, 8), Depth.EIGHT_BIT))
            .picture();
    assertThat(Scores.isnr(CAMERA, BLURRED, result.plane(0))).isGreaterThan(9);
  }

  @ParameterizedTest
  @ValueSource(strings = {"tv", "wiener", "hyper-laplacian", "richardson-lucy"})
  void aStarKeepsItsFlux(String method) {
    Kernel seeing = Kernels.gaussian(17, 2);
    Plane star =
        Plane.generate(
            Size.square(128), (row, col) -> row == 64 && col == 64 ? 40_000 / 65_535.0 : 0);
    Plane blurred = Blur.rounded(Blur.apply(star, seeing, Boundary.OPEN), 16);
    Plane restored =
        Blur.rounded(
            Deblurrer.create()
                .withMethod(method)
                .withKernel(seeing)
                .deblur(Picture.gray(blurred, Depth.SIXTEEN_BIT))
                .picture()
                .plane(0),
            16);
    assertThat(restored.mean() / star.mean()).isCloseTo(1, within(0.05));
    assertThat(restored.get(64, 64)).isGreaterThan(1.5 * blurred.get(64, 64));
  }

  @Test
  void aTransparentFrameLeavesAFlatPictureFlat() {
    Plane inside =
        Plane.generate(
            Size.square(96),
            (row, col) -> Math.max(Math.abs(row - 48), Math.abs(col - 48)) < 30 ? 1 : 0);
    Picture framed = withAlpha(inside.map(alpha -> alpha * 180 / 255), inside);
    Picture blurred =
        Opacity.blurred(framed, plane -> Blur.apply(plane, MOTION, Boundary.OPEN), plane -> plane);
    for (Picture result :
        List.of(
            blurred,
            Deblurrer.create().withKernel(MOTION).deblur(framed).picture(),
            Deblurrer.create().deblur(framed).picture())) {
      Plane shown =
          Plane.generate(
              inside.size(),
              (row, col) -> inside.get(row, col) * result.channels().get(0)[row * 96 + col]);
      assertThat(shown.samples()).containsExactly(framed.plane(0).samples(), within(0.4 / 255));
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void whatIsHiddenDoesNotMatterAndStays(boolean blind) {
    Plane disk =
        Plane.generate(CAMERA.size(), (row, col) -> Math.hypot(row - 96, col - 96) < 88 ? 1 : 0);
    Deblurrer deblurrer = blind ? Deblurrer.create() : Deblurrer.create().withKernel(MOTION);
    Plane onBlack = deblurrer.deblur(withAlpha(masked(BLURRED, disk, 0), disk)).picture().plane(0);
    Plane onWhite = deblurrer.deblur(withAlpha(masked(BLURRED, disk, 1), disk)).picture().plane(0);
    assertThat(onWhite.samples()).containsExactly(masked(onBlack, disk, 1).samples(), within(1e-3));
    assertThat(Scores.isnr(masked(CAMERA, disk, 0), masked(BLURRED, disk, 0), onBlack))
        .isGreaterThan(blind ? 7 : 9);
  }

  private static Plane masked(Plane plane, Plane mask, double hidden) {
    return Plane.generate(
        plane.size(), (row, col) -> mask.get(row, col) > 0 ? plane.get(row, col) : hidden);
  }

  private static Picture withAlpha(Plane plane, Plane alpha) {
    return picture(plane, SampleType.UINT8)
        .withAlpha(picture(alpha, SampleType.UINT8).channels().get(0));
  }

  private static Picture picture(Plane plane, SampleType type) {
    return Picture.gray(plane, type.depth()).storedAs(type, null);
  }
}
