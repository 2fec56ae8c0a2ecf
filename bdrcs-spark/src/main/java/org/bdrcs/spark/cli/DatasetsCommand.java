package org.bdrcs.spark.cli;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.PrintWriter;
import java.net.UnknownHostException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.bdrcs.base.InvalidInputException;
import org.bdrcs.spark.config.Locations;
import org.bdrcs.spark.dataset.Download;
import org.bdrcs.spark.dataset.GyroLogs;
import org.bdrcs.spark.dataset.Manifest;
import org.bdrcs.spark.dataset.Proxies;
import org.bdrcs.spark.dataset.Storage;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.Spec;

@Command(
    name = "datasets",
    header = "List or fetch the data sets that a config can name as dataset:NAME.",
    synopsisSubcommandLabel = "(list | fetch NAME)")
final class DatasetsCommand {
  static final String DATA_HELP =
      "Where fetched data sets live. Default: bdrcs in the user's cache, ~/.cache.";

  @Spec CommandSpec spec;

  @Option(names = "--data", paramLabel = "DIR", scope = ScopeType.INHERIT, description = DATA_HELP)
  @Nullable String data;

  @Command(name = "list", description = "Show each data set, and how many of its files are here.")
  int list() {
    PrintWriter out = spec.commandLine().getOut();
    String folder = dataFolder();
    Storage storage = Storage.ofThisProcess();
    for (String name : Manifest.NAMES) {
      Manifest set = Manifest.of(name);
      List<Manifest.PinnedFile> files = set.needed(name);
      long present =
          files.stream().filter(file -> file.locate(folder, storage).isPresent()).count();
      out.printf(
          Locale.ROOT,
          "%-12s %2d of %2d files  %s%n",
          name,
          present,
          files.size(),
          set.description());
      out.printf(Locale.ROOT, "%29s%s%n", "", set.credit());
    }
    out.println("Fetched sets live in " + folder);
    return ExitCode.OK;
  }

  @Command(name = "fetch", description = "Download a data set, and check each file's SHA-256.")
  int fetch(
      @Parameters(
              paramLabel = "NAME",
              description =
                  "paper, levin, kohler, lai or trajectories; or some of one, such as lai/tuning.")
          String name,
      @Option(
              names = "--from",
              paramLabel = "URL",
              description = "A mirror of the set's web folder, in place of the pinned address.")
          @Nullable String mirror) {
    PrintWriter out = spec.commandLine().getOut();
    PrintWriter err = spec.commandLine().getErr();
    Manifest set = Manifest.of(name);
    if (set.address() == null) {
      out.println(set.name() + " comes with bdrcs; there is nothing to fetch");
      return ExitCode.OK;
    }
    if (mirror != null && !mirror.matches("https?://[-\\w.~:/@%+=\\[\\]]+")) {
      throw new InvalidInputException(
          "--from must be an http or https address, not '" + mirror + "'");
    }
    Path root = Locations.path(dataFolder());
    List<Manifest.PinnedFile> needed = set.needed(name);
    List<Manifest.PinnedFile> files =
        needed.stream().flatMap(file -> file.published().stream()).toList();
    Proxies proxies = new Proxies(System.getenv());
    int fetched = 0;
    try (Progress progress = Progress.start(err, set.name(), files.size())) {
      for (Manifest.PinnedFile file : files) {
        String address = Objects.requireNonNullElse(mirror, file.set().address());
        Path folder = root.resolve(file.set().name());
        try {
          fetched += Download.fetch(file.member(), address, folder, proxies) ? 1 : 0;
        } catch (IOException failure) {
          progress.println(
              "bdrcs: cannot fetch "
                  + Locations.child(address, file.member().nameAtAddress())
                  + ": "
                  + reason(failure));
          progress.println(
              byHand(
                  files.stream()
                      .filter(other -> other.set().equals(file.set()))
                      .map(other -> other.member().nameAtAddress())
                      .sorted()
                      .toList(),
                  address,
                  folder));
          return ExitCode.SOFTWARE;
        }
        progress.step();
      }
    }
    needed.forEach(file -> GyroLogs.convert(file, root));
    out.println(
        files.size()
            + " files checked, "
            + fetched
            + " downloaded, in "
            + root.resolve(set.name()));
    out.println("Credit: " + set.credit() + ". Do not redistribute them.");
    return ExitCode.OK;
  }

  private String dataFolder() {
    String folder = Manifest.dataFolder(data);
    if (Locations.isUri(folder)) {
      throw new InvalidInputException(
          "--data must be a local folder here; fetch, then copy it to " + folder);
    }
    return folder;
  }

  private static String reason(IOException failure) {
    if (failure instanceof UnknownHostException) {
      return "the host is unknown";
    }
    return failure instanceof FileNotFoundException
        ? "it is not there"
        : Failures.oneLine(String.valueOf(failure.getMessage()));
  }

  private static String byHand(List<String> names, String address, Path folder) {
    return "bdrcs: by hand, put %s to %s from %s into %s; this command then checks them"
        .formatted(names.get(0), names.get(names.size() - 1), address, folder);
  }
}
