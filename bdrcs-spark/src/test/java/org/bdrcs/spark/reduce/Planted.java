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
import org.bdrcs.spark.grid.GridPoint;
import org.bdrcs.spark.grid.Problem;
import org.bdrcs.spark.grid.Solver;
import org.bdrcs.spark.ranking.Findings;
import org.bdrcs.spark.store.Entry;
import org.bdrcs.spark.store.Run;
import org.bdrcs.spark.store.RunInfo;
import org.bdrcs.spark.trial.Status;
import org.bdrcs.spark.trial.TrialResult;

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

  public static Problem problem(String image) {
    return problem(image, 7, 30);
  }

  public static Problem problem(String image, double length, double angle) {
    return problem(image, image, "hash of " + image, Preparation.NONE, motion(length, angle), 1);
  }

  public static Problem problem(
      String image, String scene, String hash, Preparation prepare, BlurSpec blur, int repetition) {
    return problem(image, scene, hash, prepare, blur, repetition, 0);
  }

  private static Problem problem(
      String image,
      String scene,
      String hash,
      Preparation prepare,
      BlurSpec blur,
      int repetition,
      double noise) {
    return new Problem(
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

  public static Problem noisy(String image, double noise) {
    return problem(image, image, "hash of " + image, Preparation.NONE, motion(7, 30), 1, noise);
  }

  /** The cases of scenes that have so many each, as in {@code 12/8/4/1}. */
  public static List<Problem> scenes(String sizes) {
    List<Problem> cases = new ArrayList<>();
    int scene = 0;
    for (String size : sizes.split("/", -1)) {
      for (int blur = 0; blur < Integer.parseInt(size); blur++) {
        cases.add(problem("scene " + scene, 7, blur));
      }
      scene++;
    }
    return cases;
  }

  /**
   * Scores about 0: a scene's own part, of deviation 1, and a case's, of deviation {@code within}.
   */
  public static Map<Problem, Double> draw(List<Problem> cases, double within, Random random) {
    Map<String, Double> scenes = new HashMap<>();
    Map<Problem, Double> scores = new HashMap<>();
    for (Problem each : cases) {
      double shared = scenes.computeIfAbsent(each.scene(), absent -> random.nextGaussian());
      scores.put(each, shared + within * random.nextGaussian());
    }
    return scores;
  }

  public static Solver blind(String name) {
    return sized(name, "25x25");
  }

  public static Solver sized(String name, String box) {
    return new Solver(name, name, "1", Map.of(), box, null);
  }

  public static Solver nonBlind(String name) {
    return sized(name, null);
  }

  public static Solver setting(String name, double lambda, int rank) {
    Map<String, Object> parameters = new LinkedHashMap<>();
    parameters.put("lambda", lambda);
    parameters.put("rank", rank);
    return new Solver(name, name, "1", parameters, "25x25", null);
  }

  public static Entry missing(Problem problem, Solver solver) {
    String key = "%08x%08x".formatted(problem.hashCode(), solver.hashCode());
    return new Entry(new GridPoint(key, problem, solver), List.of("planted"), false, null);
  }

  public static Entry ok(Problem problem, Solver solver, double isnr) {
    return ok(problem, solver, isnr, 1);
  }

  public static Entry ok(Problem problem, Solver solver, double isnr, double seconds) {
    Map<Metric, Double> scores =
        Map.of(
            Metric.SNR_BLURRED, BLURRED_SNR,
            Metric.SNR, BLURRED_SNR + isnr,
            Metric.ISNR, isnr,
            Metric.ISNR_ALIGNED, isnr,
            Metric.ERROR_RATIO, 100 - isnr);
    return missing(problem, solver)
        .withResult(new TrialResult(Status.OK, scores, seconds, null, null));
  }

  public static Entry failed(Problem problem, Solver solver, Status status, String message) {
    return missing(problem, solver).withResult(TrialResult.failure(status, 1, message));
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
