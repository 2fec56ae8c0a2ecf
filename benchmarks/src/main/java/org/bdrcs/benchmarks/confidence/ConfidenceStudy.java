package org.bdrcs.benchmarks.confidence;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bdrcs.base.InvalidInputException;
import org.bdrcs.base.Parallel;
import org.bdrcs.builtin.PlusMethod;
import org.bdrcs.confidence.Assessment;
import org.bdrcs.confidence.Features;
import org.bdrcs.confidence.GainModel;
import org.bdrcs.estimation.BlurEstimate;
import org.bdrcs.image.Boundary;
import org.bdrcs.image.Picture;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Region;
import org.bdrcs.io.AtomicFiles;
import org.bdrcs.io.PictureFiles;
import org.bdrcs.method.Observation;
import org.bdrcs.method.Observer;
import org.bdrcs.method.Settings;
import org.bdrcs.method.Verdict;
import org.bdrcs.metrics.Scores;
import org.bdrcs.pipeline.InverseFilter;
import org.bdrcs.pipeline.Pipeline;
import org.jspecify.annotations.Nullable;

/**
 * Photographs sharp scenes with simulated cameras, fits the {@link GainModel} on every other scene,
 * and checks it on the rest.
 */
public final class ConfidenceStudy {
  private record Draw(int scene, Path file, Shot shot, int number) {
    /** A new kind of shot goes last, so that the others keep their seeds. */
    @SuppressWarnings("EnumOrdinal")
    long seed() {
      return 1000L * scene + 10L * shot.ordinal() + number;
    }
  }

  /** In decibels. An image that is its own truth would lose without bound. */
  private static final double WORST = -30;

  /** The caution of a doubtful case, which is where the share matters. */
  private static final double DOUBTFUL = 0.55;

  private ConfidenceStudy() {}

  /** Writes {@code cases.csv} and {@code tables.md} to {@code out}, and returns the tables. */
  public static String run(Path scenes, Path out) throws IOException {
    List<Path> files = images(scenes);
    Path cases = out.resolve("cases.csv");
    AtomicFiles.checkWritable(cases);
    List<Outcome> fitted = outcomes(draws(files, false), null);
    GainModel model = Regression.fit(fitted);
    List<Outcome> heldOut = outcomes(draws(files, true), model);
    AtomicFiles.write(
        cases,
        Stream.concat(fitted.stream(), heldOut.stream())
            .map(Outcome::toCsv)
            .collect(Collectors.joining("\n", Outcome.HEADER + "\n", "\n")));
    String tables = Validation.of(model, heldOut);
    AtomicFiles.write(out.resolve("tables.md"), tables);
    return tables;
  }

  private static List<Path> images(Path folder) throws IOException {
    if (!Files.isDirectory(folder)) {
      throw new InvalidInputException(
          folder + ": no such folder; it should hold sharp photographs");
    }
    try (Stream<Path> listed = Files.list(folder)) {
      List<Path> files =
          listed
              .filter(file -> PictureFiles.hasPictureExtension(file.toString()))
              .sorted()
              .toList();
      if (files.size() < 2) {
        throw new InvalidInputException(
            folder + " needs two images at least: to fit, and to check");
      }
      return files;
    }
  }

  private static List<Draw> draws(List<Path> files, boolean heldOut) {
    List<Draw> draws = new ArrayList<>();
    for (int scene = 0; scene < files.size(); scene++) {
      for (Shot shot : Shot.values()) {
        for (int number = 0;
            Outcome.isHeldOut(scene) == heldOut && number < shot.draws();
            number++) {
          draws.add(new Draw(scene, files.get(scene), shot, number));
        }
      }
    }
    return draws;
  }

  private static List<Outcome> outcomes(List<Draw> draws, @Nullable GainModel model) {
    return Parallel.map(
        draws, Runtime.getRuntime().availableProcessors(), draw -> outcome(draw, model));
  }

  /** Without a model, the caution is what a model that knew the gain would choose. */
  private static Outcome outcome(Draw draw, @Nullable GainModel model) {
    Picture scene = PictureFiles.read(draw.file());
    Shot.Pair pair = draw.shot().take(scene.luminance(Region.whole(scene.size())), draw.seed());
    PlusMethod method = new PlusMethod();
    Pipeline stages = method.pipeline(Settings.defaults(method));
    Observation observation = Observation.withEstimatedBox(pair.blurred(), Boundary.OPEN);
    BlurEstimate estimate = stages.estimate(observation, Observer.NONE);
    double[] features = Features.of(estimate);
    DoubleFunction<Plane> restoredAt =
        caution ->
            InverseFilter.of(
                    estimate,
                    new Assessment(Verdict.RESTORED, OptionalDouble.empty(), caution, 1, List.of()),
                    stages.deconvolver())
                .apply(pair.blurred());
    Plane cautious = restoredAt.apply(model == null ? DOUBTFUL : model.assess(features).caution());
    double whole = gain(pair, cautious, 1);
    double gain =
        model == null
            ? gain(pair, restoredAt.apply(GainModel.caution(whole)), 1)
            : gain(pair, cautious, model.assess(features).share());
    // Rounded as in the file, so that a fit to the file gives the same model.
    return Outcome.parse(
        new Outcome(
                draw.scene(),
                draw.shot(),
                gain,
                whole,
                gain(pair, cautious, 0.5),
                Arrays.stream(features).boxed().toList())
            .toCsv());
  }

  private static double gain(Shot.Pair pair, Plane restored, double share) {
    Plane result = InverseFilter.mixed(restored, pair.blurred(), share);
    return Math.max(WORST, Scores.alignedIsnr(pair.sharp(), pair.blurred(), result));
  }
}
