package org.bdrcs.spark.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.bdrcs.image.Picture;
import org.bdrcs.image.SampleRange;
import org.bdrcs.image.SampleType;
import org.bdrcs.image.WhiteLevel;
import org.bdrcs.io.ImageFile;
import org.bdrcs.io.WriteOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options of the commands that rewrite an image file, which say how to read and write it. */
final class FileOptions {
  static final String FORMATS = ".png, .tif, .jpg, .fits, .npy, .bmp, .pgm or .ppm";

  /** Makes a plane's replacement. */
  @FunctionalInterface
  interface Change {
    Picture apply(int plane, Picture picture, WhiteLevel level);
  }

  @Option(
      names = "--white",
      paramLabel = "N",
      description = "The file's value for white, such as 4095 for 12 bits. Default: found.")
  @Nullable Double white;

  @Mixin AxesOption axes;

  @Option(names = "--quality", paramLabel = "1..100", description = "Of a JPEG. Default: 95.")
  int quality = WriteOptions.DEFAULT.quality();

  @Option(
      names = "--strip-metadata",
      description = "Leave out EXIF, XMP, resolution, gamma, calibration and FITS headers.")
  boolean strip;

  /** Also refuses values that are out of range. */
  WriteOptions checked() {
    return new WriteOptions(quality, !strip, white);
  }

  /**
   * Writes the changed planes. All of one type share a white level, so that they are treated alike.
   *
   * @param counted what of a plane decides the level
   * @return lines for {@link Notices#tell}, which would break into a progress bar if they were told
   *     at once
   */
  List<String> rewrite(
      Path input, ImageFile file, Path output, UnaryOperator<Picture> counted, Change change) {
    List<String> remarks = new ArrayList<>();
    Function<Picture, SampleRange> ranges =
        file.ranges(plane -> plane.type() == SampleType.UINT8 ? plane : counted.apply(plane));
    if (file.planes().size() > 1) {
      remarks.add(
          "note: "
              + input
              + ": its "
              + file.planes().size()
              + " planes are treated one by one, in two dimensions");
    }
    ImageFile.Change levelled =
        (plane, picture) -> {
          WhiteLevel level = WhiteLevel.guess(ranges.apply(picture), white);
          boolean signed = level.black() <= -level.value();
          if (white == null && (signed || !level.isFullScale())) {
            String range = signed ? level.inWords() : level.toString();
            remarks.add("note: " + input + ": white is taken to be " + range + "; see --white");
          }
          return change.apply(plane, picture, level);
        };
    file.rewrite(output, checked(), levelled).forEach(loss -> remarks.add("warning: " + loss));
    return remarks;
  }
}
