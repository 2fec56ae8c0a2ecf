package org.bdrcs.io;

import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.bdrcs.base.Internal;
import org.bdrcs.base.InvalidInputException;
import org.bdrcs.base.Memory;
import org.bdrcs.blur.Kernel;
import org.bdrcs.blur.Kernels;
import org.bdrcs.blur.MeasuredPsf;
import org.bdrcs.image.Depth;
import org.bdrcs.image.Picture;
import org.bdrcs.image.PixelGrid;
import org.bdrcs.image.Plane;
import org.bdrcs.image.SampleType;
import org.bdrcs.image.Size;
import org.bdrcs.io.codec.Bytes;
import org.bdrcs.io.codec.Metadata;
import org.bdrcs.io.codec.Page;
import org.bdrcs.io.codec.StoredBands;
import org.bdrcs.io.mat.MatFiles;
import org.bdrcs.io.text.TextMatrix;
import org.jspecify.annotations.Nullable;

/**
 * Reads and writes kernels as images (FITS and .npy too), MAT files or text. The kind is told by
 * content when reading and by extension when writing. Values need not sum to 1; the origin is that
 * of {@link Kernel}.
 *
 * <p>Text has one row a line, separated by commas, semicolons, tabs or spaces. A MAT file holds one
 * matrix, or one named {@code psf}, {@code kernel}, {@code k}, {@code h} or {@code f}. Slightly
 * negative values, as noise leaves in a measured PSF, are set to zero. A file that is missing,
 * ambiguous or no valid kernel gives an {@link InvalidInputException}.
 */
public final class KernelFiles {
  private static final int MAX_TEXT_BYTES = 32 << 20;
  private static final Pattern USUAL_NAME =
      Pattern.compile("(?i)(.*\\.)?((psf|kernel)s?|k|h|f)(\\{.*)?");
  private static final Set<String> TEXT_EXTENSIONS = Set.of("csv", "txt");
  private static final Size LEVIN_IMAGE = Size.square(255);

  private KernelFiles() {}

  /** The kernel as it is stored. */
  public static Kernel read(Path file) {
    return measured(file, null).asStored();
  }

  /** Reads a file's bytes; {@code name} is for messages. */
  public static Kernel read(byte[] bytes, String name) {
    return measured(bytes, name).asStored();
  }

  /** A PSF that is yet to be checked. A MAT file's variable may be named. */
  @Internal
  public static MeasuredPsf measured(Path file, @Nullable String variable) {
    return measured(InputFiles.view(file), file.toString(), variable);
  }

  @Internal
  public static MeasuredPsf measured(byte[] bytes, String name) {
    return measured(ByteBuffer.wrap(bytes), name, null);
  }

  /**
   * Writes {@code .csv} or {@code .txt} text, a {@code .mat} file with the variable {@code kernel},
   * a {@code .npy} or FITS array of the taps, or an image whose largest tap is white. The file is
   * written whole or not at all.
   */
  public static void write(Kernel kernel, Path file) {
    checkWritable(file);
    String extension = Format.extension(file.toString());
    if (TEXT_EXTENSIONS.contains(extension)) {
      AtomicFiles.write(file, toCsv(kernel));
    } else if (extension.equals("mat")) {
      AtomicFiles.write(file, out -> out.write(MatFiles.encode("kernel", kernel.toPlane())));
    } else if (Format.ofName(file.toString())
        .filter(Set.of(Format.NPY, Format.FITS)::contains)
        .isPresent()) {
      Page.Origin exact = new Page.Origin(new Metadata(), List.of(kernel.taps()), null);
      PictureFiles.write(
          Picture.gray(kernel.toPlane(), Depth.FLOAT).storedAs(SampleType.FLOAT64, exact), file);
    } else {
      PictureFiles.write(toPicture(kernel), file);
    }
  }

  /**
   * Checks, before any work is done, that a kernel can be written here.
   *
   * @throws InvalidInputException if the place is not writable or the extension is unknown
   */
  public static void checkWritable(Path file) {
    AtomicFiles.checkWritable(file);
    String extension = Format.extension(file.toString());
    PictureHeader gray = PictureHeader.of(toPicture(Kernel.identity()));
    if (!TEXT_EXTENSIONS.contains(extension)
        && !extension.equals("mat")
        && Format.ofName(file.toString()).filter(f -> f.whyUnwritable(gray).isEmpty()).isEmpty()) {
      throw new InvalidInputException(
          file
              + ": the extension names no kernel format; use .csv, .txt, .mat, .npy, .fits, .png or .tif");
    }
  }

  /** One row a line, with every digit that the taps have. */
  public static String toCsv(Kernel kernel) {
    StringBuilder csv = new StringBuilder();
    for (int row = 0; row < kernel.size().rows(); row++) {
      for (int col = 0; col < kernel.size().cols(); col++) {
        double tap = kernel.get(row, col);
        csv.append(col == 0 ? "" : ",").append(BigDecimal.valueOf(tap).stripTrailingZeros());
      }
      csv.append('\n');
    }
    return csv.toString();
  }

