package org.bdrcs.spark.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.bdrcs.base.InvalidInputException;
import org.bdrcs.base.Memory;
import org.bdrcs.blur.Blur;
import org.bdrcs.blur.Kernel;
import org.bdrcs.image.Boundary;
import org.bdrcs.image.Opacity;
import org.bdrcs.image.Picture;
import org.bdrcs.io.ImageFile;
import org.bdrcs.io.PictureHeader;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "blur",
    sortOptions = false,
    header = "Blur an image with a known kernel, and add noise.",
    description = "The result keeps the size, channels, depth, alpha and metadata.",
    footer = {
      "",
      "Example:",
      "  bdrcs blur sharp.png -o blurred.png --psf motion:15,30 --noise 0.01"
    })
final class BlurCommand implements Runnable {
  /** One channel's padded copies, spectra and result, in doubles. */
  private static final int WORK_BYTES_PER_PIXEL = 56;

  @Spec CommandSpec command;

  @Parameters(paramLabel = "IN", description = "The sharp image.")
  Path input;

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "FILE",
      description = "The image to write: " + FileOptions.FORMATS + ".")
  Path output;

  @Option(names = "--psf", required = true, paramLabel = "SPEC", description = PsfSpec.HELP)
  PsfSpec psf;

  @Mixin PsfOptions psfOptions;

  @Option(
      names = "--noise",
      paramLabel = "SIGMA",
      description = "Standard deviation of Gaussian noise, where white is 1. Default: 0.")
  double noise;

  @Option(
      names = "--boundary",
      paramLabel = "open|circular",
      description = "Beyond the border the image is mirrored (open, the default) or repeats.")
  Boundary boundary = Boundary.OPEN;

  @Option(names = "--seed", paramLabel = "N", description = "The noise's seed. Default: 1.")
  long seed = 1;

  @Mixin FileOptions files;

  @Override
  public void run() {
    if (noise < 0) {
      throw new InvalidInputException("--noise must be zero or more, not " + noise);
    }
    Outputs.requireDistinct(
        Stream.concat(Stream.of(input), psf.file().stream()).toList(), List.of(output));
    files.checked();
    Notices notices = new Notices(command);
    ImageFile file = files.axes.open(input);
    Kernel kernel = psfOptions.read(psf, notices::note).apply(file.grid());
    file.checkWritable(output);
    file.planes().stream().distinct().forEach(header -> requireRoom(header, kernel));
    files.axes.tell(List.of(file), notices);
    SplittableRandom seeds = new SplittableRandom(seed);
    files
        .rewrite(
            input,
            file,
            output,
            UnaryOperator.identity(),
            (plane, sharp, level) ->
                blurred(sharp, kernel, noise * level.value() / sharp.type().unit(), seeds))
        .forEach(notices::tell);
  }

  private void requireRoom(PictureHeader header, Kernel kernel) {
    try {
      Blur.requireFit(kernel.size(), header.size());
    } catch (InvalidInputException tooLarge) {
      throw new InvalidInputException(input + ": " + tooLarge.getMessage(), tooLarge);
    }
    long padding = kernel.size().longerSide();
    long padded = (header.size().rows() + padding) * (header.size().cols() + padding);
    Memory.require(
        2 * header.heapBytes() + WORK_BYTES_PER_PIXEL * padded * (header.hasAlpha() ? 3 : 2) / 2,
        input + ": blurring " + header.size() + " pixels");
  }

  private Picture blurred(Picture sharp, Kernel kernel, double sigma, SplittableRandom seeds) {
    return Opacity.blurred(
        sharp,
        plane -> Blur.apply(plane, kernel, boundary),
        plane -> Blur.withNoise(plane, sigma, seeds.nextLong()));
  }
}
