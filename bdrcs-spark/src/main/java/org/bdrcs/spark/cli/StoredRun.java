package org.bdrcs.spark.cli;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.bdrcs.base.InvalidInputException;
import org.bdrcs.spark.config.Locations;
import org.bdrcs.spark.dataset.Storage;
import org.bdrcs.spark.store.Entry;
import org.bdrcs.spark.store.Run;
import org.bdrcs.spark.store.RunFolder;
import org.bdrcs.spark.sweep.Replay;
import org.bdrcs.spark.sweep.SparkLog;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The arguments of the commands that run a stored run's points again. */
final class StoredRun {
  @Parameters(
      index = "0",
      paramLabel = "RUN",
      description = "A folder that a sweep wrote, or its Hadoop URI.")
  String typed;

  @Option(
      names = "--data",
      paramLabel = "DIR",
      order = 10,
      description = "Where data sets live. Default: as for the run.")
  @Nullable String data;

  @Option(
      names = "--plugin",
      paramLabel = "JAR",
      order = 11,
      description = "A jar that the run had. May be repeated.")
  List<Path> plugins = new ArrayList<>();

  @Option(
      names = "--allow-external",
      order = 12,
      description = "Let the run's config run other programs and Python functions.")
  boolean allowExternal;

  RunFolder folder() {
    return folder(typed, Storage.ofThisProcess());
  }

  Replay.Options options(List<String> only) {
    return new Replay.Options(data, plugins, allowExternal, only);
  }

  /** A plain path stays as it was typed, for messages. */
  static RunFolder folder(String typed, Storage storage) {
    String location = Locations.of(typed);
    if (Locations.isUri(location)) {
      SparkLog.keepOffTheTerminal();
    }
    return new RunFolder(
        Locations.isUri(typed) ? location : Locations.path(typed).toString(), storage);
  }

  static Run read(List<RunFolder> folders) {
    try {
      return Run.read(folders);
    } catch (IOException failure) {
      throw new InvalidInputException(
          folders.stream().map(RunFolder::location).collect(joining(", "))
              + " cannot be read: "
              + RunFolder.reason(failure),
          failure);
    }
  }

  /** One point in a line. */
  static String describe(Entry entry) {
    return entry.point().shortKey()
        + " "
        + entry.point().setting().label()
        + " on "
        + entry.point().testCase().caseName();
  }
}
