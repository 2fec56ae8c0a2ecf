package org.bdrcs.benchmarks;

import java.io.PrintStream;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.bdrcs.blur.Blur;
import org.bdrcs.fft.Doubles;
import org.bdrcs.image.Plane;
import org.bdrcs.lifted.FilterBasis;
import org.bdrcs.lifted.HaarBasis;
import org.bdrcs.lifted.ImageBasis;
import org.bdrcs.metrics.Scores;
import org.bdrcs.wavelet.FilterBank;
import org.bdrcs.wavelet.Haar;

/** The experiments on {@code bdrcs} that reports/findings holds, on the paper's seven cases. */
final class Findings {
  private static final double NUDGE = 1e-7;
  private static final String HEADING =
      """
      # Why bdrcs falls short of its printed figures

      The seven cases of Tables I and II, with the true kernel's bounding box. In-sample: our defaults
      were chosen on them. Rows that say "printed" are from the paper, and the others are measured.
      """;
  private static final String CONTAINER =
      """
      ## The container

      A container holds the Haar functions whose coefficients in the blurred image reach the given
      share of the largest. The joined container holds those at 0.005, and also those of the sharp
      image at 0.0005, which no blind method can know. Eq. 4 is the program of Ahmed et al., which is
      told the true kernel's support.
      """;
  private static final String OBJECTIVE =
      """
      ## The objective

      The true kernel is blurred by the filter (0.1, 0.8, 0.1) across and down, and the sharp image is
      sharpened by its inverse, so this wrong pair explains the blurred image exactly. The table gives
      the objective of eq. 6 for the wrong pair over that for the true one. Where it is negative, the
      objective prefers the wrong pair.
      """;

  private Findings() {}

  /** Prints Markdown tables, a row at a time. */
  static void print(List<PaperCase> cases, PrintStream out) {
    table(HEADING, results(), cases, out);
    table("\n" + CONTAINER, containers(), cases, out);
    table("\n" + OBJECTIVE, objectives(), cases, out);
  }

  private static Map<String, ToDoubleFunction<PaperCase>> results() {
    Map<String, ToDoubleFunction<PaperCase>> rows = new LinkedHashMap<>();
    rows.put("SNR printed for BD-RCS", PaperCase::printedSnr);
    rows.put("SNR of the blurred image", one -> Scores.snr(one.sharp(), one.blurred()));
    rows.put("ISNR of `bdrcs`", one -> isnr(one, 0, Map.of()));
    rows.put("ISNR, input changed by 1e-7", one -> isnr(one, NUDGE, Map.of()));
    for (String setting :
        List.of("columnContainer=0.005", "rank=1", "schedule=literal", "centre=false")) {
      String[] parts = setting.split("=", 2);
      rows.put("ISNR, `" + setting + "`", one -> isnr(one, 0, Map.of(parts[0], parts[1])));
    }
    return rows;
  }

  private static Map<String, ToDoubleFunction<PaperCase>> containers() {
    Map<String, ToDoubleFunction<PaperCase>> rows = new LinkedHashMap<>();
    for (String threshold : List.of("0.005", "0.001", "0.0002")) {
      rows.put("Best SNR in the container " + threshold, one -> ceiling(one, threshold));
    }
    Map<String, Function<PaperCase, Haar>> containers = new LinkedHashMap<>();
    containers.put("container 0.0002", one -> Inputs.container(one.blurred(), 2e-4));
    containers.put("joined container", one -> Oracles.joinedContainer(one, 5e-3, 5e-4));
    containers.forEach(
        (name, container) -> {
          rows.put(
              "ISNR, least squares with the true kernel, " + name,
              one -> isnr(one, Oracles.leastSquares(one, container.apply(one))));
          rows.put(
              "ISNR, eq. 4, " + name,
              one -> isnr(one, Oracles.nuclearNorm(one, container.apply(one))));
        });
    return rows;
  }

  private static Map<String, ToDoubleFunction<PaperCase>> objectives() {
    Map<String, Function<Plane, ImageBasis>> bases = new LinkedHashMap<>();
    bases.put("Haar", image -> new HaarBasis(Inputs.container(image, 0)));
    bases.put(
        "Stationary Haar", image -> new FilterBasis(FilterBank.STATIONARY_HAAR, image.size()));
    Map<String, ToDoubleFunction<PaperCase>> rows = new LinkedHashMap<>();
    bases.forEach(
        (name, basis) -> {
          for (String lambda : List.of("0.01", "1")) {
            rows.put(
                name + ", λ = " + lambda,
                one ->
                    Oracles.riseOnWidening(
                        one, basis.apply(one.sharp()), Double.parseDouble(lambda)));
          }
        });
    return rows;
  }

  private static void table(
      String heading,
      Map<String, ToDoubleFunction<PaperCase>> rows,
      List<PaperCase> cases,
      PrintStream out) {
    out.println(heading);
    out.println(Table.row("dB", cases.stream().map(PaperCase::name), "mean"));
    out.println(Table.rule(cases.size() + 2));
    rows.forEach(
        (title, score) -> {
          double[] scores = cases.stream().mapToDouble(score).toArray();
          String mean = decibels(Doubles.sum(scores) / scores.length);
          out.println(Table.row(title, Arrays.stream(scores).mapToObj(Findings::decibels), mean));
        });
  }

  /** The basis is orthonormal, so no image in a container beats the sharp one's projection. */
  private static double ceiling(PaperCase one, String threshold) {
    Haar container = Inputs.container(one.blurred(), Double.parseDouble(threshold));
    Plane best = Plane.zeros(one.sharp().size());
    container.synthesise(container.analyse(one.sharp().samples()), best.samples());
    return Scores.snr(one.sharp(), best);
  }

  private static double isnr(PaperCase one, double noise, Map<String, ?> settings) {
    Plane input = Blur.withNoise(one.blurred(), noise, 1);
    return isnr(one, Inputs.solve("bdrcs", settings, input, one.kernel()).image());
  }

  private static double isnr(PaperCase one, Plane restored) {
    return Scores.isnr(one.sharp(), one.blurred(), restored);
  }

  private static String decibels(double value) {
    return String.format(Locale.ROOT, "%.2f", value);
  }
}
