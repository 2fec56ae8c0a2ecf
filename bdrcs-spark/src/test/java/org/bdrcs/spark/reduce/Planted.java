package org.bdrcs.spark.reduce;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.bdrcs.image.Boundary;
import org.bdrcs.metrics.Protocol;
import org.bdrcs.spark.config.BlurSpec;
import org.bdrcs.spark.config.CrossValidation;
import org.bdrcs.spark.config.Metric;
import org.bdrcs.spark.config.Preparation;
import org.bdrcs.spark.config.Reporting;
import org.bdrcs.spark.grid.Case;
import org.bdrcs.spark.grid.Point;
import org.bdrcs.spark.grid.Setting;
import org.bdrcs.spark.point.PointResult;
import org.bdrcs.spark.point.Status;
import org.bdrcs.spark.ranking.Findings;
import org.bdrcs.spark.store.Entry;
import org.bdrcs.spark.store.Run;
import org.bdrcs.spark.store.RunInfo;

/** Runs whose scores are made up, so that a test knows the right answer. */
public final class Planted {
  /** The SNR of every blurred image. */
  public static final double BLURRED_SNR = 10;

  private Planted() {}

  public static BlurSpec motion(double length, double angle) {
    Map<String, Double> parameters = new LinkedHashMap<>();
    parameters.put("length", length);
    parameters.put("angle", angle);
    return new BlurSpec("motion", parameters, null, null);
  }

  public static Case testCase(String image) {
    return testCase(image, 7, 30);
  }

  public static Case testCase(String image, double length, double angle) {
    return testCase(image, image, "hash of " + image, Preparation.NONE, motion(length, angle), 1);
  }

  public static Case testCase(
      String image, String scene, String hash, Preparation prepare, BlurSpec blur, int repetition) {
    return testCase(image, scene, hash, prepare, blur, repetition, 0);
  }

  private static Case testCase(
      String image,
      String scene,
      String hash,
      Preparation prepare,
      BlurSpec blur,
      int repetition,
      double noise) {
    return new Case(
        image,
        scene,
        hash,
        prepare,
        blur,
        noise,
        Boundary.CIRCULAR,
        null,
        1,
        repetition,
        null,
        null,
        Protocol.DEFAULT,
        null,
        null,
        null,
        null);
  }

  public static Case noisy(String image, double noise) {
    return testCase(image, image, "hash of " + image, Preparation.NONE, motion(7, 30), 1, noise);
  }

  /** The cases of scenes that have so many each, as in {@code 12/8/4/1}. */
  public static List<Case> scenes(String sizes) {
    List<Case> cases = new ArrayList<>();
    int scene = 0;
    for (String size : sizes.split("/", -1)) {
      for (int blur = 0; blur < Integer.parseInt(size); blur++) {
        cases.add(testCase("scene " + scene, 7, blur));
      }
      scene++;
    }
    return cases;
  }

  /**
   * Scores about 0: a scene's own part, of deviation 1, and a case's, of deviation {@code within}.
   */
  public static Map<Case, Double> draw(List<Case> cases, double within, Random random) {
    Map<String, Double> scenes = new HashMap<>();
    Map<Case, Double> scores = new HashMap<>();
    for (Case each : cases) {
      double shared = scenes.computeIfAbsent(each.scene(), absent -> random.nextGaussian());
      scores.put(each, shared + within * random.nextGaussian());
    }
    return scores;
  }

  public static Setting blind(String name) {
    return sized(name, "25x25");
  }

  public static Setting sized(String name, String box) {
    return new Setting(name, name, "1", Map.of(), box, null);
  }

  public static Setting nonBlind(String name) {
    return sized(name, null);
  }

  public static Setting setting(String name, double lambda, int rank) {
    Map<String, Object> parameters = new LinkedHashMap<>();
    parameters.put("lambda", lambda);
    parameters.put("rank", rank);
    return new Setting(name, name, "1", parameters, "25x25", null);
  }

  public static Entry missing(Case testCase, Setting setting) {
    String key = "%016x%016x".formatted(testCase.hashCode(), setting.hashCode());
    return new Entry(new Point(key, testCase, setting), List.of("planted"), false, null);
  }

  public static Entry ok(Case testCase, Setting setting, double isnr) {
    return ok(testCase, setting, isnr, 1);
  }

  public static Entry ok(Case testCase, Setting setting, double isnr, double seconds) {
    Map<Metric, Double> scores =
        Map.of(
            Metric.SNR_BLURRED, BLURRED_SNR,
            Metric.SNR, BLURRED_SNR + isnr,
            Metric.ISNR, isnr,
            Metric.ISNR_ALIGNED, isnr,
            Metric.ERROR_RATIO, 100 - isnr);
    return missing(testCase, setting)
        .withResult(new PointResult(Status.OK, scores, seconds, null, null));
  }

  public static Entry failed(Case testCase, Setting setting, Status status, String message) {
    return missing(testCase, setting).withResult(PointResult.failure(status, 1, message));
  }

  public static CrossValidation validation(Integer folds, CrossValidation.Halving halving) {
    return new CrossValidation(
        List.of("lambda", "rank"), Metric.ISNR, folds, halving, List.of(CrossValidation.PROTOCOL));
  }

  public static RunInfo info(String name, CrossValidation validation) {
    return info(name, validation, Reporting.DEFAULT);
  }

  public static RunInfo info(String name, CrossValidation validation, Reporting reporting) {
    return new RunInfo(
        1,
        name,
        null,
        List.of("sweep", name + ".yaml"),
        Map.of(
            "name",
            name,
            "images",
            "dataset:bundled/camera",
            "blurs",
            Map.of("type", "disk", "radius", 2),
            "methods",
            "identity"),
        List.of(new RunInfo.Grid("planted", null)),
        validation,
        reporting,
        Map.of("bdrcs", "0.1.0"),
        List.of("jtransforms"),
        Map.of("cores", "2"),
        Map.of(name, "0123456789abcdef"),
        Map.of(),
        "2020-01-01T00:00:00Z",
        null);
  }

  public static Run run(List<Entry> entries, CrossValidation validation) {
    return new Run(List.of(info("planted", validation)), entries, Map.of());
  }

  public static Findings findings(List<Entry> entries, CrossValidation validation) {
    return Findings.of(run(entries, validation), Reducer.LOCAL);
  }
}
