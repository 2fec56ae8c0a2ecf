package org.bdrcs.benchmarks;

import java.io.PrintStream;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.bdrcs.blur.Blur;
import org.bdrcs.fft.Doubles;
import org.bdrcs.image.Plane;
import org.bdrcs.metrics.Scores;
import org.bdrcs.wavelet.Haar;

/** The experiments on {@code bdrcs} that reports/findings holds, on the paper's seven cases. */
final class Findings {
  private static final double NUDGE = 1e-7;
  private static final String HEADING =
      """
      # Why bdrcs falls short of its printed figures

      The seven cases of Tables I and II, with the true kernel's bounding box. In-sample: our defaults
      were chosen on them. The first row is printed in the paper, and the others are measured.
      """;

  private Findings() {}

  /** Prints a Markdown table, a row at a time. */
  static void print(List<PaperCase> cases, PrintStream out) {
    Map<String, ToDoubleFunction<PaperCase>> rows = new LinkedHashMap<>();
    rows.put("SNR printed for BD-RCS", PaperCase::printedSnr);
    rows.put("SNR of the blurred image", one -> Scores.snr(one.sharp(), one.blurred()));
    for (String threshold : List.of("0.005", "0.001", "0.0002")) {
      rows.put("Best SNR in the container " + threshold, one -> ceiling(one, threshold));
    }
    rows.put("ISNR, defaults", one -> isnr(one, 0, Map.of()));
    rows.put("ISNR, input changed by 1e-7", one -> isnr(one, NUDGE, Map.of()));
    for (String setting :
        List.of("columnContainer=0.005", "rank=1", "schedule=literal", "centre=false")) {
      String[] parts = setting.split("=", 2);
      rows.put("ISNR, `" + setting + "`", one -> isnr(one, 0, Map.of(parts[0], parts[1])));
    }
    out.println(HEADING);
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
    Plane restored = Inputs.solve("bdrcs", settings, input, one.kernel()).image();
    return Scores.isnr(one.sharp(), one.blurred(), restored);
  }

  private static String decibels(double value) {
    return String.format(Locale.ROOT, "%.2f", value);
  }
}
