package org.bdrcs.spark.cli;

import static java.util.stream.Collectors.groupingBy;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bdrcs.Deblurred;
import org.bdrcs.Deblurrer;
import org.bdrcs.base.DivergedException;
import org.bdrcs.base.InvalidInputException;
import org.bdrcs.image.PixelGrid;
import org.bdrcs.io.AtomicFiles;
import org.bdrcs.io.ImageFile;
import org.bdrcs.io.KernelFiles;
import org.bdrcs.spark.cli.Destination.Input;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "deblur",
    sortOptions = false,
    header = "Sharpen shaken or defocused photographs.",
    description = {
      "The result keeps the size, channels, depth, alpha and metadata. A stack is restored",
      "plane by plane, in two dimensions. An image that is already sharp, or whose blur cannot",
      "be told, comes back unchanged, and a line says so."
    },
    footer = {
      "",
      "Examples:",
      "  bdrcs deblur photo.jpg -o sharp.png",
      "  bdrcs deblur holiday --out-dir sharp --page sharp/index.html",
      "  bdrcs deblur scan.tif -o sharp.tif --psf disk:3.5 --method wiener"
    })
final class DeblurCommand implements Callable<Integer> {
  @Spec CommandSpec command;

  @Parameters(
      paramLabel = "IN",
      arity = "1..*",
      description = "The blurred images, or folders of them.")
  List<Path> inputs;

  @Mixin Destination destination;

  @Option(
      names = "--page",
      paramLabel = "FILE",
      description = "Write an HTML page that shows each image before and after, with its kernel.")
  @Nullable Path page;

  @Option(names = "--json", description = "Print one JSON object a line, for each image.")
  boolean json;

  @Mixin DeblurOptions options;

  @Mixin FileOptions files;

  private int worstCode = ExitCode.OK;

  @Override
  public Integer call() {
    destination.check(inputs);
    files.checked();
    Notices notices = new Notices(command);
    Function<PixelGrid, Deblurrer> deblurrers = options.deblurrers(notices);
    if (page != null) {
      AtomicFiles.checkWritable(page);
    }
    DeblurReport report =
        new DeblurReport(command.commandLine().getOut(), json, page, options.psf != null);
    List<Input> images = new ArrayList<>();
    for (Path input : inputs) {
      attempt(input, report, () -> images.addAll(imagesIn(input, report, notices)));
    }
    Outputs outputs =
        new Outputs(
            Stream.concat(images.stream().map(Input::file), options.files().stream()).toList());
    outputs.claim(Stream.ofNullable(page).toList());
    Map<Path, Long> stems = images.stream().collect(groupingBy(Input::stem, Collectors.counting()));
    List<Target> targets = new ArrayList<>();
    for (Input image : images) {
      boolean sharesStem = stems.getOrDefault(image.stem(), 0L) > 1;
      attempt(
          image.file(), report, () -> targets.add(plan(image, sharesStem, deblurrers, outputs)));
    }
    int written = runAll(targets, deblurrers, report, notices);
    return written > 0 && worstCode != ExitCode.OK ? ExitCode.SOFTWARE : worstCode;
  }

  /** Returns the number of files that are done. The page shows them even after Ctrl-C. */
  private int runAll(
      List<Target> targets,
      Function<PixelGrid, Deblurrer> deblurrers,
      DeblurReport report,
      Notices notices) {
    AtomicInteger done = new AtomicInteger();
    Thread interrupted =
        new Thread(
            () -> {
              synchronized (report) {
                if (done.get() > 0) {
                  report.writePage();
                  err()
                      .println(
                          "bdrcs: interrupted after "
                              + done
                              + " of "
                              + targets.size()
                              + " images; --resume skips those");
                }
              }
            });
    Runtime.getRuntime().addShutdownHook(interrupted);
    try {
      for (Target target : targets) {
        attempt(
            target.input(),
            report,
            () -> {
              if (destination.resume && target.isFinished()) {
                report.skipped(
                    target.input(),
                    target.file().get(),
                    target.output(),
                    () -> files.axes.open(target.output()),
                    target.kernels().get(0));
                done.incrementAndGet();
              } else {
                run(target, deblurrers, report, notices, done);
              }
            });
      }
      if (done.get() > 0) {
        report.writePage();
      }
    } finally {
      forget(interrupted);
    }
    return done.get();
  }

