package org.bdrcs.benchmarks;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.bdrcs.base.InvalidInputException;
import org.bdrcs.benchmarks.confidence.ConfidenceStudy;
import org.bdrcs.io.AtomicFiles;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.results.format.ResultFormatFactory;
import org.openjdk.jmh.runner.NoBenchmarksException;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.CommandLineOptionException;
import org.openjdk.jmh.runner.options.CommandLineOptions;

/** The main class behind {@code bdrcs bench}. */
public final class Bench {
  private static final String USAGE =
      """
      Usage: bdrcs bench [PATTERN...] [--data DIR] [JMH options]
             bdrcs bench summary [--data DIR] [JMH options]
             bdrcs bench findings|confidence --data DIR
             bdrcs bench filters SIDE PICTURE...

        PATTERN     run the benchmarks that match; -l lists them (default: all, which is slow)
        summary     the headline figures of docs/performance.md, in about four minutes
        findings    the table of reports/findings, which are scores and not times
        confidence  fit and check the model of docs/confidence.md on the images in DIR/scenes
        filters     print a filter bank for bdrcs-alt, learned from sharp pictures; its filters
                    are SIDE pixels wide, from 2 to 8
        --data DIR  a folder with paper/ (bdrcs datasets fetch paper --data DIR); adds its cases

      Results go to reports/runs/bench/results.json, or to -rff FILE, with a table beside them.
      """;

  private static final String DEFAULT_RESULTS = "reports/runs/bench/results.json";

  private static final String CONFIDENCE_RESULTS = "reports/runs/confidence";

  private Bench() {}

  public static void main(String[] args) throws IOException {
    try {
      run(new ArrayList<>(List.of(args)));
    } catch (NoBenchmarksException e) {
      exit(2, "no benchmark matches; -l lists them, and Paper needs --data DIR");
    } catch (InvalidInputException | CommandLineOptionException e) {
      exit(2, e.getMessage());
    } catch (RunnerException | UncheckedIOException e) {
      exit(1, e.getMessage());
    }
  }

  private static void run(List<String> args)
      throws IOException, CommandLineOptionException, RunnerException {
    Optional<Path> data = takeData(args);
    if (args.remove("findings")) {
      Path folder = data.orElseThrow(() -> new InvalidInputException("findings needs --data DIR"));
      Findings.print(PaperCase.all(folder), System.out);
      return;
    }
    if (args.remove("confidence")) {
      Path folder =
          data.orElseThrow(() -> new InvalidInputException("confidence needs --data DIR"));
      System.out.print(ConfidenceStudy.run(folder.resolve("scenes"), Path.of(CONFIDENCE_RESULTS)));
      System.err.println("Wrote " + CONFIDENCE_RESULTS);
      return;
    }
    if (args.remove("filters")) {
      if (args.size() < 2 || !args.get(0).matches("[2-8]")) {
        throw new InvalidInputException(
            "filters needs a side from 2 to 8, and then sharp pictures");
      }
      List<Path> pictures = args.stream().skip(1).map(Path::of).toList();
      System.out.print(FilterLearning.run(pictures, Integer.parseInt(args.get(0))));
      return;
    }
    boolean summary = args.remove("summary");
    String[] jmhArgs = args.toArray(String[]::new);
    CommandLineOptions typed = new CommandLineOptions(jmhArgs);
    if (typed.shouldHelp()) {
      System.out.println(USAGE);
    }
    if (typed.shouldHelp()
        || typed.shouldList()
        || typed.shouldListWithParams()
        || typed.shouldListProfilers()
        || typed.shouldListResultFormats()) {
      org.openjdk.jmh.Main.main(jmhArgs);
      return;
    }
    data.ifPresent(PaperCase::all); // A missing image fails now, not after minutes.
    Path file = Path.of(typed.getResult().orElse(DEFAULT_RESULTS)).toAbsolutePath();
    Files.createDirectories(file.getParent());
    Selection selection = new Selection(typed, data, file);
    List<RunResult> results = summary ? selection.runSummary() : selection.runTyped();
    ResultFormatFactory.getInstance(selection.format(), file.toString()).writeOut(results);
    String table = Table.of(results.stream().map(Score::of).toList());
    Path tableFile =
        file.resolveSibling(file.getFileName().toString().replaceAll("\\.\\w+$", "") + ".md");
    AtomicFiles.write(tableFile, table);
    System.out.print("\n" + table);
    System.err.println("Wrote " + file + " and " + tableFile.getFileName());
  }

  private static Optional<Path> takeData(List<String> args) {
    int at = args.indexOf("--data");
    if (at < 0) {
      return Optional.empty();
    }
    args.remove(at);
    if (at == args.size()) {
      throw new InvalidInputException("--data needs a folder");
    }
    return Optional.of(Path.of(args.remove(at)).toAbsolutePath());
  }

  private static void exit(int code, @Nullable String message) {
    System.err.println("bdrcs: " + message);
    System.exit(code);
  }
}
