package org.bdrcs.spark.point;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.bdrcs.Deblurrer;
import org.bdrcs.blur.Kernels;
import org.bdrcs.image.Picture;
import org.bdrcs.image.Size;
import org.bdrcs.io.PictureFiles;
import org.bdrcs.metrics.Scores;
import org.bdrcs.spark.config.Metric;
import org.bdrcs.spark.testing.Plans;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ColourTest {
  private static final String STUDY =
      "images: a.png\nboundary: open\nbits: 8\nkernelSize: 9\nkeepImages: true\n" + Plans.BLUR;

  @TempDir Path folder;

  @BeforeEach
  void writeImage() {
    Plans.colourImage(folder.resolve("a.png"), 1);
  }

  @Test
  void swappedChannelsCountOnlyInColour() throws IOException {
    Picture sharp = PictureFiles.read(folder.resolve("a.png"));
    List<float[]> rgb = sharp.channels();
    PictureFiles.write(
        sharp.withChannels(List.of(rgb.get(2), rgb.get(1), rgb.get(0))), folder.resolve("b.png"));
    double redAgainstBlue = Scores.psnr(sharp.plane(0), sharp.plane(2));
    String yaml = "pairs: {sharp: a.png, blurred: b.png}\nmethods: identity\n";
    assertThat(psnr(yaml)).isGreaterThan(100);
    assertThat(psnr(yaml + "channels: rgb"))
        .isCloseTo(redAgainstBlue - 10 * Math.log10(2 / 3.0), within(1e-4));
    assertThat(psnr(yaml + "channels: luma"))
        .isCloseTo(redAgainstBlue - 20 * Math.log10(0.299 - 0.114), within(1e-4));
    assertThat(Plans.notices(folder, yaml))
        .singleElement()
        .asString()
        .contains("colour is ignored");
    assertThat(Plans.notices(folder, yaml + "channels: mean")).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"wiener", "unl0"})
  void aMethodGivesWhatDeblurWouldWrite(String method) throws IOException {
    String yaml = STUDY + "channels: luma\nmethods: " + method;
    Deblurrer deblurrer = Deblurrer.create().withMethod(method);
    deblurrer =
        method.equals("wiener")
            ? deblurrer.withKernel(Kernels.motion(5, 30))
            : deblurrer.withKernelSize(Size.square(9));
    Picture expected = deblurrer.deblur(Planes.exact(instance(yaml).blurred())).picture();
    RestoredFiles kept = Plans.run(folder, yaml).get(0).files();
    assertThat(kept.png()).isEqualTo(PictureFiles.encode(expected, "png"));
    assertThat(kept.kernelCsv().isPresent()).isEqualTo(method.equals("unl0"));
  }

  @Test
  void aPlugInLendsItsKernelOrRestoresEachChannel() throws IOException {
    List<Double> gains =
        Plans.scores(
            folder,
            STUDY + "channels: rgb\nmethods: [scripted, tv, {name: scripted, act: guess}]",
            Metric.ISNR);
    assertThat(gains.get(0)).isGreaterThan(1).isCloseTo(gains.get(1), within(0.3));
    assertThat(gains.get(2)).isZero();
  }

  @ParameterizedTest
  @ValueSource(strings = {"tif", "png", "pgm"})
  void aProgramSeesColour(String format) throws IOException {
    String method = "{name: copy, command: [cp, '{input}', '{output}'], format: " + format + "}";
    assertThat(
            Plans.scores(folder, STUDY + "channels: rgb\nmethods: " + method, Metric.ISNR).get(0))
        .isCloseTo(0, within(1e-4));
  }

  @Test
  void eachChannelOfAPairGetsNoiseOfItsOwn() {
    Instance instance =
        instance(
            "pairs: {sharp: a.png, blurred: a.png}\nnoise: 0.1\nchannels: rgb\nmethods: identity");
    assertThat(
            IntStream.range(0, 3)
                .mapToObj(
                    channel ->
                        (float)
                            (instance.blurred().get(channel).get(0, 0)
                                - instance.sharp().get(channel).get(0, 0))))
        .doesNotHaveDuplicates();
  }

  private Instance instance(String yaml) {
    return Plans.instance(Plans.of(folder, yaml));
  }

  private double psnr(String yaml) throws IOException {
    return Plans.scores(folder, yaml, Metric.PSNR).get(0);
  }
}