  private static void forget(Thread hook) {
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException shuttingDown) {
      // The hook is running already.
    }
  }

  /** One bad file does not stop the others. */
  private void attempt(Path input, DeblurReport report, Runnable step) {
    try {
      step.run();
    } catch (InvalidInputException
        | InvalidPathException
        | UncheckedIOException
        | DivergedException
        | OutOfMemoryError failure) {
      fail(input, failure, report);
    }
  }

  private void fail(Path input, Throwable failure, DeblurReport report) {
    worstCode = Math.max(worstCode, Failures.report(failure, err()));
    report.failed(input, String.valueOf(failure.getMessage()));
  }

  /** Earlier results are left out, so that a command can be run again. */
  private List<Input> imagesIn(Path input, DeblurReport report, Notices notices) {
    if (!Files.isDirectory(input)) {
      return List.of(new Input(input, Path.of("")));
    }
    try {
      ImageFolder found = ImageFolder.of(input, Stream.ofNullable(destination.folder).toList());
      found.loops().forEach(notices::warn);
      found.unusable().forEach((file, failure) -> fail(file, failure, report));
      return found.names().stream()
          .map(name -> new Input(input.resolve(name), Path.of(name).resolveSibling("")))
          .toList();
    } catch (IOException unreadable) {
      throw new UncheckedIOException(input + " cannot be listed: " + unreadable, unreadable);
    }
  }

  /** Checks all that can be known about an image before any is deblurred. */
  private Target plan(
      Input source,
      boolean sharesStem,
      Function<PixelGrid, Deblurrer> deblurrers,
      Outputs outputs) {
    Path input = source.file();
    ImageFile file = files.axes.open(input);
    try {
      file.planes().stream().distinct().forEach(deblurrers.apply(file.grid())::check);
    } catch (InvalidInputException unfit) {
      throw naming(input, unfit);
    }
    Destination.Names names = destination.namesFor(source, file, sharesStem);
    file.checkWritable(names.image());
    // A pipe can be read only once, and a folder of files must not be held in memory.
    Target target =
        new Target(
            input,
            Files.isRegularFile(input) ? () -> files.axes.open(input) : () -> file,
            names.image(),
            List.of());
    if (names.kernel() != null) {
      target = target.withKernels(names.kernel(), options.psf == null ? file.planes().size() : 1);
    }
    outputs.claim(target.written());
    destination.protectOriginal(target);
    return target;
  }

  private void run(
      Target target,
      Function<PixelGrid, Deblurrer> deblurrers,
      DeblurReport report,
      Notices notices,
      AtomicInteger finished) {
    Path input = target.input();
    ImageFile file = target.file().get();
    Deblurrer deblurrer = deblurrers.apply(file.grid());
    files.axes.tell(List.of(file), notices);
    int planes = file.planes().size();
    List<DeblurReport.Entry> entries = new ArrayList<>();
    List<String> remarks;
    try (Progress progress = Progress.start(err(), String.valueOf(input.getFileName()), 100)) {
      remarks =
          files.rewrite(
              input,
              file,
              target.output(),
              picture -> naming(input, () -> deblurrer.observed(picture)),
              (plane, picture, level) -> {
                Deblurrer levelled =
                    deblurrer
                        .withWhiteLevel(level)
                        .withProgress(
                            done -> progress.stepTo((long) (100 * (plane + done) / planes)));
                Deblurred result = naming(input, () -> levelled.deblur(picture));
                entries.add(
                    report.entry(input, target.output(), plane, planes, picture, level, result));
                return result.picture();
              });
    }
    // An interrupt waits here, so that a result is not left without its kernels.
    synchronized (report) {
      for (int i = 0; i < target.kernels().size(); i++) {
        KernelFiles.write(entries.get(i).kernel(), target.kernels().get(i));
      }
      remarks.forEach(notices::tell);
      entries.forEach(entry -> report.written(entry, notices));
      finished.incrementAndGet();
    }
  }

  private static <T> T naming(Path input, Supplier<T> step) {
    try {
      return step.get();
    } catch (InvalidInputException unfit) {
      throw naming(input, unfit);
    }
  }

  private static InvalidInputException naming(Path input, InvalidInputException unfit) {
    return new InvalidInputException(input + ": " + unfit.getMessage(), unfit);
  }

  private PrintWriter err() {
    return command.commandLine().getErr();
  }
}
