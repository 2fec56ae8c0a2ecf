package org.bdrcs.spark.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.StringLength;
import org.bdrcs.base.InvalidInputException;
import org.bdrcs.blur.Kernels;
import org.bdrcs.image.Size;
import org.bdrcs.spark.config.BlurModel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PsfSpecTest {
  @Test
  void eachModelGivesItsKernel() {
    assertThat(PsfSpec.parse("GAUSSIAN: 5, 15e-1").asStored()).isEqualTo(Kernels.gaussian(5, 1.5));
    assertThat(PsfSpec.parse("Disk:2.5").asStored()).isEqualTo(Kernels.disk(2.5));
    assertThat(PsfSpec.parse("shake:9,-7").asStored()).isEqualTo(Kernels.shake(9, -7));
  }

  @Test
  void theHelpShowsEveryModel() {
    assertThat(BlurModel.values())
        .allSatisfy(
            model ->
                assertThat(PsfSpec.HELP)
                    .containsIgnoringCase(
                        model.type() + ":" + String.join(",", model.parameters())));
  }

  @Test
  void psfPrintsPlainCsvWithMatlabsValues() {
    assertThat(Cli.run("psf", "motion:3,45").assertSucceeded().out())
        .matches("0,0\\.0754\\d+,0\\.1883\\d+\n.*,0\\.3215\\d+,.*\n.*,0\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"C:\\k.csv", "c:k.csv", "motion.csv", "./disk:3"})
  void aPathIsAFile(String text) {
    assertThat(PsfSpec.parse(text).file()).contains(Path.of(text));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "motoin:9,0 | motion:LENGTH,ANGLE",
        "motion | motion:LENGTH,ANGLE",
        "motion:9 | motion:LENGTH,ANGLE",
        "gaussian:5,1,5 | decimal points",
        "disk:NaN | not a number",
        "gaussian:4.5,1 | whole number",
        "shake:9,0.5 | whole number",
        "motion:1e9,0 | 999"
      })
  void aBadSpecSaysWhatToWrite(String text, String advice) {
    Cli.run("psf", text).assertRefused(advice);
  }

  @Property(seed = "8", tries = 200)
  void printedNumbersAreReadBack(
      @ForAll @DoubleRange(min = 1, max = 30) double length,
      @ForAll @DoubleRange(min = -360, max = 360) double angle,
      @ForAll @IntRange(min = 1, max = 1001) int rows,
      @ForAll @IntRange(min = 1, max = 1001) int cols) {
    assertThat(PsfSpec.parse("motion:" + length + "," + angle).asStored())
        .isEqualTo(Kernels.motion(length, angle));
    assertThat(Converters.size(rows + "x" + cols)).isEqualTo(new Size(rows, cols));
  }

  @Property(seed = "9", tries = 300)
  void anyArgumentsGiveAKernelOrOneLine(
      @ForAll @IntRange(max = 3) int model,
      @ForAll @StringLength(max = 6) @Chars({'0', '1', ',', '.', '-', 'e', ' ', ':'}) String rest) {
    String name = new String[] {"motion:", "gaussian:", "disk:", "shake:"}[model];
    try {
      assertThat(PsfSpec.parse(name + rest).asStored().toPlane().isFinite()).isTrue();
    } catch (InvalidInputException refusal) {
      assertThat(refusal.getMessage()).hasLineCount(1);
    }
  }
}
