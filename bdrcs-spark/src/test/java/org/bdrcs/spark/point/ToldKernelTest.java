package org.bdrcs.spark.point;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import org.bdrcs.blur.Kernel;
import org.bdrcs.blur.KernelMoments;
import org.bdrcs.blur.Kernels;
import org.bdrcs.image.Size;
import org.bdrcs.spark.config.Metric;
import org.bdrcs.spark.grid.Plan;
import org.bdrcs.spark.testing.Plans;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What methods are told of the true kernel. */
class ToldKernelTest {
  private static final String IMAGE = "images: dataset:bundled/camera\nprepare: {size: 64}\n";
  private static final String MOTION = IMAGE + "blurs: {type: motion, length: 9, angle: 30}\n";

  @TempDir Path folder;

  @Test
  void aMethodIsToldTheWrongMotionOfAnImageWithTheTrueOne() throws IOException {
    String yaml = MOTION + "noise: 0.002\nmethods: wiener\nkernelError: {angle: [0, 5, 20]}";
    List<Double> scores = Plans.scores(folder, yaml, Metric.ISNR);
    assertThat(scores).doesNotHaveDuplicates().isSortedAccordingTo(Comparator.reverseOrder());
    assertThat(Plans.scores(folder, MOTION + "noise: 0.002\nmethods: wiener", Metric.ISNR))
        .containsExactly(scores.get(0));
    assertThat(Set.copyOf(Plans.scores(folder, yaml, Metric.SNR_BLURRED))).hasSize(1);
    assertThat(told(MOTION + "kernelError: {angle: -5, length: 2}"))
        .isEqualTo(Kernels.motion(11, 25));
  }

  @Test
  void blurAddsItsVarianceToAnyKernel() throws IOException {
    String disk = IMAGE + "blurs: {type: disk, radius: 2}\n";
    double before = KernelMoments.of(told(disk)).spread();
    assertThat(KernelMoments.of(told(disk + "kernelError: {blur: 1.5}")).spread())
        .isCloseTo(Math.hypot(before, 1.5), within(0.01));
  }

  @Test
  void noiseIsAShareOfTheLargestTapAndIsSeeded() throws IOException {
    Files.writeString(folder.resolve("box.csv"), ("1,".repeat(20) + "1\n").repeat(21));
    String yaml = IMAGE + "blurs: {type: file, path: box.csv}\nkernelError: {noise: 0.1}";
    Kernel noisy = told(yaml);
    double variance =
        Arrays.stream(noisy.taps()).map(tap -> Math.pow(441 * tap - 1, 2)).sum() / 441;
    assertThat(Math.sqrt(variance)).isCloseTo(0.1, within(0.01));
    assertThat(told(yaml)).isEqualTo(noisy);
  }

  @Test
  void aBlindMethodRunsOnceForAllErrors() {
    Plan plan =
        Plans.of(folder, MOTION + "kernelError: {angle: [0, 2, 5]}\nmethods: [identity, tv]");
    assertThat(plan.rows()).hasSize(6);
    assertThat(plan.points()).hasSize(1 + 3);
    assertThat(Plans.notices(folder, MOTION + "kernelError: {angle: 2}\nmethods: identity"))
        .anyMatch(notice -> notice.contains("changes nothing"));
  }

  @Test
  void anErrorThatTheBlurCannotHaveIsRefused() {
    String disk = IMAGE + "blurs: {type: disk, radius: 2}\nmethods: tv\nkernelError: {angle: 2}";
    assertThatThrownBy(() -> Plans.of(folder, disk)).hasMessageContaining("type motion");
    assertThatThrownBy(() -> Plans.of(folder, MOTION + "methods: tv\nkernelError: {length: -9}"))
        .hasMessageContaining("less than a pixel");
  }

  @Test
  void aCentredSizeHoldsALopsidedKernelThatATightOneCuts() throws IOException {
    // The centroid lies five taps from the light end. Zeros show that the kernel is not wrapped.
    Files.writeString(folder.resolve("k.csv"), "0,5,0,0,0,0,0,1,0");
    String yaml =
        IMAGE + "blurs: {type: file, path: k.csv}\nmethods: scripted\nkernelSize: [tight, centred]";
    assertThat(Plans.run(folder, yaml))
        .extracting(outcome -> outcome.samples().get().kernel().size())
        .containsExactly(new Size(1, 7), new Size(1, 11));
  }

  private Kernel told(String yaml) throws IOException {
    Plan plan = Plans.of(folder, yaml + "\nmethods: wiener");
    return Plans.instance(plan).toldKernel();
  }
}
