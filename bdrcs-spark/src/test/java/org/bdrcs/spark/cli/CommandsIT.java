package org.bdrcs.spark.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.bdrcs.blur.Kernels;
import org.bdrcs.io.KernelFiles;
import org.bdrcs.spark.testing.ScriptedMethod;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/**
 * Every command as users start it. The launcher gives each its own class path and options, which a
 * test inside this JVM cannot see.
 */
@DisabledOnOs(OS.WINDOWS)
class CommandsIT {
  /** On each line, the exit status and the arguments. Later lines read what earlier ones wrote. */
  private static final String COMMANDS =
      """
      0 --version
      0 help sweep
      0 completion
      0 methods tv
      0 datasets list --data data
      0 datasets fetch bundled --data data
      2 datasets fetch levin --from nowhere --data data
      0 psf shape.mat --output shape.png --psf-origin centre --psf-background 0 --psf-scale 1 --psf-variable kernel
      0 blur shape.png --output in.jpg --psf disk.mat --psf-origin centre --psf-background 0 --psf-scale 1 --psf-variable kernel --axes YX --noise 0.01 --seed 2 --boundary circular --white 255 --quality 90 --strip-metadata
      0 blur shape.png --output turned.png --psf trajectory:3,1 --focal 1.5
      0 deblur in.jpg --output out.png --kernel-out k.csv --kernel-size 7 --region 0,0,40x40 --gamma 1 --threads 1 --page page.html --json
      0 deblur in.jpg --out-dir out --resume --overwrite --psf disk.mat --psf-origin centre --psf-background 0 --psf-scale 1 --psf-variable kernel --mask shape.png --no-checks --axes YX --method wiener --set lambda=0.01 --boundary circular --white 255 --quality 90 --strip-metadata
      0 deblur in.jpg --output alt.png --method bdrcs-alt --kernel-size 5 --set basis=bank.csv --set finalSteps=0
      2 deblur in.jpg --output alt.png --method bdrcs-alt --set basis=absent.csv
      0 score shape.png out.png --blurred in.jpg --kernels disk.mat k.csv --psf-origin centre --psf-background 0 --psf-scale 1 --psf-variable kernel --axes YX --channels luma --white 255 --black 0 --json
      0 score shape.png out.png --scoring realblur
      0 score shape.png turned.png --scoring rotation
      2 score shape.png absent.png
      0 serve </dev/null
      0 export study.yaml --out inputs --data data --set noise=0.02
      2 sweep study.yaml --out refused
      0 sweep study.yaml --dry-run --only tv --data data --set noise=0.02
      1 sweep study.yaml --out failed --master 'local[1]' --allow-external --only broken --fail-fast
      0 sweep study.yaml --out run --master 'local[1]' --only tv --plugin 'scripted plug-in.jar'
      0 report run
      0 show run "$(sed -n '1s/.*"key":"\\(......\\).*/\\1/p' run/results.jsonl)" --out look --against all --data data --plugin 'scripted plug-in.jar' --allow-external
      0 verify run --sample 2 --tolerance 1e-9 --data data --plugin 'scripted plug-in.jar' --allow-external
      0 report run failed --out merged
      0 report "file://$PWD/run" --out copy
      2 report absent
      """;

  private static final String STUDY =
      """
      images: [dataset:bundled/camera, dataset:bundled/brick]
      prepare: {size: 48}
      blurs: {type: motion, length: 5, angle: 30}
      kernelError: {angle: [0, 5]}
      methods:
        - {name: tv, lambda: {from: 1e-4, to: 0.1, scale: log}, search: {budget: 3}}
        - {name: broken, command: ['false', '{input}', '{output}']}
      """;

  /**
   * A clone whose sources are older than this build, so that the launcher starts no other. The
   * benchmarks are built after this module, so the product's jar answers in their place.
   */
  private static final String CLONE =
      """
      mkdir -p home/bdrcs-core/src/main home/bdrcs-spark/src/main home/benchmarks/src/main home/datasets
      cd home
      cp "$ROOT/bdrcs" .
      touch pom.xml bdrcs-core/pom.xml bdrcs-spark/pom.xml benchmarks/pom.xml
      find . -exec touch -t 200001010000 {} +
      mkdir bdrcs-spark/target benchmarks/target
      for part in bdrcs-spark.jar spark spark.options; do
        ln -s "$ROOT/bdrcs-spark/target/$part" bdrcs-spark/target
      done
      ln -s "$ROOT/bdrcs-spark/target/bdrcs-spark.jar" benchmarks/target/benchmarks.jar
      """;

  @TempDir Path folder;

  @Test
  void eachEndsAsItShouldInAClone() throws Exception {
    new Shell(folder).run(CLONE).assertSucceeded();
    assertStatuses(COMMANDS + "0 bench --version\n2 bench --no-such-option");
  }

  @Test
  @EnabledIfSystemProperty(named = "bdrcs.archive", matches = ".+")
  void eachEndsAsItShouldFromTheArchive() throws Exception {
    Files.createSymbolicLink(
        folder.resolve("archive"), Path.of(System.getProperty("bdrcs.archive")));
    new Shell(folder)
        .run("mkdir home; tar -xzf archive -C home --strip-components 1")
        .assertSucceeded();
    assertStatuses(COMMANDS + "2 bench -l");
  }

  @Test
  void noCommandOrOptionIsLeftOut() {
    Main.commandLine()
        .getSubcommands()
        .forEach(
            (name, command) -> {
              List<String> words =
                  (COMMANDS + "0 bench")
                      .lines()
                      .map(line -> List.of(line.split(" ")))
                      .filter(line -> line.get(1).equals(name))
                      .flatMap(List::stream)
                      .toList();
              assertThat(words)
                  .as(name)
                  .isNotEmpty()
                  .containsAll(command.getSubcommands().keySet());
              // Spark's web page would need a port.
              assertThat(command.getCommandSpec().options())
                  .map(option -> option.longestName())
                  .filteredOn(option -> !words.contains(option))
                  .isSubsetOf("--help", "--ui");
            });
  }

  private void assertStatuses(String commands) throws Exception {
    Files.writeString(folder.resolve("study.yaml"), STUDY);
    Files.copy(Path.of("../configs/filters/learned.csv"), folder.resolve("bank.csv"));
    KernelFiles.write(Kernels.disk(2), folder.resolve("disk.mat"));
    KernelFiles.write(Kernels.shake(41, 1), folder.resolve("shape.mat"));
    ScriptedMethod.jar(folder);
    for (String line : commands.lines().toList()) {
      // These runs are too short for the optimising compiler to pay.
      Cli done =
          new Shell(folder)
              .run("BDRCS_JAVA_OPTS=-XX:TieredStopAtLevel=1 home/bdrcs" + line.substring(1));
      assertThat(done.exit()).as("%s%n%s", line, done.err()).isEqualTo(line.charAt(0) - '0');
      assertThat(done.err()).as(line).doesNotContain("Exception", "class path", "building");
    }
    for (String report : List.of("run", "merged", "copy")) {
      assertThat(folder.resolve(report + "/report.html")).content().contains("against angle error");
    }
  }
}
