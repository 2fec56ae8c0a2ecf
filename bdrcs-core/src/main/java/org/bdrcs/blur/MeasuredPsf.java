package org.bdrcs.blur;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.bdrcs.base.Internal;
import org.bdrcs.base.InvalidInputException;
import org.bdrcs.image.PixelGrid;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Resampler;
import org.bdrcs.image.Size;
import org.jspecify.annotations.Nullable;

/**
 * A PSF as its file holds it, and the checks that make a {@link Kernel} of it. What is plain is put
 * right with a note, and what could be read in two ways is refused.
 *
 * @param name the file, for messages
 * @param values upright
 * @param unit the stored number that a value of 1 stands for
 */
@Internal
public record MeasuredPsf(String name, Plane values, double unit, PixelGrid grid) {
  /**
   * What the user says of a PSF. Whatever is null is found.
   *
   * @param background in the file's own numbers
   * @param scale the size of its pixels over that of the image's
   */
  public record Given(
      @Nullable PsfOrigin origin, @Nullable Double background, @Nullable Double scale) {
    public static final Given NOTHING = new Given(null, null, null);
  }

  /**
   * Noise stays below these shares of the largest tap and of the positive taps' sum. A true lobe
   * does not.
   */
  private static final double DEEPEST_NOISE = 0.02;

  private static final double HEAVIEST_NOISE = 0.1;

  /** Sizes of pixels that differ by less are the same size, rounded. */
  private static final double SAME_SIZE = 0.01;

  /** Beyond this ratio of sizes, one of the files has the wrong unit. */
  private static final double MOST_RESAMPLING = 20;

