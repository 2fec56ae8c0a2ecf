package org.bdrcs.spark.report.page;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.bdrcs.blur.Kernel;
import org.bdrcs.image.Depth;
import org.bdrcs.image.Picture;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Size;
import org.bdrcs.io.PictureFiles;
import org.bdrcs.spark.config.Metric;
import org.bdrcs.spark.grid.Point;
import org.bdrcs.spark.grid.Setting;
import org.bdrcs.spark.point.Inspection;
import org.bdrcs.spark.point.Instance;
import org.bdrcs.spark.point.Platform;
import org.bdrcs.spark.point.PointResult;
import org.bdrcs.spark.ranking.BlurredInput;
import org.bdrcs.spark.reduce.Subsample;
import org.bdrcs.spark.report.format.Cell;
import org.bdrcs.spark.report.format.Table;
import org.bdrcs.spark.report.text.CaseLabels;
import org.bdrcs.spark.report.text.Diagnosis;
import org.bdrcs.spark.report.text.Words;
import org.bdrcs.spark.store.Entry;
import org.bdrcs.spark.tuning.Hyperparameters;
import org.jspecify.annotations.Nullable;

/**
 * The content of the page of {@code show}. All its text is plain, and all its images are data URIs.
 *
 * @param pictures the blurred image, and then the result and the sharp image as far as there are
 *     any
 */
