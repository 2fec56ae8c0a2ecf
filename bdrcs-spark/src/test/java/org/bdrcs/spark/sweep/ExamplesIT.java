package org.bdrcs.spark.sweep;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.bdrcs.spark.cli.Cli;
import org.bdrcs.spark.config.Metric;
import org.bdrcs.spark.store.Run;
import org.bdrcs.spark.testing.Plans;
import org.bdrcs.spark.testing.Python;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Follows docs/adding-a-method.md. */
class ExamplesIT {
  private static final Path ROOT = Path.of(System.getProperty("bdrcs.root"));
  private static final Path EXAMPLES = ROOT.resolve("examples");

  @TempDir Path folder;

  @Test
  void thePluginsRunUnderSparkSubmitOnTwoExecutors() throws Exception {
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
        source.resolve("UnsharpMask.java"),
        source.resolve("Sharpness.java"));
    tool("jar", "cf", jar, "-C", classes, ".", "-C", source, "META-INF");
    Path config =
        Files.writeString(
            folder.resolve("c.yaml"),
            Files.readString(source.resolve("sweep.yaml")) + pythonMethod());
    // Each worker has one GPU, which Spark takes on trust.
    Path gpus =
        Files.writeString(
            folder.resolve("gpus.sh"),
            "#!/bin/sh\necho '{\"name\": \"gpu\", \"addresses\": [\"5\"]}'");
    assertThat(gpus.toFile().setExecutable(true)).isTrue();
    List<Object> words = new ArrayList<>(List.of("--master", "local-cluster[2,1,1024]"));
    for (String setting :
        List.of(
            "worker.resource.gpu.discoveryScript=" + gpus,
            "worker.resource.gpu.amount=1",
            "executor.resource.gpu.amount=1",
            "task.resource.gpu.amount=1")) {
      words.addAll(List.of("--conf", "spark." + setting));
    }
    words.addAll(
        List.of(
            Driver.JAR,
            "sweep",
            config,
            "--plugin",
            jar,
            "--allow-external",
            "--out",
            folder.resolve("out")));
    try (Driver driver = Driver.submitted(folder, List.of(), words)) {
      driver.assertExit(0);
      assertThat(driver.log()).content().doesNotContain("BlockManager");
    }
    assertAllImprove(12);
    Run run = Plans.stored(folder.resolve("out"));
    Metric sharpness = run.scores().get(0).metric();
    assertThat(run.entries())
        .map(entry -> entry.result().scores())
        .allSatisfy(
            scores ->
                assertThat(scores.get(sharpness))
                    .isGreaterThan(scores.get(sharpness.ofInput().orElseThrow())));
    assertThat(Files.readAllLines(folder.resolve("loads.log")))
        .isNotEmpty()
        .doesNotHaveDuplicates()
        .allMatch(line -> line.startsWith("GPU 5 "));
  }

  /** One more item for the example's methods, which notes each executor that imports it. */
  private String pythonMethod() throws IOException {
    Files.writeString(
        folder.resolve("m.py"),
        """
        import os, numpy as np
        with open("loads.log", "a") as log:
            log.write(f"GPU {os.environ['CUDA_VISIBLE_DEVICES']} in {os.getppid()}\\n")
        def restore(image, amount):
            around = sum(np.roll(image, step, axis) for step in (1, -1) for axis in (0, 1)) / 4
            return image + amount * (image - around)
        """);
    return "  - {name: m, python: 'm.py:restore', amount: [1, 2, 3], interpreter: "
        + Python.with("numpy")
        + "}\n";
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
    assertAllImprove(6);
  }

  @Test
  void theQuickstartIsValid() {
    assertThat(
            Cli.run("sweep", ROOT.resolve("configs/quickstart.yaml"), "--dry-run", "--out", folder)
                .assertSucceeded()
                .out())
        .contains("bdrcs-plus  bdrcs-alt  bdrcs  tv");
  }

  private void assertAllImprove(int points) throws IOException {
    assertThat(Plans.stored(folder.resolve("out")).entries())
        .hasSize(points)
        .allSatisfy(entry -> assertThat(entry.result().scores().get(Metric.ISNR)).isPositive());
  }

  private static void tool(String name, Object... arguments) {
    String[] words = Stream.of(arguments).map(Object::toString).toArray(String[]::new);
    assertThat(ToolProvider.findFirst(name).orElseThrow().run(System.out, System.err, words))
        .isZero();
  }
}