  /** A gray picture of floats in which the largest tap is white. */
  public static Picture toPicture(Kernel kernel) {
    double peak = Arrays.stream(kernel.taps()).max().orElseThrow();
    return Picture.gray(kernel.toPlane().map(tap -> tap / peak), Depth.FLOAT);
  }

  private static MeasuredPsf measured(ByteBuffer file, String name, @Nullable String variable) {
    if (MatFiles.isMat(file)) {
      Plane weights = chooseVariable(MatFiles.read(file, name), name, variable);
      MeasuredPsf.requireWithinLimit(weights.size(), name);
      return new MeasuredPsf(name, weights, 1, PixelGrid.PLAIN);
    }
    if (variable != null) {
      throw new InvalidInputException(name + ": only a MAT file has variables; name none");
    }
    if (!Decoders.isImage(file)) {
      return new MeasuredPsf(
          name, TextMatrix.parse(text(file, name), name, Kernels.MAX_SIDE), 1, PixelGrid.PLAIN);
    }
    ImageFile image = new ImageFile(file, name, null);
    int planes = image.planes().size();
    if (planes > 1) {
      throw new InvalidInputException(
          "%s: this is a stack of %s planes, and deconvolution here is two-dimensional; save the plane that is in focus, or the sum of all"
              .formatted(name, planes));
    }
    MeasuredPsf.requireWithinLimit(image.planes().get(0).size(), name);
    Picture picture = image.first();
    return new MeasuredPsf(name, grayOverBlack(picture), picture.type().unit(), image.grid());
  }

  /** The numbers in any file that could hold a kernel, whatever their signs and their sum. */
  @Internal
  public static Plane readMatrix(Path file) {
    return measured(file, null).values();
  }

  /** As {@link #readMatrix(Path)} for a file's bytes. */
  @Internal
  public static Plane readMatrix(byte[] bytes, String name) {
    return measured(bytes, name).values();
  }

  private static String text(ByteBuffer file, String name) {
    InputFiles.requireWithin(file.limit(), MAX_TEXT_BYTES, name);
    Memory.require(8L * file.limit(), name + ": reading it");
    try {
      return TextFiles.decode(Bytes.copy(file), name);
    } catch (InvalidInputException notText) {
      // Octave's own .mat files are text, so the extension counts only if the file is not.
      if (Format.extension(name).equals("mat")) {
        throw MatFiles.wrongVersion(name);
      }
      throw notText;
    }
  }

  /** The picture over black, so that a stroke on a transparent ground is the kernel. */
  private static Plane grayOverBlack(Picture picture) {
    Plane gray = picture.channelMean();
    if (picture.channels().size() == 1) {
      Arrays.setAll(gray.samples(), StoredBands.precise(picture, 0));
    }
    picture
        .alpha()
        .ifPresent(alpha -> Arrays.setAll(gray.samples(), i -> gray.samples()[i] * alpha[i]));
    return gray;
  }

  private static Plane chooseVariable(
      Map<String, Plane> variables, String name, @Nullable String wanted) {
    List<String> all = List.copyOf(variables.keySet());
    List<String> matrices =
        narrowed(all, key -> Objects.requireNonNull(variables.get(key)).size().area() > 1);
    List<String> usual = narrowed(matrices, key -> USUAL_NAME.matcher(key).matches());
    List<String> chosen =
        wanted == null
            ? narrowed(usual, key -> key.matches("\\w+"))
            : all.stream().filter(wanted::equals).toList();
    if (chosen.size() == 1) {
      Plane plane = Objects.requireNonNull(variables.get(chosen.get(0)));
      return isLevinCapture(variables) && chosen.contains("f") ? rotated180(plane) : plane;
    }
    String found =
        matrices.stream()
            .limit(12)
            .map(key -> key + " (" + Objects.requireNonNull(variables.get(key)).size() + ")")
            .collect(Collectors.joining(", "));
    String choice = found + "; name one with --psf-variable, or save the kernel alone";
    throw new InvalidInputException(
        name + ": it holds " + (all.isEmpty() ? "no real two-dimensional matrix" : choice));
  }

  /** Those that pass, or all if none does. */
  private static List<String> narrowed(List<String> keys, Predicate<String> test) {
    return keys.stream().anyMatch(test) ? keys.stream().filter(test).toList() : keys;
  }

  /** The captures of Levin et al. (2009) store their kernel turned by 180°. */
  private static boolean isLevinCapture(Map<String, Plane> variables) {
    return variables.keySet().equals(Set.of("f", "x", "y"))
        && variables.values().stream().filter(v -> v.size().equals(LEVIN_IMAGE)).count() == 2;
  }

  private static Plane rotated180(Plane plane) {
    return Plane.generate(
        plane.size(), (row, col) -> plane.get(plane.rows() - 1 - row, plane.cols() - 1 - col));
  }
}
