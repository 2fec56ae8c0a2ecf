package org.bdrcs.spark.grid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.nio.file.Path;
import org.bdrcs.image.Boundary;
import org.bdrcs.spark.config.CrossValidation;
import org.bdrcs.spark.config.Metric;
import org.bdrcs.spark.testing.Plans;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a study gets where its config is silent. */
class StudyDefaultsTest {
  private static final String IMAGES = "images: '?.png'\n" + Plans.BLUR;
  private static final String PAIRS =
      "pairs: [{sharp: a.png, blurred: b.png}, {sharp: b.png, blurred: a.png}]\n";
  private static final String TUNED = "methods: {name: scripted, offset: [0, 0.1]}\n";

  @TempDir Path folder;

  @BeforeEach
  void writeImages() {
    Plans.image(folder.resolve("a.png"), 1);
    Plans.image(folder.resolve("b.png"), 2);
  }

  @Test
  void settingsAreChosenByTheScoreThatRanks() {
    String yaml = TUNED + "crossValidate: {parameters: offset}\n";
    assertThat(validation(IMAGES + yaml).metric()).isEqualTo(Metric.ISNR);
    assertThat(validation(PAIRS + yaml).metric()).isEqualTo(Metric.PSNR_ALIGNED);
    assertThat(validation(PAIRS + yaml + "rankBy: ssim").metric()).isEqualTo(Metric.SSIM);
    assertThat(validation(PAIRS + TUNED + "rankBy: ssim\ncrossValidate: {metric: snr}").metric())
        .isEqualTo(Metric.SNR);
  }

  @Test
  void perAddsToTheProtocolUnlessItIsEmpty() {
    assertThat(validation(IMAGES + TUNED + "crossValidate: {per: length}").per())
        .containsExactly("protocol", "length");
    assertThat(validation(IMAGES + TUNED + "crossValidate: {per: []}").per()).isEmpty();
    assertThatThrownBy(() -> validation(IMAGES + TUNED + "crossValidate: {per: lenght}"))
        .hasMessageContainingAll("line 4", "did you mean 'length'?");
  }

  @Test
  void aCameraHasAnOpenBorderUnlessTheConfigSaysOtherwise() {
    String yaml = IMAGES + "methods: identity\ncamera: [none, {gamma: 2.2}]\n";
    assertThat(Plans.cases(folder, yaml))
        .extracting(each -> each.camera() != null, Case::boundary)
        .containsOnly(tuple(false, Boundary.CIRCULAR), tuple(true, Boundary.OPEN));
    assertThat(Plans.cases(folder, yaml + "boundary: circular"))
        .extracting(Case::boundary)
        .containsOnly(Boundary.CIRCULAR);
  }

  @Test
  void aSweepOverARetiredParameterSaysThatItHasNoEffect() {
    assertThat(
            Plans.notices(
                folder,
                IMAGES
                    + "methods: [{name: bdrcs-plus, lambda: [0.1, 1], rank: 2, prune: [0.1, 0.2]}]"))
        .filteredOn(notice -> notice.contains("no effect"))
        .singleElement()
        .asString()
        .contains("lambda has no effect on bdrcs-plus");
  }

  private CrossValidation validation(String yaml) {
    return Plans.of(folder, yaml).crossValidate();
  }
}