public record PointPage(
    String title,
    String conditions,
    List<String> findings,
    List<String> warnings,
    Size size,
    List<Shown> pictures,
    List<Shown> errors,
    List<Page.Frame> kernels,
    List<Round> rounds,
    List<Page.Figure> curves,
    List<Page.Figure> comparison,
    Table scores,
    Map<String, String> facts) {
  /** An error of this share of white is drawn as black or as white. */
  private static final double FULL_ERROR = 0.125;

  private static final int MOST_FRAMES = 24;
  private static final int MATRIX_SIDE = 128;

  /** The lifted matrix is drawn over this many powers of ten. */
  private static final double DECADES = 4;

  /** A whole picture. */
  public record Shown(String name, String uri) {}

  /** The kernel after a round, and the lifted matrix if the method has one. */
  public record Round(Page.Frame frame, Page.@Nullable Image matrix) {}

  /** The page of a point, whose stored result has any plug-in scores. */
  public static PointPage of(
      Entry stored,
      Inspection seen,
      List<String> warnings,
      List<Page.Figure> curves,
      List<Page.Figure> comparison) {
    Instance instance = seen.instance();
    Point point = seen.point();
    List<Shown> pictures = new ArrayList<>(List.of(shown("Blurred", instance.blurred())));
    if (seen.files() != null) {
      pictures.add(shown("Result", seen.files().image()));
    }
    if (!instance.sharp().isEmpty()) {
      pictures.add(shown("Sharp", instance.sharp()));
    }
    List<Shown> errors = new ArrayList<>();
    for (List<Plane> error : seen.errors()) {
      List<Plane> gray =
          error.stream().map(plane -> plane.map(value -> 0.5 + 0.5 * value / FULL_ERROR)).toList();
      errors.add(
          shown(errors.isEmpty() ? "Error of the blurred image" : "Error of the result", gray));
    }
    return new PointPage(
        point.setting().label() + " on " + CaseLabels.brief(point.testCase()),
        CaseLabels.conditions(point.testCase()),
        Diagnosis.of(seen),
        warnings,
        instance.blurred().get(0).size(),
        pictures,
        errors,
        kernels(seen),
        rounds(seen),
        curves,
        comparison,
        scores(stored, seen.result()),
        facts(stored, seen));
  }

  private static Shown shown(String name, List<Plane> image) {
    Picture picture = Picture.gray(image.get(0), Depth.EIGHT_BIT).withPlanes(image);
    return new Shown(name, Page.dataUri("png", PictureFiles.encode(picture, "png")));
  }

  private static List<Page.Frame> kernels(Inspection seen) {
    Size frame = Thumbnails.frame(null, seen.kernels().stream().map(Inspection.Candidate::kernel));
    return seen.kernels().stream()
        .filter(each -> seen.kernels().size() > 1)
        .map(
            each ->
                new Page.Frame(
                    Words.capitalised(each.name()),
                    details(
                        each.kernel().size().toString(),
                        number("similarity %s", each.similarity(), 2),
                        number("ISNR %s dB", each.isnr(), 2),
                        number("objective %s", each.objective(), 3)),
                    Thumbnails.support(each.kernel(), frame)))
        .toList();
  }

  private static List<Round> rounds(Inspection seen) {
    List<Inspection.Iterate> rounds =
        Subsample.of(
            seen.trace().stream()
                .filter(each -> each.stage().equals(Inspection.ROUND) && each.kernel() != null)
                .toList(),
            MOST_FRAMES);
    Size frame = Thumbnails.frame(null, rounds.stream().map(Inspection.Iterate::kernel));
    List<Round> shown = new ArrayList<>();
    for (Inspection.Iterate round : rounds) {
      Kernel kernel = Objects.requireNonNull(round.kernel());
      Plane coefficients = round.coefficients();
      List<String> details =
          details(
              round.scale() < 1 ? number("at %s of the size", round.scale(), 2) : "",
              Words.count(Arrays.stream(kernel.taps()).filter(tap -> tap > 0).count(), "tap"),
              number("ISNR %s dB", round.isnr(), 2));
      // Each level fills its frame as the kernel at full size would.
      Size own =
          Size.square(
              Math.max(kernel.trimmed().size().longerSide(), (int) (frame.rows() * round.scale()))
                  | 1);
      shown.add(
          new Round(
              new Page.Frame(
                  "Round " + round.iteration(), details, Thumbnails.support(kernel, own)),
              coefficients == null ? null : matrix(kernel.taps(), coefficients.samples())));
    }
    return shown;
  }

  /** |X| on a logarithmic scale, with a row for each tap and a column for each coefficient. */
  private static Page.Image matrix(double[] taps, double[] coefficients) {
    double[] rows = levels(taps);
    double[] columns = levels(coefficients);
    return new Page.Image(
        Plane.generate(
            Size.square(MATRIX_SIDE),
            (row, col) -> Math.max(0, 1 + (rows[row] + columns[col]) / DECADES)));
  }

  /** The logarithm of the mean magnitude in each of equal bins, over that of the largest bin. */
  private static double[] levels(double[] values) {
    double[] bins = new double[MATRIX_SIDE];
    for (int bin = 0; bin < bins.length; bin++) {
      int start = (int) ((long) bin * values.length / bins.length);
      int end = Math.max(start + 1, (int) ((bin + 1L) * values.length / bins.length));
      bins[bin] = Arrays.stream(values, start, end).map(Math::abs).average().orElse(0);
    }
    double largest = Arrays.stream(bins).max().orElse(0) + Double.MIN_NORMAL;
    return Arrays.stream(bins).map(each -> Math.log10(each / largest)).toArray();
  }

  private static Table scores(Entry stored, PointResult now) {
    Map<Metric, Double> before = stored.result() == null ? Map.of() : stored.result().scores();
    Map<Metric, Double> input =
        BlurredInput.scores(now.ok() || stored.result() == null ? now : stored.result());
    List<List<Cell>> rows =
        Stream.concat(now.scores().keySet().stream(), before.keySet().stream())
            .distinct()
            .filter(metric -> !metric.scoresInput())
            .map(
                metric ->
                    List.of(
                        Cell.of(Words.axis(metric)),
                        Words.cell(
                            metric
                                .ofInput()
                                .map(before::get)
                                .orElse(input.getOrDefault(metric, Double.NaN)),
                            metric),
                        Words.cell(now.scores().getOrDefault(metric, Double.NaN), metric),
                        Words.cell(before.getOrDefault(metric, Double.NaN), metric)))
            .toList();
    return Table.flat(
        "Scores", List.of("Score", "Blurred", "Result", "As stored"), rows, List.of());
  }

  private static Map<String, String> facts(Entry stored, Inspection seen) {
    Setting setting = seen.point().setting();
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put("key", stored.point().key());
    facts.put("case", seen.point().testCase().caseName());
    facts.put(
        "method",
        setting.method()
            + (setting.blind() ? ", kernel size " + setting.kernelSize() : ", told the kernel"));
    facts.put(
        "parameters",
        Hyperparameters.describe(setting, List.copyOf(setting.parameters().keySet())));
    Setting finish = setting.finish();
    if (finish != null) {
      facts.put(
          "finish",
          finish.method()
              + ": "
              + Hyperparameters.describe(finish, List.copyOf(finish.parameters().keySet())));
    }
    facts.put("platform", Platform.current());
    facts.values().removeIf(String::isEmpty);
    return facts;
  }

  private static List<String> details(String... texts) {
    return Stream.of(texts).filter(text -> !text.isEmpty()).toList();
  }

  private static String number(String pattern, double value, int decimals) {
    return Double.isFinite(value) ? pattern.replace("%s", Words.rounded(value, decimals)) : "";
  }
}
