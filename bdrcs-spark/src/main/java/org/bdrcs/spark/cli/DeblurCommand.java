package org.bdrcs.spark.cli;

import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.bdrcs.Deblurred;
import org.bdrcs.Deblurrer;
import org.bdrcs.base.DivergedException;
import org.bdrcs.base.InvalidInputException;
import org.bdrcs.blur.KernelMoments;
import org.bdrcs.image.Picture;
import org.bdrcs.io.KernelFiles;
import org.bdrcs.io.PictureFiles;
import org.bdrcs.io.PictureHeader;
import org.bdrcs.method.Verdict;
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
      "The result keeps the size, channels, depth, alpha and colour profile. An image that is",
      "already sharp, or whose blur cannot be told, comes back unchanged, and a line says so."
    },
    footer = {
      "",
      "Examples:",
      "  bdrcs deblur photo.jpg -o sharp.png",
      "  bdrcs deblur holiday/*.jpg --out-dir sharp",
      "  bdrcs deblur scan.tif -o sharp.tif --psf disk:3.5 --method wiener"
    })
final class DeblurCommand implements Callable<Integer> {
  /** An input, the files to write for it, and what their format loses. */
  private record Target(Path input, Path output, Optional<Path> kernel, List<String> losses) {}

  @Spec CommandSpec command;

  @Parameters(paramLabel = "IN", arity = "1..*", description = "The blurred images.")
  List<Path> inputs;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "The image to write, for one input: .png, .tif, .jpg, .bmp, .pgm or .ppm.")
  @Nullable Path output;

  @Option(
      names = "--out-dir",
      paramLabel = "DIR",
      description = "The folder to write to: a.tif gives DIR/a.tif and DIR/a.kernel.csv.")
  @Nullable Path folder;

  @Option(
      names = "--kernel-out",
      paramLabel = "FILE",
      description = "Write the kernel too, for one input: .csv, .mat or an image.")
  @Nullable Path kernelOutput;

  @Mixin DeblurOptions options;

  private int worstCode = ExitCode.OK;

  @Override
  public Integer call() {
    if ((output == null) == (folder == null)) {
      throw new InvalidInputException("say where to write, with either -o FILE or --out-dir DIR");
    }
    if (inputs.size() > 1 && (output != null || kernelOutput != null)) {
      throw new InvalidInputException(
          "-o and --kernel-out take one input; for several, use --out-dir");
    }
    Deblurrer deblurrer = options.deblurrer();
    List<Target> targets = new ArrayList<>();
    for (Path input : inputs) {
      attempt(() -> targets.add(plan(input, deblurrer)));
    }
    Outputs.requireDistinct(
        Stream.concat(inputs.stream(), options.kernelFile().stream()).toList(),
        targets.stream()
            .flatMap(target -> Stream.concat(Stream.of(target.output()), target.kernel().stream()))
            .toList());
    int written = 0;
    for (Target target : targets) {
      written += attempt(() -> run(target, deblurrer)) ? 1 : 0;
    }
    return written > 0 && written < inputs.size() ? ExitCode.SOFTWARE : worstCode;
  }

  /** One bad file does not stop the others. */
  private boolean attempt(Runnable step) {
    try {
      step.run();
      return true;
    } catch (InvalidInputException | UncheckedIOException | DivergedException failure) {
      worstCode = Math.max(worstCode, Failures.report(failure, err()));
      return false;
    }
  }

  private Target plan(Path input, Deblurrer deblurrer) {
    PictureHeader header = PictureFiles.header(input);
    try {
      deblurrer.check(header);
    } catch (InvalidInputException unfit) {
      throw naming(input, unfit);
    }
    Path image = output;
    Optional<Path> kernel = Optional.ofNullable(kernelOutput);
    if (folder != null) {
      String name = PictureFiles.outputName(input, header);
      Path beside = folder.resolve(name.substring(0, name.lastIndexOf('.')) + ".kernel.csv");
      image = folder.resolve(name);
      kernel = Optional.of(kernel.orElse(beside));
    }
    kernel.ifPresent(KernelFiles::checkWritable);
    return new Target(
        input, Objects.requireNonNull(image), kernel, PictureFiles.checkWritable(image, header));
  }

  private void run(Target target, Deblurrer deblurrer) {
    Deblurred result = deblur(target.input(), deblurrer);
    PictureFiles.write(result.picture(), target.output());
    target.kernel().ifPresent(file -> KernelFiles.write(result.kernel(), file));
    target.losses().forEach(loss -> err().println("bdrcs: warning: " + loss));
    String name = Failures.oneLine(target.input().toString());
    if (result.verdict() != Verdict.RESTORED) {
      err().println("bdrcs: warning: " + name + ": " + result.verdict().description());
    }
    KernelMoments moments = KernelMoments.of(result.kernel());
    command
        .commandLine()
        .getOut()
        .printf(
            Locale.ROOT,
            "%s: kernel %s, length %.1f, angle %d, noise %.4f, %s%n",
            name,
            result.kernel().size(),
            moments.length(),
            Math.round(moments.degrees()) % 180,
            result.noise(),
            result.verdict().name().toLowerCase(Locale.ROOT).replace('_', ' '));
  }

  /** A method of its own, so that the input can be collected before the result is written. */
  private Deblurred deblur(Path input, Deblurrer deblurrer) {
    Picture picture = PictureFiles.read(input);
    try (Progress progress = Progress.start(err(), String.valueOf(input.getFileName()), 100)) {
      return deblurrer.withProgress(done -> progress.stepTo((long) (100 * done))).deblur(picture);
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
