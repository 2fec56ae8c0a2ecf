package org.bdrcs.spark.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.bdrcs.spark.cli.Cli;
import org.bdrcs.spark.config.Metric;
import org.bdrcs.spark.testing.Plans;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Follows docs/adding-a-method.md. */
class ExamplesIT {
  private static final Path ROOT = Path.of(System.getProperty("bdrcs.root"));
  private static final Path EXAMPLES = ROOT.resolve("examples");

  @TempDir Path folder;

  @Test
  void thePluginRunsUnderSparkSubmitOnTwoExecutors() throws Exception {
    Path source = EXAMPLES.resolve("plugin");
    Path classes = folder.resolve("classes");
    Path jar = folder.resolve("unsharp.jar");
    tool(
        "javac",
        "-encoding",
        "UTF-8",
        "-cp",
        Driver.JAR,
        "-d",
        classes,
        source.resolve("UnsharpMask.java"));
    tool("jar", "cf", jar, "-C", classes, ".", "-C", source, "META-INF");
    List<Object> arguments =
        List.of(
            "sweep", source.resolve("sweep.yaml"), "--plugin", jar, "--out", folder.resolve("out"));
    try (Driver driver = Driver.submitted(folder, "local-cluster[2,1,1024]", arguments)) {
      driver.assertExit(0);
      assertThat(driver.log()).content().doesNotContain("BlockManager");
    }
    assertAllImprove();
  }

  @Test
  void thePythonProgramRuns() throws IOException {
    Cli.run(
            "sweep",
            EXAMPLES.resolve("external/sweep.yaml"),
            "--allow-external",
            "--out",
            folder.resolve("out"))
        .assertSucceeded();
    assertAllImprove();
  }

  @Test
  void theQuickstartIsValid() {
    assertThat(
            Cli.run("sweep", ROOT.resolve("configs/quickstart.yaml"), "--dry-run", "--out", folder)
                .assertSucceeded()
                .out())
        .contains("bdrcs-plus  bdrcs-alt  bdrcs  tv");
  }

  private void assertAllImprove() throws IOException {
    assertThat(Plans.stored(folder.resolve("out")).entries())
        .hasSize(6)
        .allSatisfy(entry -> assertThat(entry.result().scores().get(Metric.ISNR)).isPositive());
  }

  private static void tool(String name, Object... arguments) {
    String[] words = Stream.of(arguments).map(Object::toString).toArray(String[]::new);
    assertThat(ToolProvider.findFirst(name).orElseThrow().run(System.out, System.err, words))
        .isZero();
  }
}
