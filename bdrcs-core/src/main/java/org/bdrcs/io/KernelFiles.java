package org.bdrcs.io;

import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.bdrcs.base.Internal;
import org.bdrcs.base.InvalidInputException;
import org.bdrcs.base.Memory;
import org.bdrcs.blur.Kernel;
import org.bdrcs.blur.Kernels;
import org.bdrcs.image.Depth;
import org.bdrcs.image.Picture;
import org.bdrcs.image.Plane;
import org.bdrcs.image.SampleType;
import org.bdrcs.image.Size;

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
  private static final List<String> USUAL_NAMES = List.of("psf", "kernel", "k", "h", "f");
  private static final Set<String> TEXT_EXTENSIONS = Set.of("csv", "txt");
  private static final Size LEVIN_IMAGE = Size.square(255);

  /**
   * Noise stays below these shares of the largest tap and of the positive taps' sum. A true lobe
   * does not.
   */
  private static final double DEEPEST_NOISE = 0.02;

  private static final double HEAVIEST_NOISE = 0.1;

  private KernelFiles() {}

  public static Kernel read(Path file) {
    return read(file, notice -> {});
  }

  /** Reads a file's bytes; {@code name} is for messages. */
  public static Kernel read(byte[] bytes, String name) {
    return read(bytes, name, notice -> {});
  }

  /** As {@link #read(Path)}, and tells {@code notices} of taps that were set to zero. */
  @Internal
  public static Kernel read(Path file, Consumer<String> notices) {
    return read(InputFiles.view(file), file.toString(), notices);
  }

  /** As {@link #read(byte[], String)}, with notices. */
  @Internal
  public static Kernel read(byte[] bytes, String name, Consumer<String> notices) {
    return read(ByteBuffer.wrap(bytes), name, notices);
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
        .filter(format -> format == Format.NPY || format == Format.FITS)
        .isPresent()) {
      PictureFiles.write(
          Picture.gray(kernel.toPlane(), Depth.FLOAT)
              .storedAs(
                  SampleType.FLOAT64, new Page.Origin(new Metadata(), List.of(kernel.taps()))),
          file);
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

  /** The numbers in any file that could hold a kernel, whatever their signs and their sum. */
  @Internal
  public static Plane readMatrix(Path file) {
    return matrix(InputFiles.view(file), file.toString());
  }

  /** As {@link #readMatrix(Path)} for a file's bytes. */
  @Internal
  public static Plane readMatrix(byte[] bytes, String name) {
    return matrix(ByteBuffer.wrap(bytes), name);
  }

  private static Kernel read(ByteBuffer file, String name, Consumer<String> notices) {
    Plane weights = matrix(file, name);
    try {
      return Kernel.of(withoutNegativeNoise(weights, name, notices));
    } catch (InvalidInputException invalid) {
      throw new InvalidInputException(name + ": " + invalid.getMessage(), invalid);
    }
  }

  private static Plane matrix(ByteBuffer file, String name) {
    if (MatFiles.isMat(file)) {
      Plane weights = chooseVariable(MatFiles.read(file, name), name);
      requireWithinLimit(weights.size(), name);
      return weights;
    }
    if (Decoders.isImage(file)) {
      ImageFile image = new ImageFile(file, name);
      List<PictureHeader> planes = image.planes();
      if (planes.size() > 1) {
        throw new InvalidInputException(
            name
                + ": this is a stack of "
                + planes.size()
                + " planes, and deconvolution here is two-dimensional; save the plane that is in focus, or the sum of all");
      }
      requireWithinLimit(planes.get(0).size(), name);
      return grayOverBlack(image.first());
    }
    return TextMatrix.parse(text(file, name), name, Kernels.MAX_SIDE);
  }

  private static Plane withoutNegativeNoise(Plane weights, String name, Consumer<String> notices) {
    DoubleSummaryStatistics above =
        Arrays.stream(weights.samples()).filter(tap -> tap > 0).summaryStatistics();
    DoubleSummaryStatistics below =
        Arrays.stream(weights.samples()).filter(tap -> tap < 0).summaryStatistics();
    if (below.getCount() == 0
        || !(-below.getMin() <= DEEPEST_NOISE * above.getMax()
            && -below.getSum() <= HEAVIEST_NOISE * above.getSum())) {
      return weights;
    }
    notices.accept(
        String.format(
            Locale.ROOT,
            "%s: slightly negative values are set to zero (%d of them, with %.2g%% of the weight)",
            name,
            below.getCount(),
            -100 * below.getSum() / above.getSum()));
    return weights.map(tap -> Math.max(0, tap));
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

  private static Plane chooseVariable(Map<String, Plane> variables, String name) {
    var matrices =
        variables.entrySet().stream().filter(v -> v.getValue().size().area() > 1).toList();
    var candidates = matrices.isEmpty() ? List.copyOf(variables.entrySet()) : matrices;
    var named =
        candidates.stream()
            .filter(v -> USUAL_NAMES.stream().anyMatch(v.getKey()::equalsIgnoreCase))
            .toList();
    if (candidates.size() == 1) {
      return candidates.get(0).getValue();
    }
    if (named.size() == 1) {
      Plane chosen = named.get(0).getValue();
      return isLevinCapture(variables) ? rotated180(chosen) : chosen;
    }
    String found =
        candidates.isEmpty()
            ? "no real two-dimensional matrix"
            : candidates.stream()
                .map(v -> v.getKey() + " (" + v.getValue().size() + ")")
                .collect(Collectors.joining(", "));
    throw new InvalidInputException(name + ": it holds " + found + "; save the kernel alone");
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

  private static void requireWithinLimit(Size size, String name) {
    if (size.longerSide() > Kernels.MAX_SIDE) {
      throw new InvalidInputException(
          name
              + ": a kernel of "
              + size
              + " is above the limit of "
              + Kernels.MAX_SIDE
              + " a side; crop it");
    }
  }
}
