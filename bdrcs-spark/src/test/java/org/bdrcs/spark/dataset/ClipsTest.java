package org.bdrcs.spark.dataset;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.bdrcs.spark.grid.Case;
import org.bdrcs.spark.testing.Plans;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ClipsTest {
  @TempDir Path folder;
  private int seed;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          set         | set/GOPR0001/blur/1 set/GOPR0001/blur/2 set/GOPR0002/blur/1         | 0 0 1
          set         | set/test/a/blur/f_01 set/test/a/blur/f_02 set/train/a/blur/f_01     | 0 0 1
          set         | set/blur/000/1 set/blur/000/2 set/blur/001/1 set/blur/001/2         | 0 0 1 1
          set         | set/blur/GOPR0384_11_00-1 set/blur/GOPR0384_11_00-2 set/blur/x      | 0 0 1
          '[a, b]'    | a/0/blur/1 a/0/blur/2 b/0/blur/1 b/0/blur/2                         | 0 0 1 1
          GOPR0001    | GOPR0001/blur/1 GOPR0001/blur/2                                     | 0 0
          set         | set/blur/1 set/blur/2                                               | 0 1
          set         | set/test/blur/1 set/test/blur/2                                     | 0 1
          set         | set/night/blur/door set/night/blur/street                           | 0 1
          """)
  void framesOfAClipAreOneSceneAndOtherImagesAreNot(String pairs, String files, String expected) {
    Stream.of(files.split(" ")).forEach(this::pair);
    List<String> scenes = scenes("pairs: " + pairs);
    List<String> distinct = scenes.stream().distinct().toList();
    assertThat(scenes)
        .map(scene -> "" + distinct.indexOf(scene))
        .containsExactly(expected.split(" "));
  }

  @Test
  void foldersWithOtherBlursOfTheSameImagesAreNoClips() {
    for (String blur : List.of("light", "heavy")) {
      for (int image = 1; image <= 3; image++) {
        Plans.image(folder.resolve("set/" + blur + "/sharp/" + image + ".png"), image);
        Plans.image(folder.resolve("set/" + blur + "/blur/" + image + ".png"), 10 + seed++);
      }
    }
    assertThat(Set.copyOf(scenes("pairs: set"))).hasSize(3);
  }

  @Test
  void aGuessIsToldAndAListOverrulesIt() throws IOException {
    List.of("set/a/blur/1", "set/a/blur/2").forEach(this::pair);
    assertThat(Plans.notices(folder, "pairs: set\nmethods: identity"))
        .anyMatch(notice -> notice.contains("frames of 1 clip"));
    Files.writeString(
        folder.resolve("list.csv"),
        "sharp,blurred\nset/a/sharp/1.png,set/a/blur/1.png\nset/a/sharp/2.png,set/a/blur/2.png");
    assertThat(scenes("pairs: list.csv")).containsExactly("1", "2");
  }

  private void pair(String blurred) {
    Plans.image(folder.resolve(blurred + ".png"), seed++);
    Plans.image(folder.resolve(blurred.replace("blur/", "sharp/") + ".png"), seed++);
  }

  private List<String> scenes(String pairs) {
    return Plans.cases(folder, pairs + "\nmethods: identity").stream().map(Case::scene).toList();
  }
}
