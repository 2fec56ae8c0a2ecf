package org.bdrcs.spark.point;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.FutureTask;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Size;
import org.bdrcs.spark.config.Metric;
import org.bdrcs.spark.grid.Plan;
import org.bdrcs.spark.grid.PythonFunction;
import org.bdrcs.spark.testing.Plans;
import org.bdrcs.spark.testing.Python;
import org.bdrcs.spark.testing.Waiting;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@DisabledOnOs(OS.WINDOWS)
class PythonTest {
  private static final String CASE = "images: [a.png]\n" + Plans.BLUR;

  @TempDir Path folder;

  @BeforeEach
  void image() {
    Plans.image(folder.resolve("a.png"), 1);
  }

  @Test
  void aScriptIsImportedOnceAndGetsTypedParameters() throws IOException {
    write(
        "m.py",
        """
        import time, numpy as np
        open("loads.log", "a").write("x")
        time.sleep(1)
        def restore(image, passes, gain, clip, mode):
            assert image.dtype == np.float32 and image.shape == (40, 48)
            assert (type(passes), type(gain), clip, mode) == (int, float, False, "fast")
            print("a line on each stream"); print("too", file=__import__("sys").stderr)
            image *= gain ** passes
            return image
        """);
    List<PointResult> results =
        run(method("passes: [0, 1, 2], gain: 0.5, clip: false, mode: fast, timeLimit: 0.9"));

    // The import takes longer than the limit, which is for the call alone.
    assertThat(results).allMatch(PointResult::ok);
    assertThat(results.get(0).scores().get(Metric.ISNR)).isCloseTo(0, within(1e-4));
    assertThat(results.get(2).scores().get(Metric.SNR))
        .isCloseTo(-20 * Math.log10(0.75), within(0.1));
    assertThat(folder.resolve("loads.log")).hasContent("x");
  }

  @Test
  void colourHasItsChannelsLastAndAKernelMayComeBack() throws IOException {
    Plans.colourImage(folder.resolve("a.png"), 1);
    write(
        "m.py",
        """
        import numpy as np
        def restore(image, kernel_size, boundary):
            assert (image.shape, kernel_size, boundary) == ((40, 48, 3), (7, 9), "circular")
            return image, np.ones((1, 3))
        def red(result, sharp):
            return sharp[3, 5, 0] + 10 * sharp[3, 5, 2]
        """);
    String config = CASE + "channels: rgb\nkernelSize: 7x9\n" + method("") + score("red", "");
    PointRunner.Outcome outcome = Plans.run(folder, config).get(0);
    List<Plane> sharp = Plans.instance(Plans.of(folder, config)).sharp();

    assertThat(outcome.result().message()).isNull();
    assertThat(outcome.result().scores().get(Metric.ISNR)).isCloseTo(0, within(1e-4));
    assertThat(outcome.samples().get().kernel().size()).isEqualTo(new Size(1, 3));
    assertThat(outcome.result().pluginScores().values())
        .hasSize(2)
        .allSatisfy(
            value ->
                assertThat(value)
                    .isCloseTo(sharp.get(0).get(3, 5) + 10 * sharp.get(2).get(3, 5), within(1e-5)));
  }

  @Test
  void aNonBlindFunctionCanInvertItsKernel() throws IOException {
    Files.writeString(folder.resolve("k.csv"), "0,0,0\n0,6,3\n0,1,0");
    write(
        "m.py",
        """
        import numpy as np
        def restore(image, kernel):
            full = np.zeros(image.shape)
            full[:kernel.shape[0], :kernel.shape[1]] = kernel
            full = np.roll(full, [-(side // 2) for side in kernel.shape], (0, 1))
            return np.fft.ifft2(np.fft.fft2(image) / np.fft.fft2(full)).real
        """);
    assertThat(
            Plans.scores(
                    folder,
                    "images: [a.png]\nblurs: {type: file, path: k.csv}\n" + method("blind: false"),
                    Metric.PSNR)
                .get(0))
        .isGreaterThan(100);
  }

  @Test
  void eachFaultFailsOnlyItsOwnPoint() throws Exception {
    write(
        "m.py",
        """
        import os, sys, time
        def inner():
            raise ValueError("no good")
        def restore(image, act):
            if act == "raise": inner()
            if act == "exit": sys.exit(3)
            if act == "crash": print("last words"); os._exit(7)
            if act == "hang": time.sleep(600)
            if act == "ask": input()
            if act == "flood": os.write(1, b"x" * 20_000_000)
            return {"none": None, "turned": image.T, "nan": image * float("nan")}.get(act, image)
        """);
    List<PointResult> results =
        run(
            method(
                "timeLimit: 2, act: [raise, exit, crash, hang, ask, none, turned, nan, flood, well]"));

    assertThat(results.get(0).message())
        .startsWith("m raised ValueError: no good. Traceback")
        .contains("File \"m.py\", line 5, in restore", "line 3, in inner");
    assertThat(results.get(1).message()).contains("SystemExit: 3");
    assertThat(results.get(2).message()).contains("code 7", "last words");
    assertThat(results.get(3).status()).isEqualTo(Status.TIMEOUT);
    assertThat(results.get(4).message()).contains("EOFError");
    assertThat(results.get(5).message()).contains("NoneType, and not an image");
    assertThat(results.get(6).message()).contains("(48, 40)", "(40, 48)");
    assertThat(results.get(7).status()).isEqualTo(Status.DIVERGED);
    assertThat(results.subList(8, 10)).allMatch(PointResult::ok);
    Waiting.until(() -> ProcessHandle.current().children().noneMatch(PythonTest::isWorker));
  }

