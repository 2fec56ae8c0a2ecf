package org.bdrcs.spark.point;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.bdrcs.spark.testing.Plans;
import org.bdrcs.spark.testing.Waiting;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@EnabledOnOs(OS.LINUX)
class ProgramTest {
  private static final String CASE = "images: [a.png]\n" + Plans.BLUR;

  @TempDir Path folder;

  @BeforeEach
  void image() {
    Plans.image(folder.resolve("a.png"), 1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"cp $1 $2", "sleep 600"})
  void nothingThatItStartedOutlivesIt(String end) throws Exception {
    Files.writeString(folder.resolve("m.sh"), "(setsid sleep 600 & echo $! > pid)\n" + end);
    PointResult result = run("timeLimit: 2");

    assertThat(result.status()).isEqualTo(end.startsWith("cp") ? Status.OK : Status.TIMEOUT);
    Path orphan = Path.of("/proc", Files.readString(folder.resolve("pid")).strip(), "cwd");
    Waiting.until(() -> !Files.exists(orphan));
  }

  @Test
  void ofAFloodOnlyTheEndIsKept() throws IOException {
    Files.writeString(
        folder.resolve("m.sh"),
        "yes | head -c 30000000; ls -l $(dirname $1); echo the end; exit 4");
    assertThat(run("").message())
        .contains("code 4")
        .endsWith("the end")
        .doesNotContain("log")
        .hasSizeLessThan(500);
  }

  @Test
  void aHelperThatAScriptUsesIsPartOfTheKey() throws IOException {
    for (String helper : List.of("py", "sh")) {
      Files.writeString(
          folder.resolve("m." + helper),
          helper.equals("py") ? "import sys, helper" : ". ./helper.sh");
      String config =
          CASE + "methods: {name: m, command: [run, m." + helper + ", '{input}', '{output}']}";
      Files.writeString(folder.resolve("helper." + helper), "GAIN=1");
      List<String> before = Plans.keys(folder, config);
      Files.writeString(folder.resolve("helper." + helper), "GAIN=2");
      assertThat(Plans.keys(folder, config)).isNotEqualTo(before);
    }
  }

  @Test
  void aListedFolderIsSentWhole() throws IOException {
    Files.createDirectories(folder.resolve("lib/deep"));
    Files.writeString(folder.resolve("lib/deep/tool"), "cp $1 $2");
    Files.writeString(folder.resolve("m.sh"), "test ! -e a.png && sh lib/deep/tool $1 $2");
    assertThat(run("files: [m.sh, lib]").message()).isNull();
  }

  private PointResult run(String keys) throws IOException {
    return Plans.run(
            folder,
            CASE + "methods: {name: m, command: [sh, m.sh, '{input}', '{output}'], " + keys + "}")
        .get(0)
        .result();
  }
}
