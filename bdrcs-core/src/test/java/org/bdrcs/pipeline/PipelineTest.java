package org.bdrcs.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.bdrcs.Bundled;
import org.bdrcs.analysis.ImageAnalysis;
import org.bdrcs.blur.Blur;
import org.bdrcs.blur.Kernel;
import org.bdrcs.blur.Kernels;
import org.bdrcs.image.Boundary;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Size;
import org.bdrcs.image.ToneCurve;
import org.bdrcs.method.BlindMethod;
import org.bdrcs.method.Methods;
import org.bdrcs.method.Observation;
import org.bdrcs.method.Observer;
import org.bdrcs.method.Restoration;
import org.bdrcs.method.Scenes;
import org.bdrcs.method.Settings;
import org.bdrcs.metrics.Scores;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PipelineTest {
  private static final Kernel BLUR = Kernels.motion(7, 115);
  private static final Plane SHARP = Scenes.disks(new Size(108, 120), 7);
  private static final Plane BLURRED = Blur.rounded(Blur.apply(SHARP, BLUR, Boundary.OPEN), 8);

  @ParameterizedTest
  @CsvSource({
    "unl0,refinement,spectral",
    "unl0,refinement,support-detection",
    "tpke,refinement,none",
    "bdrcs-plus,refinement,support-detection",
    "unl0,deconvolver,dct",
    "unl0,deconvolver,tv-l1",
    "unl0,deconvolver,framelet",
    "unl0,deconvolver,local-prior",
    "tpke,deconvolver,hyper-laplacian",
    "bdrcs-plus,deconvolver,tv"
  })
  void aReplacedStageChangesTheResultAndStillDeblurs(String name, String stage, String choice) {
    Plane mixed = restore(name, BLURRED, Map.of(stage, choice)).image();
    assertThat(mixed.samples()).isNotEqualTo(restore(name, BLURRED, Map.of()).image().samples());
    assertThat(Scores.isnr(SHARP, BLURRED, mixed)).isGreaterThan(2);
  }

  @ParameterizedTest
  @CsvSource({"gamma,2.2", "line,false"})
  void theRefinementThatIsNamedHonoursTheMethodsParameters(String name, String value) {
    var named =
        restore("bdrcs-plus", BLURRED, Map.of("refinement", "spectral", name, value)).kernel();
    assertThat(named).isEqualTo(restore("bdrcs-plus", BLURRED, Map.of(name, value)).kernel());
    assertThat(named).isNotEqualTo(restore("bdrcs-plus", BLURRED, Map.of()).kernel());
  }

  @Test
  void aRivalWithAConfidenceStageLeavesASharpImageAlone() {
    Plane photograph = Bundled.gray("camera.png", 160);
    Restoration result = restore("unl0", photograph, Map.of("confidence", "spectral"));
    assertThat(result.verdict().leavesImageUnchanged()).isTrue();
    assertThat(result.image().samples()).isEqualTo(photograph.samples());
  }

  @Test
  void everyStageReadsTheSameAnalysis() {
    Observation observation = Observation.withEstimatedBox(BLURRED, Boundary.OPEN);
    ImageAnalysis analysis = observation.analysis();
    assertThat(observation.analysis()).isSameAs(analysis);
    assertThat(analysis.cepstrum()).isSameAs(analysis.cepstrum());
    assertThat(analysis.likelihood(ToneCurve.LINEAR))
        .isSameAs(analysis.likelihood(ToneCurve.LINEAR));
  }

  private static Restoration restore(String name, Plane image, Map<String, ?> settings) {
    BlindMethod method = (BlindMethod) Methods.load().named(name);
    return method.restore(
        Observation.of(image, Size.square(11), Boundary.OPEN),
        Settings.of(method, settings),
        Observer.NONE);
  }
}