  @Test
  void aFailedImportOrInterpreterIsNamed() throws IOException {
    write("m.py", "import no_such_module\ndef restore(image): pass");
    assertThat(run(method("")).get(0).message()).contains("ModuleNotFoundError", "no_such_module");
    assertThat(
            run("methods: {name: m, python: 'm.py:restore', interpreter: no-such-python}")
                .get(0)
                .message())
        .contains("cannot start no-such-python");
  }

  @Test
  void importsAndCheckpointsAreHashedAndTravel() throws IOException {
    write(
        "m.py",
        """
        import json, os
        from nets.deep import gain
        def restore(image):
            return image * gain() * json.load(open(os.path.join("weights", "w.json")))
        """);
    write("nets/__init__.py", "");
    write(
        "nets/deep.py",
        "from . import leaf\nimport helper\ndef gain(): return helper.GAIN * leaf.GAIN");
    write("nets/leaf.py", "GAIN = 1");
    write("helper.py", "GAIN = 1");
    write("weights/w.json", "1");
    write("train.py", "");
    String config = CASE + method("");
    Plan plan = Plans.of(folder, config);
    Set<List<String>> keys = new HashSet<>(Set.of(Plans.keys(folder, config)));

    write("train.py", "# not imported");
    assertThat(keys.add(Plans.keys(folder, config))).isFalse();
    for (String file : List.of("helper.py", "nets/leaf.py", "weights/w.json")) {
      write(file, Files.readString(folder.resolve(file)).replace('1', '2'));
      assertThat(keys.add(Plans.keys(folder, config))).as(file).isTrue();
    }
    // An executor that lacks the files as they were planned runs its copy of them.
    assertThat(Plans.run(folder, plan, new HashMap<>()).get(0).result().scores().get(Metric.ISNR))
        .isCloseTo(0, within(1e-4));
  }

  @Test
  void theWorkersCanBeCapped() throws Exception {
    write("m.py", "open('loads.log', 'a').write('x')\ndef restore(image): return image");
    PythonFunction function =
        (PythonFunction)
            Plans.of(folder, CASE + method("workers: 1")).programs().values().iterator().next();
    try (PythonWorkers workers = new PythonWorkers()) {
      PythonWorkers.Lease first = workers.lease(function, List.of(), 1);
      FutureTask<PythonWorkers.Lease> second =
          new FutureTask<>(() -> workers.lease(function, List.of(), 1));
      Thread waiting = new Thread(second);
      waiting.start();
      Waiting.until(() -> waiting.getState() == Thread.State.WAITING || second.isDone());
      first.close();
      assertThat(second.get().worker()).isSameAs(first.worker());
      second.get().close();
    }
    assertThat(folder.resolve("loads.log")).hasContent("x");
  }

  @Test
  void whatCannotWorkIsRefusedBeforeAnythingRuns() throws IOException {
    write("m.py", "def restore(image): pass");
    Map.of(
            "methods: {name: m, python: m.py}", "a file and a function",
            "methods: {name: m, python: 'absent.py:restore'}", "absent.py: no such file",
            "methods: {name: m, python: 'm.py:other'}", "has no function other",
            "methods: tv\nscores: {name: s, python: 'm.py:restore'}", "better: lower",
            "methods: tv\nscores: {name: PSNR, python: 'm.py:restore', better: lower}", "is taken",
            "methods: tv\nscores: {name: 'a b', python: 'm.py:restore', better: lower}", "a letter",
            "methods: tv\nscores: [lpips]", "there is no score 'lpips'",
            "methods: tv\nrankBy: lpips", "must be one of",
            "methods: tv\nscoring: realblur\nchannels: luma", "leave the channels out")
        .forEach(
            (keys, reason) ->
                assertThatThrownBy(() -> Plans.of(folder, CASE + keys))
                    .hasMessageContaining(reason)
                    .hasMessageContaining("line "));
  }

  private static boolean isWorker(ProcessHandle child) {
    return child.info().commandLine().orElse("").contains("bdrcs_worker");
  }

  private static String method(String keys) {
    return "methods: {name: m, python: 'm.py:restore', interpreter: %s, %s}\n"
        .formatted(Python.with("numpy"), keys);
  }

  private static String score(String function, String keys) {
    return "scores: {name: s, python: 'm.py:%s', better: lower, interpreter: %s, %s}\n"
        .formatted(function, Python.with("numpy"), keys);
  }

  private List<PointResult> run(String methods) throws IOException {
    return Plans.run(folder, CASE + methods).stream().map(PointRunner.Outcome::result).toList();
  }

  private void write(String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    Files.writeString(folder.resolve(name), text);
  }
}
