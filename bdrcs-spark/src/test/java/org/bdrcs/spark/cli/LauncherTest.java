package org.bdrcs.spark.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The launcher in an empty clone, with stand-ins for Maven and Java that tell how they are run. */
@DisabledOnOs(OS.WINDOWS)
class LauncherTest {
  private static final String CLONE =
      """
      mkdir -p 'my clone/bdrcs-core/src/main' 'my clone/bdrcs-spark/src/main' 'my clone/datasets' bin
      (cd 'my clone'; cp "$ROOT/bdrcs" .; touch pom.xml bdrcs-core/pom.xml bdrcs-spark/pom.xml)
      find 'my clone' -exec touch -t 200001010000 {} +
      ln -s '../my clone/bdrcs' bin/link
      ln -s "$PWD/bin/link" bin/bdrcs
      cat >bin/mvn <<'END'
      #!/bin/sh
      echo build >>../builds
      sleep "${SLOW:-0}"
      [ -z "${BROKEN:-}" ] || { echo 'cannot find symbol'; exit 1; }
      touch bdrcs-spark/target/bdrcs-spark.jar bdrcs-spark/target/spark.options
      END
      cat >bin/java <<'END'
      #!/bin/sh
      [ "$1" != -fullversion ] || { echo "openjdk full version \\"${VERSION:-17.0.2+8}\\"" >&2; exit; }
      printf '<%s>' "$@" "ip=${SPARK_LOCAL_IP:-}" "home=${SPARK_HOME:-}"
      END
      chmod +x bin/mvn bin/java
      """;

  @TempDir Path folder;

  @BeforeEach
  void makeClone() throws Exception {
    new Shell(folder).run(CLONE).assertSucceeded();
  }

  @Test
  void itBuildsOnlyWhatIsMissingOrStale() throws Exception {
    assertThat(run("bdrcs psf").assertSucceeded().err()).contains("building");
    assertThat(run("bdrcs psf").assertSucceeded().err()).isEmpty();
    run("touch -t 209901010000 'my clone/bdrcs-core/src/main/A.java'; bdrcs psf").assertSucceeded();
    assertThat(folder.resolve("builds")).content().hasLineCount(2);
  }

  @Test
  void deblurUsesAClassArchiveOnlyOnceThereIsOne() throws Exception {
    assertThat(run("bdrcs deblur a.png").assertSucceeded().out())
        .doesNotContain("SharedArchiveFile", "training");
    assertThat(
            run("echo classes >'my clone/bdrcs-spark/target/classes-17.jsa'; bdrcs deblur a.png")
                .out())
        .containsPattern("<-XX:SharedArchiveFile=[^>]*my clone/bdrcs-spark/target/classes-17.jsa>");
  }

  @Test
  void twoAtOnceBuildOnce() throws Exception {
    Cli both = run("export SLOW=0.5; bdrcs first & bdrcs second; wait $!").assertSucceeded();
    assertThat(both.out()).contains("<first>", "<second>");
    assertThat(folder.resolve("builds")).content().hasLineCount(1);
  }

  @Test
  void aBuildThatWasKilledIsDoneAgain() throws Exception {
    run("bdrcs psf; sh -c 'echo $$' >'my clone/bdrcs-spark/target/launcher.lock'; bdrcs psf")
        .assertSucceeded();
    assertThat(folder.resolve("builds")).content().hasLineCount(2);
  }

  @Test
  void aCopyWithNewDatesIsNotBuiltAgainButAnEditedOneIs() throws Exception {
    run("bdrcs psf; cp -r 'my clone' copy; touch -t 209901010000 copy/pom.xml; copy/bdrcs psf")
        .assertSucceeded();
    assertThat(folder.resolve("builds")).content().hasLineCount(1);

    run("echo edited >copy/pom.xml; touch -t 209901010000 copy/pom.xml; copy/bdrcs psf")
        .assertSucceeded();
    assertThat(folder.resolve("builds")).content().hasLineCount(2);
  }

  @Test
  void itBuildsOnAFileSystemWithoutLinks() throws Exception {
    run("printf '#!/bin/sh\\nexit 1' >bin/ln; chmod +x bin/ln; bdrcs psf").assertSucceeded();

    assertThat(folder.resolve("builds")).content().hasLineCount(1);
  }

  @Test
  void aFailedBuildShowsWhyAndRunsNothing() throws Exception {
    Cli failed = run("BROKEN=yes bdrcs psf");
    assertThat(failed.exit()).isEqualTo(1);
    assertThat(failed.err()).contains("cannot find symbol", "launcher.log");
    assertThat(failed.out()).isEmpty();
  }

  @Test
  void argumentsAndJavaOptionsArriveUnchanged() throws Exception {
    assertThat(run("BDRCS_JAVA_OPTS='-Xmx1g b*' bdrcs blur 'a b' '' '*'").out())
        .contains("<-Xmx1g><b*><-cp>", "Main><blur><a b><><*><ip=><home=>")
        .doesNotContain("spark/jars");
  }

  @Test
  void onlyALocalSweepIsHeldToLoopback() throws Exception {
    assertThat(run("bdrcs sweep a.yaml").out())
        .contains("<ip=127.0.0.1>", "target/spark/jars/*>", "my clone/bdrcs-spark/target/spark>");
    assertThat(run("bdrcs sweep --master 'local-cluster[2,1,1024]'").out())
        .contains("<ip=127.0.0.1>");
    assertThat(run("bdrcs sweep --master yarn").out()).contains("<ip=>");
    assertThat(run("bdrcs sweep --master=yarn").out()).contains("<ip=>");
  }

  @Test
  void aMissingOrOldJavaIsNamed() throws Exception {
    run("JAVA_HOME=/nowhere bdrcs psf").assertRefused("/nowhere/bin/java", "JAVA_HOME");
    run("VERSION=1.8.0_392-b08 bdrcs psf").assertRefused("Java 8", "17");
    run("VERSION=11.0.21+9 bdrcs psf").assertRefused("Java 11", "17");
  }

  private Cli run(String line) throws Exception {
    return new Shell(folder).run("unset JAVA_HOME; PATH=$PWD/bin:$PATH\n" + line);
  }
}
