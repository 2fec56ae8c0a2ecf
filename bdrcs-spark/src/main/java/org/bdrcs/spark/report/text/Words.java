package org.bdrcs.spark.report.text;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.bdrcs.method.Verdict;
import org.bdrcs.spark.config.Metric;
import org.bdrcs.spark.reduce.Estimate;
import org.bdrcs.spark.reduce.Tally;
import org.bdrcs.spark.report.format.Cell;

/** Scores, counts and lists as the report words them. */
public final class Words {
  /** Stands where there is no value and none was expected. */
  public static final String NOTHING = "–";

  /** Puts "kernel 2" before "kernel 10". */
  public static final Comparator<String> NATURAL_ORDER =
      Comparator.comparing(
              (String text) ->
                  text.replaceAll("\\d+", "000000000$0").replaceAll("0*(\\d{10})", "$1"))
          .thenComparing(Comparator.naturalOrder());

  private static final int LONGEST_LIST = 6;

  private Words() {}

  public static String name(Metric metric) {
    return switch (metric.column()) {
      case "snr_blurred" -> "blurred SNR";
      case "snr" -> "SNR";
      case "isnr" -> "ISNR";
      case "isnr_aligned" -> "aligned ISNR";
      case "psnr" -> "PSNR";
      case "ssim" -> "SSIM";
      case "ssim_aligned" -> "aligned SSIM";
      case "psnr_blurred" -> "blurred PSNR";
      case "psnr_aligned_blurred" -> "blurred aligned PSNR";
      case "ssim_blurred" -> "blurred SSIM";
      case "ssim_aligned_blurred" -> "blurred aligned SSIM";
      case "kernel_similarity" -> "kernel similarity";
      case "psnr_aligned" -> "aligned PSNR";
      case "psnr_kernel" -> "PSNR with a common last step";
      case "error_ratio" -> "error ratio";
      default -> metric.column();
    };
  }

  /** A plug-in keeps the spelling that its user gave it. */
  public static String heading(Metric metric) {
    return metric.isPlugin() ? name(metric) : capitalised(name(metric));
  }

  public static String capitalised(String text) {
    return text.substring(0, 1).toUpperCase(Locale.ROOT) + text.substring(1);
  }

  /** The heading with its unit. */
  public static String axis(Metric metric) {
    return heading(metric) + (metric.inDecibels() ? " (dB)" : "");
  }

  /** A score with its unit. */
  public static String amount(double value, Metric metric) {
    return score(value, metric) + (metric.inDecibels() ? " dB" : "");
  }

  public static String amount(Estimate estimate, Metric metric) {
    return cell(estimate, metric).text() + (metric.inDecibels() ? " dB" : "");
  }

  static String score(double value, Metric metric) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? NOTHING : value > 0 ? "∞" : "-∞";
    }
    return rounded(value, metric.decimals());
  }

  /** A finite value with so many decimals, and never as a negative zero. */
  public static String rounded(double value, int decimals) {
    return String.format(Locale.ROOT, "%." + decimals + "f", value)
        .replaceFirst("^-([0.]+)$", "$1");
  }

  public static String signed(double value, Metric metric) {
    return (value > 0 ? "+" : "") + score(value, metric);
  }

  public static Cell cell(double value, Metric metric) {
    return Cell.number(score(value, metric), value);
  }

  /** A mean with its 95% margin, if it has one. */
  public static Cell cell(Estimate estimate, Metric metric) {
    return Cell.number(score(estimate.mean(), metric) + margin(estimate, metric), estimate.mean());
  }

  public static Cell gap(Estimate gap, Metric metric) {
    return Cell.number(signed(gap.mean(), metric) + margin(gap, metric), gap.mean());
  }

  /** A p-value to three decimals. */
  public static Cell pValue(double value) {
    return Cell.number(
        Double.isNaN(value) ? NOTHING : value < 0.001 ? "< 0.001" : rounded(value, 3), value);
  }

  /** Why this many scenes have no interval, or nothing if they have one. */
  public static Optional<String> tooFewScenes(Estimate estimate) {
    return Optional.of(
            estimate.images() == 2
                ? "Two scenes are too few for a confidence interval or a test."
                : "One scene gives no confidence interval.")
        .filter(unused -> !estimate.hasEnoughScenes());
  }

  public static Cell seconds(double seconds) {
    if (!Double.isFinite(seconds)) {
      return Cell.of(NOTHING);
    }
    String format = seconds < 1 ? "%.3f" : seconds < 10 ? "%.2f" : "%.1f";
    return Cell.number(String.format(Locale.ROOT, format, seconds), seconds);
  }

  /** How many of these points have no score, which is marked if any. */
  public static Cell lacking(Tally tally) {
    int lacking = tally.expected() - tally.done();
    return new Cell(
        number(lacking), (double) lacking, lacking == 0 ? Cell.Style.PLAIN : Cell.Style.PROBLEM);
  }

  /** What a score's name does not say, or nothing. */
  public static Optional<String> explanation(Metric metric) {
    if (metric.isPlugin()) {
      return Optional.of(
          "A " + (metric.higherIsBetter() ? "higher " : "lower ") + name(metric) + " is better.");
    }
    return Optional.ofNullable(
        switch (metric.column()) {
          case "isnr", "isnr_aligned" ->
              "ISNR is the improvement in signal-to-noise ratio over the blurred input.";
          case "psnr_kernel", "error_ratio" ->
              "The common last step undoes each method's kernel by total variation. The error ratio"
                  + " is that step's squared error over its error with the true kernel.";
          default -> null;
        });
  }

  /** A verdict in a word or two. */
  public static String name(Verdict verdict) {
    return verdict.name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }

  /** Quoted so that a POSIX shell takes it as one argument, as it is. */
  public static String shellWord(String word) {
    return word.matches("[\\w@%+:,./-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
  }

  public static String number(long count) {
    return String.format(Locale.ROOT, "%,d", count);
  }

  /** As in "1 case" or "7 cases". */
  public static String count(long count, String noun) {
    return number(count) + " " + noun + (count == 1 ? "" : "s");
  }

  /** As in "a, b and c". A long list ends in "and 5 more". */
  public static String list(List<String> items) {
    if (items.size() < 2) {
      return String.join("", items);
    }
    boolean cut = items.size() > LONGEST_LIST;
    int shown = cut ? LONGEST_LIST - 1 : items.size() - 1;
    String last = cut ? number(items.size() - shown) + " more" : items.get(shown);
    return String.join(", ", items.subList(0, shown)) + " and " + last;
  }

  /**
   * The text cut to a length, and free of characters that XML cannot hold. It loses its middle, as
   * the names of a method's variants differ only at the end.
   */
  public static String shortened(String text, int most) {
    String clean = text.replaceAll("\\p{C}", " ");
    if (clean.codePointCount(0, clean.length()) <= most) {
      return clean;
    }
    int tail = (most - 3) / 2;
    return clean.substring(0, clean.offsetByCodePoints(0, most - 3 - tail))
        + "..."
        + clean.substring(clean.offsetByCodePoints(clean.length(), -tail));
  }

  private static String margin(Estimate estimate, Metric metric) {
    double margin = estimate.shownMargin();
    return Double.isNaN(margin) ? "" : " ± " + score(margin, metric);
  }
}
