package org.bdrcs.method;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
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
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Each rival really deblurs, on a scene and a kernel that none was tuned on. */
class RivalsTest {
  private static final Plane SCENE = Scenes.disks(new Size(108, 120), 7);
  private static final Kernel BLUR = Kernels.motion(7, 115);

  static Stream<Arguments> blindRivals() {
    return Stream.of("tvbd", "tpke", "bdnsm", "unl0", "hqmd", "fbmd", "bdirp", "dcp", "pmp")
        .flatMap(name -> Stream.of(Boundary.values()).map(rule -> Arguments.of(name, rule)));
  }

  @ParameterizedTest
  @MethodSource("blindRivals")
  void findsTheKernelAndSharpensTheImage(String name, Boundary boundary) {
    Restoration result = restore(name, Map.of(), boundary);
    assertThat(Scores.kernelSimilarity(BLUR, result.kernel().orElseThrow())).isGreaterThan(0.8);
    assertThat(Scores.isnr(sharp(boundary), blurred(boundary), result.image())).isGreaterThan(2);
  }

  /** The identity's similarity is under 0.5. */
  @ParameterizedTest
  @EnumSource(Boundary.class)
  void theOriginalsSettingsFindARoughKernel(Boundary boundary) {
    for (Restoration result :
        List.of(
            restore("bdnsm", Map.of("original", true, "lambda", 100, "sparsity", 0), boundary),
            restore("tpke", Map.of("prune", false), boundary))) {
      assertThat(Scores.kernelSimilarity(BLUR, result.kernel().orElseThrow())).isGreaterThan(0.75);
    }
  }

  private static Restoration restore(String name, Map<String, ?> settings, Boundary boundary) {
    BlindMethod method = (BlindMethod) Methods.load().named(name);
    return method.restore(
        Observation.of(blurred(boundary), Size.square(11), boundary),
        Settings.of(method, settings),
        Observer.NONE);
  }

  @ParameterizedTest
  @CsvSource({"bm3d, OPEN", "bm3d, CIRCULAR", "hyper-laplacian, OPEN", "hyper-laplacian, CIRCULAR"})
  void aNonBlindRivalBeatsTheBestLinearFilter(String name, Boundary boundary) {
    NonBlindMethod method = (NonBlindMethod) Methods.load().named(name);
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
