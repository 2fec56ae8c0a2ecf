package org.bdrcs.spark.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.bdrcs.base.InvalidInputException;
import org.bdrcs.base.Memory;
import org.bdrcs.blur.Blur;
import org.bdrcs.blur.CameraPath;
import org.bdrcs.blur.Kernel;
import org.bdrcs.blur.PathBlur;
import org.bdrcs.image.Boundary;
import org.bdrcs.image.Opacity;
import org.bdrcs.image.Picture;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Size;
import org.bdrcs.io.ImageFile;
import org.bdrcs.io.PictureHeader;
import org.bdrcs.spark.config.BlurSpec;
import org.bdrcs.spark.config.Numbers;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "blur",
    sortOptions = false,
    header = "Blur an image with a known kernel or camera path, and add noise.",
    description = "The result keeps the size, channels, depth, alpha and metadata.",
    footer = {
      "",
      "Examples:",
      "  bdrcs blur sharp.png -o blurred.png --psf motion:15,30 --noise 0.01",
      "  bdrcs blur sharp.png -o turned.png --psf trajectory:1.5,7"
    })
final class BlurCommand implements Runnable {
  /** One channel's padded copies, spectra and result, in doubles. */
  private static final int WORK_BYTES_PER_PIXEL = 56;

  /** A blur, and the size of its largest kernel in an image of a given size. */
  private record Optics(UnaryOperator<Plane> blur, UnaryOperator<Size> kernelSize) {}

  @Spec CommandSpec command;

  @Parameters(paramLabel = "IN", description = "The sharp image.")
  Path input;

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "FILE",
      description = "The image to write: " + FileOptions.FORMATS + ".")
  Path output;

  @Option(
      names = "--psf",
      required = true,
      paramLabel = "SPEC",
      description =
          PsfSpec.HELP
              + " A turning camera is trajectory:DEGREES,SEED, or trajectory:FILE with a CSV"
              + " of seconds, pitch, yaw and roll in degrees.")
  PsfSpec psf;

  @Mixin PsfOptions psfOptions;

  @Option(
      names = "--focal",
      paramLabel = "RATIO",
      description = "For a trajectory, the focal length over the image's longer side. Default: 1.")
  @Nullable Double focal;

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
    Optics optics = psf.cameraPath().map(this::turning).orElseGet(() -> uniform(file, notices));
    file.checkWritable(output);
    file.planes().stream().distinct().forEach(header -> requireRoom(header, optics));
    files.axes.tell(List.of(file), notices);
    SplittableRandom seeds = new SplittableRandom(seed);
    files
        .rewrite(
            input,
            file,
            output,
            UnaryOperator.identity(),
            (plane, sharp, level) ->
                blurred(sharp, optics, noise * level.value() / sharp.type().unit(), seeds))
        .forEach(notices::tell);
  }

  private Optics uniform(ImageFile file, Notices notices) {
    if (focal != null) {
      throw new InvalidInputException("--focal describes a trajectory; give one, or leave it out");
    }
    Kernel kernel = psfOptions.read(psf, notices::note).apply(file.grid());
    return new Optics(plane -> Blur.apply(plane, kernel, boundary), image -> kernel.size());
  }

  private Optics turning(CameraPath typed) {
    psfOptions.requireUnused();
    PathBlur.requireOpen(boundary);
    if (focal != null && (focal < BlurSpec.LEAST_FOCAL || focal > BlurSpec.MOST_FOCAL)) {
      throw new InvalidInputException(
          "--focal is the focal length over the image's longer side, from %s to %s, not %s"
              .formatted(
                  Numbers.plain(BlurSpec.LEAST_FOCAL),
                  Numbers.plain(BlurSpec.MOST_FOCAL),
                  Numbers.plain(focal)));
    }
    CameraPath path = focal == null ? typed : typed.withFocal(focal);
    return new Optics(
        plane -> PathBlur.apply(plane, path), image -> PathBlur.largestKernel(image, path));
  }

  private void requireRoom(PictureHeader header, Optics optics) {
    Size kernel;
    try {
      kernel = optics.kernelSize().apply(header.size());
      Blur.requireFit(kernel, header.size());
    } catch (InvalidInputException tooLarge) {
      throw new InvalidInputException(input + ": " + tooLarge.getMessage(), tooLarge);
    }
    long padding = kernel.longerSide();
    long padded = (header.size().rows() + padding) * (header.size().cols() + padding);
    Memory.require(
        2 * header.heapBytes() + WORK_BYTES_PER_PIXEL * padded * (header.hasAlpha() ? 3 : 2) / 2,
        input + ": blurring " + header.size() + " pixels");
  }

  private Picture blurred(Picture sharp, Optics optics, double sigma, SplittableRandom seeds) {
    return Opacity.blurred(
        sharp, optics.blur(), plane -> Blur.withNoise(plane, sigma, seeds.nextLong()));
  }
}
