package org.bdrcs.spark.report.chart;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.bdrcs.spark.point.Inspection;

/** Convergence curves: what a method's state was worth, against its rounds and against time. */
public final class TraceFigures {
  private record Quantity(String name, String label, ToDoubleFunction<Inspection.Iterate> value) {}

  private static final Quantity ISNR =
      new Quantity("True ISNR", "Aligned ISNR (dB)", Inspection.Iterate::isnr);
  private static final Quantity SIMILARITY =
      new Quantity(
          "Kernel similarity", "Similarity to the true kernel", Inspection.Iterate::similarity);
  private static final Quantity MISFIT =
      new Quantity("Misfit", "log10 of the relative misfit", each -> Math.log10(each.misfit()));
  private static final Quantity ROUNDS =
      new Quantity("iterations", "Iteration", Inspection.Iterate::iteration);
  private static final Quantity TIME = new Quantity("time", "Seconds", Inspection.Iterate::seconds);

  private TraceFigures() {}

  /** Each quantity of one method. */
  public static List<Figure> of(Inspection seen) {
    Quantity objective = new Quantity("Objective", "Objective", Inspection.Iterate::objective);
    Map<Quantity, String> captions = new LinkedHashMap<>();
    captions.put(
        ISNR,
        "The last point is the method's result. Before that, a method with no image of its own has its kernel undone by the common last step.");
    captions.put(
        objective,
        seen.isLifted()
            ? "What the lifted solver minimises. Its weights and supports change from round to round, so it need not fall."
            : "Our blind objective of each round's kernel, at full size. Lower is better.");
    captions.put(
        MISFIT,
        "As the method measures it at each level, or for a non-blind method that of its image under its kernel.");
    List<Figure> figures = new ArrayList<>();
    captions.forEach(
        (quantity, caption) -> {
          figure(List.of(seen), quantity, ROUNDS, false, caption).ifPresent(figures::add);
          figure(List.of(seen), quantity, TIME, false, "").ifPresent(figures::add);
        });
    return figures;
  }

  /** Several methods on one case, as Benchopt draws them. */
  public static List<Figure> comparing(List<Inspection> all) {
    return all.size() < 2
        ? List.of()
        : Stream.of(
                figure(
                    all,
                    ISNR,
                    TIME,
                    true,
                    "Each curve ends in its method's result. One that reports no rounds has only that point."),
                figure(
                    all,
                    SIMILARITY,
                    TIME,
                    true,
                    "Kernels of coarse levels are enlarged to full size."))
            .flatMap(Optional::stream)
            .toList();
  }

  private static Optional<Figure> figure(
      List<Inspection> all, Quantity up, Quantity across, boolean comparing, String caption) {
    List<Chart.Series> series = new ArrayList<>();
    for (int style = 0; style < all.size(); style++) {
      Inspection seen = all.get(style);
      List<Chart.Point> points =
          seen.trace().stream()
              .filter(each -> !comparing || each.seconds() > 0)
              .map(
                  each ->
                      new Chart.Point(
                          across.value.applyAsDouble(each),
                          up.value.applyAsDouble(each),
                          Double.NaN))
              .filter(point -> Double.isFinite(point.x()) && Double.isFinite(point.y()))
              .toList();
      if (points.size() > (comparing ? 0 : up.equals(ISNR) ? 2 : 1)) {
        series.add(
            new Chart.Series(comparing ? seen.point().setting().label() : "", style, points));
      }
    }
    String title = up.name + " against " + across.name;
    Chart.Axis x =
        comparing ? Chart.Axis.logarithmic(across.label) : Chart.Axis.linear(across.label);
    return series.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new Figure(
                (comparing ? "methods " : "") + title,
                title,
                caption,
                new Chart.Lines(x, Chart.Axis.linear(up.label), series, List.of())));
  }
}
