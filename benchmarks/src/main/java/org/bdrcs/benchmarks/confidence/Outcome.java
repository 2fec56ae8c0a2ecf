package org.bdrcs.benchmarks.confidence;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bdrcs.confidence.Features;

/**
 * What came of one simulated photograph: a row of the study's CSV file.
 *
 * @param scene the scene's place in its folder; even ones are fitted, and odd ones held out
 * @param gain the aligned gain in decibels with the kernel applied, whatever the verdict
 * @param whole the gain of a cautious restoration
 * @param half the gain of the mean of that restoration and the input
 */
record Outcome(
    int scene, Shot shot, double gain, double whole, double half, List<Double> features) {
  static final String HEADER = "scene,shot,gain,whole,half," + String.join(",", Features.NAMES);

  static Outcome parse(String line) {
    List<String> cells = List.of(line.split(","));
    return new Outcome(
        Integer.parseInt(cells.get(0)),
        Shot.valueOf(cells.get(1)),
        Double.parseDouble(cells.get(2)),
        Double.parseDouble(cells.get(3)),
        Double.parseDouble(cells.get(4)),
        cells.stream().skip(5).map(Double::valueOf).toList());
  }

  static boolean isHeldOut(int scene) {
    return scene % 2 == 1;
  }

  double[] featureArray() {
    return features.stream().mapToDouble(feature -> feature).toArray();
  }

  String toCsv() {
    return Stream.concat(Stream.of(gain, whole, half), features.stream())
        .map(value -> String.format(Locale.ROOT, "%.4f", value))
        .collect(Collectors.joining(",", scene + "," + shot + ",", ""));
  }
}
