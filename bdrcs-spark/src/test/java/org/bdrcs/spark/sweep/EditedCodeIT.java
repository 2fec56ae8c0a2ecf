package org.bdrcs.spark.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;

/** Edits classes in a copy of the jar, and sees which stored results a sweep then gives up. */
class EditedCodeIT {
  private static final String CONFIG =
      """
      images: dataset:bundled/camera
      prepare: {size: 32}
      blurs: [{type: motion, length: 5, angle: 30}]
      kernelSize: 7
      methods:
        - bdrcs-plus
        - unl0
        - {name: unl0, label: mixed, deconvolver: robust-rl}
        - wiener
        - {name: copy, command: [cp, '{input}', '{output}']}
      grids: [{channels: mean}, {channels: luma}]
      """;

  @TempDir static Path folder;

  @BeforeAll
  static void sweep() throws Exception {
    Files.writeString(folder.resolve("c.yaml"), CONFIG);
    try (Driver driver =
        Driver.embedded(folder, List.of("-XX:TieredStopAtLevel=1"), command("--allow-external"))) {
      driver.assertExit(0);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          io/fits/FitsPages io/png/Png io/tiff/TiffWriter spark/report/Report spark/config/ConfigReader spark/sweep/Dispatcher | ''
          estimation/search/KernelSearch | bdrcs-plus
          deconvolution/CameraDeconvolver refinement/SpectralRefiner confidence/GainModel | bdrcs-plus mixed
          builtin/WienerMethod spark/point/ExternalRun | wiener copy
          analysis/SpectralLikelihood | bdrcs-plus unl0 mixed wiener
          blur/Exposure | bdrcs-plus unl0 mixed wiener copy
          """)
  void anEditMakesStaleOnlyWhatDependsOnIt(String classes, String stale) throws Exception {
    Path jar =
        Files.copy(Driver.JAR, folder.resolve("edited.jar"), StandardCopyOption.REPLACE_EXISTING);
    try (FileSystem zip = FileSystems.newFileSystem(jar)) {
      for (String name : classes.split(" ", -1)) {
        Path file = zip.getPath("org/bdrcs/" + name + ".class");
        ClassWriter edited = new ClassWriter(0);
        new ClassReader(Files.readAllBytes(file)).accept(edited, 0);
        edited.visitField(Opcodes.ACC_STATIC | Opcodes.ACC_FINAL, "EDITED", "I", null, 1);
        Files.write(file, edited.toByteArray());
      }
    }

    try (Driver driver =
        Driver.embedded(jar, folder, List.of("-XX:TieredStopAtLevel=1"), command("--dry-run"))) {
      driver.assertExit(0);
      List<String> methods =
          Files.readAllLines(driver.log()).stream()
              .filter(line -> line.startsWith("new "))
              .map(line -> line.split(" \\| ", 2)[1].split(" ", 2)[0])
              .toList();
      // Once in gray, and once in colour.
      assertThat(String.join(" ", methods)).isEqualTo((stale + " " + stale).strip());
    }
  }

  private static List<Object> command(String option) {
    return List.of("sweep", folder.resolve("c.yaml"), "--out", folder.resolve("out"), option);
  }
}
