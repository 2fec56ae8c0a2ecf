package org.bdrcs.spark.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.bdrcs.spark.testing.Python;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The archive as a stranger gets it: unpacked in a path with a space, and run through a link. */
@DisabledOnOs(OS.WINDOWS)
@EnabledIfSystemProperty(named = "bdrcs.archive", matches = ".+")
class ArchiveIT {
  private static final Pattern LINK = Pattern.compile("]\\(([^):#]*)(?:#([^)]*))?\\)");

  @TempDir static Path folder;

  private static Shell shell;

  @BeforeAll
  static void unpack() throws Exception {
    shell = new Shell(folder);
    Files.createSymbolicLink(
        folder.resolve("archive"), Path.of(System.getProperty("bdrcs.archive")));
    shell
        .run(
            """
            mkdir 'my tools'
            tar -xzf archive -C 'my tools' --strip-components 1
            ln -s 'my tools/bdrcs' bdrcs
            cp 'my tools/datasets/bundled/camera.png' .
            """)
        .assertSucceeded();
  }

  @Test
  void itStartsSilentlyOnTheVectorBackEndAndWithoutSpark() throws Exception {
    Cli version = shell.run("BDRCS_JAVA_OPTS=-Xlog:class+load:file=classes ./bdrcs --version");
    assertThat(version.out()).contains("bdrcs " + System.getProperty("bdrcs.version"), "vector-");
    assertThat(version.err()).isEmpty();
    assertThat(folder.resolve("classes"))
        .content()
        .contains("BlurCommand")
        .doesNotContain("org.apache.spark");
  }

  @Test
  void itDeblursAFileWithANonAsciiNameInTheCLocale() throws Exception {
    shell
        .run(
            """
            export LC_ALL=C
            ./bdrcs psf shake:63,1 -o shape.png
            ./bdrcs blur shape.png -o 'Größe 写真.png' --psf motion:5,30
            ./bdrcs deblur 'Größe 写真.png' --kernel-size 9 --out-dir résultats
            test -s 'résultats/Größe 写真.png'
            rm -r Größe* résultats
            """)
        .assertSucceeded();
  }

  @Test
  void itsOptionsForAQuickStartPrintNothing() throws Exception {
    Cli deblur =
        shell.run(
            """
            ./bdrcs psf shake:21,1 -o k.png
            BDRCS_JAVA_OPTS=-Xlog:class+load:file=loaded ./bdrcs deblur k.png -o same.png --json
            """);
    assertThat(deblur.out()).startsWith("{").hasLineCount(1);
    assertThat(shell.run("test -s 'my tools'/lib/classes-*.jsa").exit()).isZero();
    // An archive dumped at exit adds "(top)", and can keep a method from being compiled.
    // This asks for a class of the JDK, as Java 17 archives none from a path with a space.
    assertThat(folder.resolve("loaded"))
        .content()
        .contains("javax.imageio.ImageIO source: shared objects file\n");
  }

  @Test
  void theWalkThroughsRunAsWrittenAndTheirPythonPackagePassesItsTests() throws Exception {
    Path home = folder.resolve("my tools");
    Matcher blocks =
        Pattern.compile("(?s)```(sh|python)\n(.*?)```")
            .matcher(Files.readString(home.resolve("docs/walk-throughs.md")));
    // The launcher still chooses the garbage collector, as it does for users.
    // The packages that pip cannot fetch offline. Importing setuptools after pip fails in it.
    StringBuilder script =
        new StringBuilder(
            """
            export BDRCS_JAVA_OPTS="$(grep ^- "$ROOT/.ci/short-runs.options" | grep -v GC)"
            %s -m venv --without-pip --system-site-packages ../venv
            . ../venv/bin/activate
            pip() { python -m pip "$@" --no-index --no-build-isolation --no-deps --disable-pip-version-check; }
            """
                .formatted(Python.with("numpy, pandas, setuptools, wheel, pip")));
    while (blocks.find()) {
      boolean python = blocks.group(1).equals("python");
      script.append(python ? "python3 - <<'END'\n" + blocks.group(2) + "END\n" : blocks.group(2));
    }
    script.append(
        "cd ..; python -B -m unittest discover -s \"$ROOT/bdrcs-spark/src/test/python\"\n");
    assertThat(new Shell(home).run(script.toString()).assertSucceeded().out())
        .contains(
            "Held-out aligned ISNR",
            "A lower mae is better",
            "Results of elsewhere: 6 of 6",
            "restored");
    // What the LaTeX of the first one takes in.
    assertThat(home.resolve("my-study/tune/tables/settings-of-bdrcs-alt.tex")).isNotEmptyFile();
    assertThat(home.resolve("my-study/tune/charts/cross-validation-bdrcs-alt-lambda.pdf"))
        .isNotEmptyFile();
  }

  @Test
  void everyLinkOfItsManualLeadsSomewhere() throws Exception {
    Path home = folder.resolve("my tools");
    try (Stream<Path> files = Files.walk(home)) {
      for (Path page : files.filter(file -> file.toString().endsWith(".md")).toList()) {
        for (MatchResult link : LINK.matcher(Files.readString(page)).results().toList()) {
          Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
          assertThat(target).as("%s in %s", link.group(), page).exists();
          if (link.group(2) != null) {
            assertThat(anchors(target)).as("%s in %s", link.group(), page).contains(link.group(2));
          }
        }
      }
    }
  }

  @Test
  void whatIsTooLargeIsRefusedEvenUnderASmallHeap() throws Exception {
    String blur = "BDRCS_JAVA_OPTS=-Xmx32m ./bdrcs blur big.pgm -o out.png --psf disk:2";
    shell.run("echo P5 20000 20000 255 >big.pgm; " + blur).assertRefused("250 megapixels");
    shell.run("echo P5 6000 4000 255 >big.pgm; " + blur).assertRefused("needs a heap", "-Xmx2g");
  }

  @Test
  void itCarriesItsLicencesAndManual() {
    Path home = folder.resolve("my tools");
    assertThat(home.toFile().list()).contains("LICENSE", "NOTICE", "bdrcs.cmd", "configs", "docs");
    assertThat(home.resolve("THIRD-PARTY.txt")).content().contains("spark-core", "JTransforms");
  }

  @Test
  void theJarHoldsNothingThatSparkHasToo() throws Exception {
    try (ZipFile jar = new ZipFile(System.getProperty("bdrcs.jar"))) {
      assertThat(jar.stream().map(ZipEntry::getName))
          .contains("org/bdrcs/shaded/com/fasterxml/jackson/databind/ObjectMapper.class")
          .noneMatch(
              name ->
                  name.matches(
                      "(com/fasterxml|scala|org/(yaml|jtransforms|slf4j|apache/spark))/.*"));
    }
  }

  /** As GitHub makes them of headings. */
  private static List<String> anchors(Path page) throws IOException {
    return Files.readAllLines(page).stream()
        .filter(line -> line.startsWith("#"))
        .map(line -> line.replaceFirst("#+ ", "").toLowerCase(Locale.ROOT))
        .map(heading -> heading.replaceAll("[^\\p{L}\\d -]", "").replace(' ', '-'))
        .toList();
  }
}
