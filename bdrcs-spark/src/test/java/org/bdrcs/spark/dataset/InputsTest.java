package org.bdrcs.spark.dataset;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import org.bdrcs.blur.Kernels;
import org.bdrcs.image.Size;
import org.bdrcs.io.KernelFiles;
import org.bdrcs.metrics.Channels;
import org.bdrcs.metrics.Protocol;
import org.bdrcs.spark.grid.Case;
import org.bdrcs.spark.testing.Plans;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class InputsTest {
  private static final String IDENTITY = "\nmethods: identity";

  @TempDir Path folder;

  private void pair(String blurred, int seed) {
    Plans.image(folder.resolve(blurred), seed);
    Plans.image(folder.resolve(blurred.replace("blur/", "sharp/")), seed + 50);
  }

  @ParameterizedTest
  @ValueSource(strings = {"test", "test/", "[test/A, test/B, test/C]", "list.csv"})
  void namesKeepTheFoldersThatDiffer(String pairs) throws IOException {
    StringBuilder list = new StringBuilder("sharp,blurred\n");
    for (String scene : List.of("A", "B", "C")) {
      pair("test/" + scene + "/blur/001.png", scene.charAt(0));
      list.append("test/%1$s/sharp/001.png,test/%1$s/blur/001.png\n".formatted(scene));
    }
    Files.writeString(folder.resolve("list.csv"), list);
    assertThat(Plans.cases(folder, "pairs: " + pairs + IDENTITY))
        .extracting(Case::image, Case::scene, Case::caseName)
        .containsExactly(
            tuple("A/001", "A/001", "A_001"),
            tuple("B/001", "B/001", "B_001"),
            tuple("C/001", "C/001", "C_001"));
  }

  @Test
  void aFolderHoldsPairsAtAnyDepth() throws IOException {
    pair("set/blur/1.png", 1);
    pair("set/blur/night/2.png", 2);
    pair("set/day/street/blur/3.png", 3);
    Plans.image(folder.resolve("set/day/street/blur_gamma/3.png"), 4);
    Files.move(folder.resolve("set/sharp/1.png"), folder.resolve("set/sharp/1.PNG"));
    assertThat(Plans.cases(folder, "pairs: set" + IDENTITY))
        .extracting(Case::image, Case::kind)
        .containsExactly(
            tuple("1", null), tuple("day/street/3", "day/street"), tuple("night/2", "night"));
    Files.delete(folder.resolve("set/sharp/1.PNG"));
    assertThatThrownBy(() -> Plans.of(folder, "pairs: set" + IDENTITY))
        .hasMessageContaining("blur/1.png has no image of its name");
    assertThatThrownBy(() -> Plans.of(folder, "pairs: set/blur" + IDENTITY))
        .hasMessageContaining("holds no pairs");
  }

  @Test
  void aListInWindows1252IsReadWithItsLabels() throws IOException {
    pair("blur/a.png", 1);
    Files.writeString(
        folder.resolve("list.csv"),
        "sharp;blurred;name;Kind;kernelname\r\nsharp/a.png;blur/a.png;Tür – 5 €;café;k1",
        Charset.forName("windows-1252"));
    String yaml = "pairs: list.csv" + IDENTITY;
    assertThat(Plans.cases(folder, yaml))
        .extracting(Case::image, Case::kind, Case::kernelName)
        .containsExactly(tuple("Tür – 5 €", "café", "k1"));
    assertThat(Plans.notices(folder, yaml)).singleElement().asString().contains("Windows-1252");
    Files.writeString(folder.resolve("list.csv"), "sharp,blurred,name\nsharp/a.png,blur/a.png,Tür");
    Files.write(folder.resolve("list.csv"), new byte[] {(byte) 0x92}, StandardOpenOption.APPEND);
    assertThatThrownBy(() -> Plans.of(folder, yaml))
        .hasMessageContaining("line 2: the text is not valid UTF-8");
  }

  @ParameterizedTest
  @CsvSource({
    "kohler, 48, 52",
    "kohler/tuning, 24, 26",
    "Kohler/TEST, 24, 26",
    "kohler/Blurry2_9, 1, 2",
    "lai, 100, 129",
    "lai/tuning, 60, 79",
    "lai/test, 40, 54",
    "lai/*_0[123]_kernel*, 60, 79",
    "lai/tuning/text_*, 12, 19"
  })
  void aReferencePicksCasesAndTheFilesThatTheyNeed(String reference, int cases, int files) {
    assertThat(Manifest.of(reference).select(reference)).hasSize(cases);
    assertThat(Manifest.of(reference).needed(reference)).hasSize(files);
  }

  @Test
  void aDataSetBringsItsProtocolAndNeedsOnlyWhatIsPicked() {
    Plans.colourImage(folder.resolve("kohler/Blurry2_9.png"), 1);
    Plans.colourImage(folder.resolve("paper/Im2.jpg"), 2);
    Plans.colourImage(folder.resolve("lai/ker_lai/text_04_kernel_02.png"), 3);
    Plans.colourImage(folder.resolve("lai/sharp/text_04.png"), 4);
    KernelFiles.write(
        Kernels.disk(1).inBox(Size.square(13)), folder.resolve("lai/kernels/kernel_02.png"));
    assertThat(
            Plans.cases(
                folder,
                "pairs: [dataset:kohler/Blurry2_9, dataset:lai/text_04_kernel_02]\nchannels: rgb"
                    + IDENTITY))
        .extracting(Case::caseName, Case::scene, Case::kind, Case::kernelName, Case::protocol)
        .containsExactly(
            tuple("Blurry2_9", "Im2", "Im2", "shake_09", Protocol.KOHLER),
            tuple(
                "text_04_kernel_02",
                "text_04",
                "text",
                "kernel_02",
                new Protocol(Channels.LUMA, 6, false)));
    assertThatThrownBy(() -> Plans.of(folder, "pairs: dataset:kohler/tuning" + IDENTITY))
        .hasMessageContaining("Blurry1_1.png is missing; run 'bdrcs datasets fetch kohler/tuning'");
  }
}
