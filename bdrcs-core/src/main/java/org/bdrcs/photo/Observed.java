package org.bdrcs.photo;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bdrcs.base.InvalidInputException;
import org.bdrcs.blur.Kernel;
import org.bdrcs.image.Opacity;
import org.bdrcs.image.Picture;
import org.jspecify.annotations.Nullable;

/**
 * A picture with one mask for all the pixels that tell nothing of the scene. They are transparent,
 * and filled smoothly from the others, so that estimation sees no edge there and deconvolution fits
 * no data.
 *
 * @param notes what was found, as clauses for the user
 */
public record Observed(Picture picture, List<String> notes) {
  /** Enough pairs of neighbours to meet the least difference between two samples. */
  private static final int STEP_SAMPLES = 1 << 16;

  /**
   * Hides what alpha, NaN and the mask mark.
   *
   * @param mask its black pixels are unobserved
   */
  public static Observed marked(Picture source, @Nullable Picture mask) {
    BitSet hidden = Opacity.missing(source);
    List<String> notes = hidden.isEmpty() ? List.of() : List.of(note(hidden, "NaN or blank"));
    if (mask != null) {
      float[] alpha = mask.alpha().orElse(null);
      IntStream.range(0, source.size().area())
          .filter(
              i ->
                  (alpha != null && alpha[i] == 0)
                      || mask.channels().stream()
                          .allMatch(channel -> channel[i] == 0 || Float.isNaN(channel[i])))
          .forEach(hidden::set);
    }
    if (hidden.isEmpty()) {
      return new Observed(Opacity.filled(source), notes);
    }
    hidden.or(Opacity.hidden(source));
    if (hidden.cardinality() == source.size().area()) {
      throw new InvalidInputException(
          "every pixel is NaN, blank, transparent or masked, so nothing is left to restore");
    }
    return new Observed(Opacity.filled(Opacity.hiding(source, hidden)), notes);
  }

  /**
   * Hides filled areas and outliers as well.
   *
   * @param kernel the blur, or null if it is unknown
   */
  public Observed screened(@Nullable Kernel kernel) {
    double step = leastStep();
    Observed inside = hiding(FilledAreas.in(picture, step), "in a filled margin or gap");
    BitSet outliers = Outliers.in(inside.picture, kernel, step);
    outliers.andNot(Opacity.hidden(inside.picture));
    return inside.hiding(outliers, "hot or dead");
  }

  private Observed hiding(BitSet pixels, String kind) {
    return pixels.isEmpty()
        ? this
        : new Observed(
            Opacity.filled(Opacity.hiding(picture, pixels)),
            Stream.concat(notes.stream(), Stream.of(note(pixels, kind))).toList());
  }

  private static String note(BitSet pixels, String kind) {
    int count = pixels.cardinality();
    return (count == 1 ? "1 pixel is " : count + " pixels are ")
        + kind
        + ", and left out of the fit";
  }

  /**
   * The quantisation step: one count for whole numbers, and for floats the least difference between
   * neighbours.
   */
  private double leastStep() {
    if (picture.type().isWhole()) {
      return 1 / picture.type().unit();
    }
    float[] samples = picture.channels().get(0);
    int stride = Math.max(1, samples.length / STEP_SAMPLES);
    BitSet hidden = Opacity.hidden(picture);
    return IntStream.iterate(1, i -> i < samples.length, i -> i + stride)
        .filter(i -> !hidden.get(i) && !hidden.get(i - 1))
        .mapToDouble(i -> Math.abs(samples[i] - samples[i - 1]))
        .filter(difference -> difference > 0)
        .min()
        .orElse(0);
  }
}
