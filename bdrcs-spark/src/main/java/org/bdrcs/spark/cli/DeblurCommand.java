package org.bdrcs.spark.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bdrcs.Deblurred;
import org.bdrcs.Deblurrer;
import org.bdrcs.base.DivergedException;
import org.bdrcs.base.InvalidInputException;
import org.bdrcs.io.AtomicFiles;
import org.bdrcs.io.ImageFile;
import org.bdrcs.io.KernelFiles;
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
  /** An image, and the subfolder in which it lies if a folder was given. */
  private record Input(Path file, Path subfolder) {}

  /**
   * An input, and the files to write for it: the result, and the kernel of each plane or of none.
   */
  private record Target(Path input, Path output, List<Path> kernels) {}

  @Spec CommandSpec command;

  @Parameters(
      paramLabel = "IN",
      arity = "1..*",
      description = "The blurred images, or folders of them.")
  List<Path> inputs;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "The image to write, for one input: " + FileOptions.FORMATS + ".")
  @Nullable Path output;

  @Option(
      names = "--out-dir",
      paramLabel = "DIR",
      description = "The folder to write to: a.tif gives DIR/a.tif and DIR/a.kernel.csv.")
  @Nullable Path folder;

  @Option(
      names = "--kernel-out",
      paramLabel = "FILE",
      description = "Write the kernel too, for one input: .csv, .mat, .npy or an image.")
  @Nullable Path kernelOutput;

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
    if ((output == null) == (folder == null)) {
      throw new InvalidInputException("say where to write, with either -o FILE or --out-dir DIR");
    }
    if ((output != null || kernelOutput != null)
        && (inputs.size() > 1 || Files.isDirectory(inputs.get(0)))) {
      throw new InvalidInputException(
          "-o and --kernel-out take one input; for several, or a folder, use --out-dir");
    }
    files.checked();
    Notices notices = new Notices(command);
    Deblurrer deblurrer = options.deblurrer(notices);
    if (page != null) {
      AtomicFiles.checkWritable(page);
    }
    DeblurReport report = new DeblurReport(command.commandLine().getOut(), json, page);
    List<Input> images = new ArrayList<>();
    for (Path input : inputs) {
      attempt(input, report, () -> images.addAll(imagesIn(input)));
    }
    List<Target> targets = new ArrayList<>();
    for (Input image : images) {
      attempt(image.file(), report, () -> targets.add(plan(image, deblurrer)));
    }
    Outputs.requireDistinct(
        Stream.concat(images.stream().map(Input::file), options.kernelFile().stream()).toList(),
        Stream.concat(
                Stream.ofNullable(page),
                targets.stream()
                    .flatMap(
                        target ->
                            Stream.concat(Stream.of(target.output()), target.kernels().stream())))
            .toList());
    int written = 0;
    for (Target target : targets) {
      written +=
          attempt(target.input(), report, () -> run(target, deblurrer, report, notices)) ? 1 : 0;
    }
    if (written > 0) {
      report.writePage();
    }
    return written > 0 && worstCode != ExitCode.OK ? ExitCode.SOFTWARE : worstCode;
  }

  /** One bad file does not stop the others. */
  private boolean attempt(Path input, DeblurReport report, Runnable step) {
    try {
      step.run();
      return true;
    } catch (InvalidInputException | UncheckedIOException | DivergedException failure) {
      worstCode = Math.max(worstCode, Failures.report(failure, err()));
      report.failed(input, String.valueOf(failure.getMessage()));
      return false;
    }
  }

  /** Earlier results are left out, so that a command can be run again. */
  private List<Input> imagesIn(Path input) {
    if (!Files.isDirectory(input)) {
      return List.of(new Input(input, Path.of("")));
    }
    try {
      return ImageFolder.of(input, Stream.ofNullable(folder).toList()).names().stream()
          .map(name -> new Input(input.resolve(name), Path.of(name).resolveSibling("")))
          .toList();
    } catch (IOException unreadable) {
      throw new UncheckedIOException(input + " cannot be listed: " + unreadable, unreadable);
    }
  }

  private Target plan(Input source, Deblurrer deblurrer) {
    Path input = source.file();
    ImageFile file = ImageFile.open(input);
    try {
      file.planes().stream().distinct().forEach(deblurrer::check);
    } catch (InvalidInputException unfit) {
      throw naming(input, unfit);
    }
    Path image = output;
    Path kernel = kernelOutput;
    if (folder != null) {
      String name = file.outputName(input);
      image = folder.resolve(source.subfolder()).resolve(name);
      kernel =
          Objects.requireNonNullElse(
              kernel,
              image.resolveSibling(name.substring(0, name.lastIndexOf('.')) + ".kernel.csv"));
    }
    List<Path> kernels = List.of();
    if (kernel != null) {
      KernelFiles.checkWritable(kernel);
      kernels = numbered(kernel, options.psf == null ? file.planes().size() : 1);
    }
    file.checkWritable(Objects.requireNonNull(image));
    return new Target(input, image, kernels);
  }

  /** k.csv itself for one kernel, and otherwise k.1.csv, k.2.csv and so on. */
  private static List<Path> numbered(Path file, int count) {
    String name = String.valueOf(file.getFileName());
    int dot = name.lastIndexOf('.');
    return count == 1
        ? List.of(file)
        : IntStream.rangeClosed(1, count)
            .mapToObj(
                plane ->
                    file.resolveSibling(name.substring(0, dot) + "." + plane + name.substring(dot)))
            .toList();
  }

  private void run(Target target, Deblurrer deblurrer, DeblurReport report, Notices notices) {
    Path input = target.input();
    ImageFile file = ImageFile.open(input);
    int planes = file.planes().size();
    List<DeblurReport.Entry> entries = new ArrayList<>();
    List<String> remarks;
    try (Progress progress = Progress.start(err(), String.valueOf(input.getFileName()), 100)) {
      remarks =
          files.rewrite(
              input,
              file,
              target.output(),
              (plane, picture, level) -> {
                Deblurred result;
                try {
                  result =
                      deblurrer
                          .withWhiteLevel(level)
                          .withProgress(
                              done -> progress.stepTo((long) (100 * (plane + done) / planes)))
                          .deblur(picture);
                } catch (InvalidInputException unfit) {
                  throw naming(input, unfit);
                }
                entries.add(
                    report.entry(input, target.output(), plane, planes, picture, level, result));
                return result.picture();
              });
    }
    for (int i = 0; i < target.kernels().size(); i++) {
      KernelFiles.write(entries.get(i).kernel(), target.kernels().get(i));
    }
    remarks.forEach(notices::tell);
    entries.forEach(entry -> report.written(entry, notices));
  }

  private static InvalidInputException naming(Path input, InvalidInputException unfit) {
    return new InvalidInputException(input + ": " + unfit.getMessage(), unfit);
  }

  private PrintWriter err() {
    return command.commandLine().getErr();
  }
}
