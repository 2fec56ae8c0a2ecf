package org.bdrcs.method;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.stream.Stream;
import org.bdrcs.blur.Blur;
import org.bdrcs.blur.Kernel;
import org.bdrcs.blur.Kernels;
import org.bdrcs.builtin.WienerMethod;
import org.bdrcs.image.Boundary;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Size;
import org.bdrcs.metrics.Scores;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Each rival really deblurs, on a scene and a kernel that none was tuned on. */
class RivalsTest {
  private static final Plane SCENE = Scenes.disks(new Size(108, 120), 7);
  private static final Kernel BLUR = Kernels.motion(7, 115);

  static Stream<Arguments> blindRivals() {
    return Stream.of("tvbd", "tpke", "bdnsm", "unl0", "hqmd", "fbmd", "bdirp")
        .flatMap(name -> Stream.of(Boundary.values()).map(rule -> Arguments.of(name, rule)));
  }

  @ParameterizedTest
  @MethodSource("blindRivals")
  void findsTheKernelAndSharpensTheImage(String name, Boundary boundary) {
    BlindMethod method = (BlindMethod) Methods.load().named(name);
    Plane blurred = blurred(boundary);
    Restoration result =
        method.restore(
            Observation.of(blurred, Size.square(11), boundary),
            Settings.defaults(method),
            Observer.NONE);
    Kernel kernel = result.kernel().orElseThrow();
    assertThat(Scores.kernelSimilarity(BLUR, kernel)).isGreaterThan(0.8);
    assertThat(Scores.isnr(sharp(boundary), blurred, result.image())).isGreaterThan(2);
  }

  @ParameterizedTest
  @EnumSource(Boundary.class)
  void bm3dBeatsTheBestLinearFilter(Boundary boundary) {
    NonBlindMethod method = (NonBlindMethod) Methods.load().named("bm3d");
    Plane blurred = Blur.withNoise(blurred(boundary), 0.01, 3);
    WienerMethod wiener = new WienerMethod();
    double linear =
        Stream.of(0.003, 0.01, 0.03, 0.1)
            .map(beta -> Settings.of(wiener, Map.of("lambda", beta)))
            .map(settings -> wiener.restore(blurred, BLUR, boundary, settings))
            .mapToDouble(image -> Scores.snr(sharp(boundary), image))
            .max()
            .orElseThrow();
    Plane result = method.restore(blurred, BLUR, boundary, Settings.defaults(method));
    assertThat(Scores.snr(sharp(boundary), result)).isGreaterThan(linear + 1);
  }

  private static Plane blurred(Boundary boundary) {
    return boundary == Boundary.OPEN ? Blur.valid(SCENE, BLUR) : Blur.apply(SCENE, BLUR, boundary);
  }

  private static Plane sharp(Boundary boundary) {
    return boundary == Boundary.OPEN
        ? SCENE.crop(Blur.validRegion(SCENE.size(), BLUR.size()))
        : SCENE;
  }
}
