package org.bdrcs.spark.sweep;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bdrcs.spark.dataset.Hashes;
import org.bdrcs.spark.grid.CaseAxis;
import org.bdrcs.spark.grid.Plan;
import org.bdrcs.spark.grid.PlannedPoint;
import org.bdrcs.spark.grid.Point;
import org.bdrcs.spark.grid.Setting;
import org.bdrcs.spark.tuning.Hyperparameters;

/** Names the images of {@code keepImages}, as {@code METHOD/CASE}. */
final class ImageNames {
  /** At four bytes each, these and a hash fit in a file's name. */
  private static final int MOST_LETTERS = 60;

  private static final Pattern WINDOWS_DEVICE =
      Pattern.compile("(con|prn|aux|nul|com\\d|lpt\\d)(\\..*)?");

  private ImageNames() {}

  /** The key of the point behind each name. Empty unless the plan keeps images. */
  static Map<String, String> of(Plan plan) {
    if (!plan.config().reporting().keepImages()) {
      return Map.of();
    }
    List<Point> points = plan.rows().stream().map(PlannedPoint::point).toList();
    Map<Setting, String> methods = new HashMap<>();
    points.stream()
        .collect(groupingBy(point -> point.setting().label()))
        .values()
        .forEach(ofLabel -> describe(ofLabel, methods));
    Map<String, Long> uses =
        methods.values().stream()
            .distinct()
            .collect(groupingBy(ImageNames::folded, Collectors.counting()));
    methods.replaceAll(
        (setting, method) -> {
          boolean clashes =
              uses.getOrDefault(folded(method), 0L) > 1
                  || WINDOWS_DEVICE.matcher(folded(method)).matches();
          return clashes
              ? safe(method).replace('.', '_') + "_" + Hashes.of(List.of(method)).substring(0, 10)
              : safe(method);
        });
    Map<String, String> keys = new LinkedHashMap<>();
    points.forEach(
        point ->
            keys.putIfAbsent(
                methods.get(point.setting())
                    + kernelError(point)
                    + "/"
                    + point.testCase().caseName(),
                point.key()));
    return keys;
  }

  /** A case has one name whatever a method is told of its kernel, so the folder says that. */
  private static String kernelError(Point point) {
    String words = CaseAxis.describe(point.testCase(), CaseAxis.named(List.of("kernelError")));
    return words.isEmpty() || point.setting().blind()
        ? ""
        : "_" + words.replace(", ", "_").replace(' ', '-');
  }

  /** Settings that meet on a case are told apart by the values in which they differ. */
  private static void describe(List<Point> points, Map<Setting, String> methods) {
    List<Setting> settings = points.stream().map(Point::setting).distinct().toList();
    boolean meet =
        points.stream()
            .collect(
                groupingBy(
                    point -> point.testCase().caseName(),
                    Collectors.mapping(Point::setting, toSet())))
            .values()
            .stream()
            .anyMatch(onCase -> onCase.size() > 1);
    List<String> varying = meet ? Hyperparameters.varying(settings) : List.of();
    for (Setting setting : settings) {
      Stream<String> values =
          varying.stream().map(name -> "_" + name + "=" + Hyperparameters.text(setting, name));
      methods.put(setting, setting.label() + values.collect(joining()));
    }
  }

  private static String safe(String name) {
    String clean =
        Normalizer.normalize(name, Normalizer.Form.NFC)
            .replaceAll("[^\\p{L}\\p{N}._+=-]|^[.-]|^$", "_");
    int end =
        clean.offsetByCodePoints(
            0, Math.min(MOST_LETTERS, clean.codePointCount(0, clean.length())));
    return clean.substring(0, end).replaceFirst("\\.$", "_");
  }

  /** Names that fold alike are one folder on macOS and Windows. */
  private static String folded(String name) {
    return safe(name).toLowerCase(Locale.ROOT);
  }
}
