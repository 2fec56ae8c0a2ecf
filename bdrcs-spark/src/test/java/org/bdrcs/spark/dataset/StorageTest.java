package org.bdrcs.spark.dataset;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.bdrcs.spark.config.Locations;
import org.bdrcs.spark.testing.Plans;
import org.bdrcs.spark.testing.ShelfFileSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StorageTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"path", "file", "hadoop"})
  void globsAndFoldersExpandAlikeEverywhere(String kind) throws IOException {
    Path set = folder.resolve("my set [1]");
    for (String name : List.of("b.PNG", "a.png", "._a.png", "notes.txt", "deep/er/c.png")) {
      Files.createDirectories(set.resolve(name).getParent());
      Files.writeString(set.resolve(name), name);
    }
    String root =
        Locations.of(
            switch (kind) {
              case "path" -> set.toString();
              case "file" -> set.toUri().toString();
              default -> ShelfFileSystem.uri(set);
            });
    assertThat(contents(root + "/*.png")).containsExactly("a.png", "b.PNG");
    assertThat(contents(root)).containsExactly("a.png", "b.PNG");
    assertThat(contents(root + "/**/{a,c}.png")).containsExactly("a.png", "deep/er/c.png");
    assertThat(contents(root + "/none/*.png")).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "hdfs:///c.yaml, hdfs:///*.pgm",
    "hdfs:/c.yaml, hdfs:/*.pgm",
    "hdfs://node:8020/c.yaml, hdfs://node:8020/*.pgm",
    "s3a://bucket/a/c.yaml, s3a://bucket/a/*.pgm",
    "/c.yaml, /*.pgm",
    "C:/c.yaml, C:/*.pgm"
  })
  void aPathIsRelativeToItsConfigEvenInARoot(String config, String expected) {
    assertThat(Locations.resolve(Locations.parent(config), "*.pgm")).isEqualTo(expected);
  }

  @Test
  void aNameMatchesInEitherUnicodeForm() throws IOException {
    assumeTrue("UTF-8".equals(System.getProperty("sun.jnu.encoding")));
    Files.writeString(folder.resolve("\u00f6.png"), "composed");
    assertThat(contents(folder + "/o\u0308.png")).containsExactly("composed");
  }

  @Test
  void aConfigIsDecodedAndAFileBounded() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("c.yaml"),
            "name: größe\r\nimages: a\r\nmethods: tv",
            StandardCharsets.UTF_16);
    assertThat(Storage.ofThisProcess().config(file.toString(), Plans.NO_OVERRIDES).name())
        .isEqualTo("größe");
    assertThatThrownBy(() -> Storage.ofThisProcess().read(file.toString(), 10))
        .hasMessageContaining("the limit");
  }

  @Test
  void theBundledManifestMatchesItsFiles() {
    assertThat(Manifest.of("Bundled").files())
        .hasSize(6)
        .allSatisfy(
            file ->
                assertThat(Hashes.of(Manifest.resource("bundled/" + file.name())))
                    .isEqualTo(file.sha256()));
  }

  private static List<String> contents(String pattern) {
    Storage storage = Storage.ofThisProcess();
    return storage.expand(pattern).stream()
        .map(file -> new String(storage.read(file, 100), UTF_8))
        .toList();
  }
}
