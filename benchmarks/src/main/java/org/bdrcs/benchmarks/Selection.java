package org.bdrcs.benchmarks;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.results.format.ResultFormatType;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.CommandLineOptions;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;

/** Which benchmarks run, and what is added to the options that the user typed. */
record Selection(CommandLineOptions typed, Optional<Path> data, Path results) {
  ResultFormatType format() {
    return typed.getResultFormat().orElse(ResultFormatType.JSON);
  }

  List<RunResult> runTyped() throws RunnerException {
    return run(options());
  }

  /** The transform against JTransforms, the paper's cases, and ten times the pixels. */
  List<RunResult> runSummary() throws RunnerException {
    List<RunResult> all = new ArrayList<>();
    all.addAll(run(options().include("\\.forward$").param("side", "210", "256", "266", "288")));
    all.addAll(
        run(
            options()
                .include("CommandBenchmark|SolveBenchmark|PaperBenchmark|MemoryBenchmark")
                .param("backend", "vector")
                .measurementIterations(1)
                .measurementTime(TimeValue.seconds(5))));
    return all;
  }

  private ChainedOptionsBuilder options() {
    List<String> jvm = new ArrayList<>(typed.getJvmArgsPrepend().orElse(List.of()));
    // A concurrent collector would lend a one-thread benchmark a second core.
    jvm.addAll(List.of("--add-modules=jdk.incubator.vector", "-XX:+UseSerialGC"));
    ChainedOptionsBuilder options =
        new OptionsBuilder()
            .parent(typed)
            .jvmArgsPrepend(jvm.toArray(String[]::new))
            .shouldFailOnError(typed.shouldFailOnError().orElse(true))
            .resultFormat(format())
            .result(results.toString());
    if (typed.getProfilers().stream().noneMatch(profiler -> profiler.getKlass().equals("gc"))) {
      options.addProfiler(GCProfiler.class);
    }
    return data.map(folder -> options.param("data", folder.toString()))
        .orElseGet(() -> options.exclude("PaperBenchmark"));
  }

  private static List<RunResult> run(ChainedOptionsBuilder options) throws RunnerException {
    return List.copyOf(new Runner(options.build()).run());
  }
}
