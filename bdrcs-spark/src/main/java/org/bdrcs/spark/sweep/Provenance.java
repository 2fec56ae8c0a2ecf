package org.bdrcs.spark.sweep;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.bdrcs.base.Memory;
import org.bdrcs.spark.config.GridConfig;
import org.bdrcs.spark.config.Locations;
import org.bdrcs.spark.config.Origin;
import org.bdrcs.spark.dataset.HashedFile;
import org.bdrcs.spark.dataset.Manifest;
import org.bdrcs.spark.grid.Plan;
import org.bdrcs.spark.point.Platform;
import org.bdrcs.spark.point.PointResult;
import org.bdrcs.spark.store.Entry;
import org.bdrcs.spark.store.RunInfo;

/** Gathers {@code run.json}. A sweep that computes nothing keeps what the one before it noted. */
final class Provenance {
  private final Plan plan;
  private final SweepOptions options;
  private final Map<String, Object> config;
  private final String started;
  private final Map<String, String> versions = new LinkedHashMap<>();
  private final Map<String, String> hardware = new LinkedHashMap<>();

  Provenance(Plan plan, SweepOptions options, String out, Optional<RunInfo> previous) {
    this.options = options;
    config = new LinkedHashMap<>(plan.config().resolved());
    if (options.data() != null) {
      config.put("data", Locations.of(options.data()));
    }
    config.put(Origin.KEY, new Origin(out, localInput(plan).orElse(null)).fields());
    this.plan = plan;

    this.started = previous.map(RunInfo::started).orElse(now());
    previous.ifPresent(
        info -> {
          versions.putAll(info.versions());
          hardware.putAll(info.hardware());
        });
  }

  void noteThisMachine(Master master, String sparkVersion) {
    versions.keySet().removeAll(List.of("commit", "tree"));
    versions.putAll(options.versions());
    versions.put("java", Runtime.version() + " (" + System.getProperty("java.vm.vendor") + ")");
    versions.put("spark", sparkVersion);
    hardware.put("system", System.getProperty("os.name") + " " + System.getProperty("os.arch"));
    processor().ifPresent(name -> hardware.put("processor", name));
    hardware.put("cores", String.valueOf(Runtime.getRuntime().availableProcessors()));
    hardware.put("heap", Memory.inWords(Runtime.getRuntime().maxMemory()));
    hardware.put("master", master.url());
  }

  void noteExecutors(int cores) {
    hardware.put("executorCores", String.valueOf(cores));
  }

  RunInfo info(List<Entry> entries, boolean ended) {
    Map<String, RunInfo.Grid> grids = new LinkedHashMap<>();
    for (GridConfig grid : plan.config().grids()) {
      grids.merge(
          grid.name(),
          new RunInfo.Grid(grid.name(), grid.title()),
          (first, later) -> first.title() == null ? later : first);
    }
    return new RunInfo(
        RunInfo.FORMAT,
        plan.config().name(),
        plan.config().title(),
        options.command(),
        config,
        List.copyOf(grids.values()),
        plan.crossValidate(),
        plan.reporting(),
        versions,
        entries.stream()
            .map(Entry::result)
            .filter(Objects::nonNull)
            .map(PointResult::platform)
            .filter(Objects::nonNull)
            .distinct()
            .map(Platform::fft)
            .distinct()
            .sorted()
            .toList(),
        hardware,
        plan.inputs(),
        plan.defaults(),
        started,
        ended ? now() : null);
  }

  /** A file that the config names by its path, and so none of a data set. */
  private Optional<String> localInput(Plan planned) {
    String data = Manifest.dataFolder(planned.config().dataOr(options.data()));
    return Stream.concat(
            planned.data().files().stream()
                .map(HashedFile::location)
                .filter(file -> !file.startsWith(data + "/")),
            planned.programs().values().stream()
                .flatMap(
                    program ->
                        program.files().hashes().keySet().stream()
                            .map(file -> Locations.resolve(program.files().directory(), file))))
        .filter(file -> !Locations.isUri(file) && !Locations.isDataset(file))
        .findFirst();
  }

  private static String now() {
    return Instant.now().truncatedTo(ChronoUnit.SECONDS).toString();
  }

  private static Optional<String> processor() {
    try (Stream<String> lines = Files.lines(Path.of("/proc/cpuinfo"))) {
      return lines
          .filter(line -> line.startsWith("model name"))
          .map(line -> line.substring(line.indexOf(':') + 1).strip())
          .findFirst();
    } catch (IOException notLinux) {
      return Optional.ofNullable(System.getenv("PROCESSOR_IDENTIFIER"));
    }
  }
}