  /** Refuses an array that is too large for a kernel. */
  public static void requireWithinLimit(Size size, String name) {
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

  /**
   * The kernel with nothing changed but noise below zero, as suits an estimate that is to be
   * judged.
   */
  public Kernel asStored() {
    return kernelOf(values, note -> {});
  }

  /** The kernel for an image that states nothing of its pixels. */
  public Kernel checked(Given given, Consumer<String> notes) {
    return checkedFor(PixelGrid.PLAIN, given, notes);
  }

  /** The kernel on an image's grid, without its background and with its origin in the centre. */
  public Kernel checkedFor(PixelGrid image, Given given, Consumer<String> notes) {
    Consumer<String> named = note -> notes.accept(name + ": " + note);
    // The origin is a tap of the array as it is stored.
    boolean bottomUp = grid.rows() == PixelGrid.RowOrder.BOTTOM_UP;
    Plane stored = bottomUp ? values.upsideDown() : values;
    Plane spot = withoutBackground(stored, given.background(), named);
    // Only a camera leaves a background, and its bead lies wherever the crop has put it.
    boolean photographed = !Arrays.equals(spot.samples(), stored.samples());
    Kernel kernel = centred(kernelOf(spot, named), given.origin(), photographed, named);
    if (grid.mirrors(image)) {
      named.accept(
          "only one of it and the image states ROWORDER, so both are taken to store their rows in one order");
    }
    if (bottomUp != grid.mirrors(image)) {
      kernel = Kernel.of(kernel.inBox(kernel.size().odd()).toPlane().upsideDown());
    }
    return resampled(kernel, image, given.scale(), named);
  }

  private Plane withoutBackground(Plane stored, @Nullable Double given, Consumer<String> notes) {
    if (given != null && given == 0) {
      return stored;
    }
    PsfBackground floor = PsfBackground.in(stored).orElse(null);
    if (given != null) {
      return floor == null
          ? stored.map(tap -> Math.max(0, tap - given / unit))
          : new PsfBackground(given / unit, floor.noise()).removedFrom(stored);
    }
    if (floor == null) {
      return stored;
    }
    notes.accept(
        String.format(
            Locale.ROOT,
            "a background of %.4g, with noise of %.2g, is removed; see --psf-background",
            floor.level() * unit,
            floor.noise() * unit));
    return floor.removedFrom(stored);
  }

  private Kernel kernelOf(Plane weights, Consumer<String> notes) {
    DoubleSummaryStatistics above =
        Arrays.stream(weights.samples()).filter(tap -> tap > 0).summaryStatistics();
    DoubleSummaryStatistics below =
        Arrays.stream(weights.samples()).filter(tap -> tap < 0).summaryStatistics();
    boolean noise =
        below.getCount() > 0
            && -below.getMin() <= DEEPEST_NOISE * above.getMax()
            && -below.getSum() <= HEAVIEST_NOISE * above.getSum();
    if (noise) {
      notes.accept(
          String.format(
              Locale.ROOT,
              "slightly negative values are set to zero (%d of them, with %.2g%% of the weight)",
              below.getCount(),
              -100 * below.getSum() / above.getSum()));
    }
    try {
      return Kernel.of(noise ? weights.map(tap -> Math.max(0, tap)) : weights);
    } catch (InvalidInputException invalid) {
      throw new InvalidInputException(name + ": " + invalid.getMessage(), invalid);
    }
  }

  private Kernel centred(
      Kernel stored, @Nullable PsfOrigin given, boolean photographed, Consumer<String> notes) {
    if (given != null) {
      return given.centred(stored);
    }
    if (PsfOrigin.touchesCorner(stored)) {
      Kernel unwrapped = PsfOrigin.CORNER.centred(stored);
      if (PsfOrigin.displacement(unwrapped) > PsfOrigin.radius(unwrapped)) {
        throw new InvalidInputException(
            name
                + ": it lies in a corner of its array, so its origin is unclear; give --psf-origin centroid, corner or centre");
      }
      notes.accept(
          "its origin is taken to be the first tap, as FFT code leaves it; see --psf-origin");
      return unwrapped;
    }
    double displacement = PsfOrigin.displacement(stored);
    if (displacement <= Math.max(1, PsfOrigin.radius(stored) / 2)) {
      return stored;
    }
    notes.accept(
        String.format(
            Locale.ROOT,
            "its centroid lies %.1f pixels from its centre, %s; see --psf-origin",
            displacement,
            photographed ? "and is taken as its origin" : "which shifts the result by as much"));
    return photographed ? PsfOrigin.CENTROID.centred(stored) : stored;
  }

  private Kernel resampled(
      Kernel kernel, PixelGrid image, @Nullable Double given, Consumer<String> notes) {
    if (given != null) {
      return resampled(kernel, given, given);
    }
    if (grid.unit().isEmpty() || !grid.unit().equals(image.unit())) {
      return kernel;
    }
    double down = grid.height() / image.height();
    double across = grid.width() / image.width();
    if (Math.max(Math.abs(down - 1), Math.abs(across - 1)) <= SAME_SIZE) {
      return kernel;
    }
    Kernel resampled = resampled(kernel, down, across);
    notes.accept(
        String.format(
            Locale.ROOT,
            "its pixels are %.3g times as high and %.3g times as wide as the image's, so it is resampled to %s; see --psf-scale",
            down,
            across,
            resampled.size()));
    return resampled;
  }

  /**
   * About the origin. A new tap is the mean of the old ones that its area covers, as in binning.
   */
  private Kernel resampled(Kernel kernel, double down, double across) {
    if (!(Math.max(Math.abs(Math.log(down)), Math.abs(Math.log(across)))
        <= Math.log(MOST_RESAMPLING))) {
      throw new InvalidInputException(
          String.format(
              Locale.ROOT,
              "%s: its pixels would be %.3g times the size of the image's; give a ratio from 0.05 to 20 with --psf-scale",
              name,
              across));
    }
    int centreRow = kernel.size().rows() / 2;
    int centreCol = kernel.size().cols() / 2;
    int reachDown = (int) Math.ceil(centreRow * down);
    int reachAcross = (int) Math.ceil(centreCol * across);
    Size size = new Size(2 * reachDown + 1, 2 * reachAcross + 1);
    requireWithinLimit(size, name);
    Plane taps = kernel.toPlane();
    return Kernel.of(
        Plane.generate(
            size,
            (row, col) -> {
              double sum = 0;
              for (double y : covered(row - reachDown, down)) {
                for (double x : covered(col - reachAcross, across)) {
                  sum += Resampler.BICUBIC.interpolate(taps, centreRow + y, centreCol + x);
                }
              }
              return Math.max(0, sum);
            }));
  }

  /** The middles of the old taps that fill a new one, counted from the origin. */
  private static double[] covered(int tap, double scale) {
    int count = (int) Math.ceil(1 / scale - SAME_SIZE);
    double span = Math.max(0, 1 / scale - 1);
    return IntStream.range(0, count)
        .mapToDouble(i -> tap / scale + (count == 1 ? 0 : span * ((double) i / (count - 1) - 0.5)))
        .toArray();
  }
}
