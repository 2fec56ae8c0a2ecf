package org.bdrcs.spark.config;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.bdrcs.blur.Camera;
import org.bdrcs.image.Boundary;
import org.bdrcs.metrics.Channels;
import org.bdrcs.metrics.Protocol;
import org.bdrcs.metrics.Scoring;
import org.jspecify.annotations.Nullable;

/**
 * One grid, with what it inherits. Its lists multiply.
 *
 * @param images locations, globs and data sets
 * @param pairLists locations of CSV files and folders, and data sets
 * @param blurs a list for each item; a kernel file has its location or glob, and no hash yet
 * @param boundaries empty for the default, which depends on the kind of image
 * @param kernelScores null for the default, which does too
 * @param channels null for the default, the mean
 * @param scoring null for our own
 * @param white null to tell it from each file
 * @param cameras in which empty stands for none
 */
public record GridConfig(
    Node at,
    String name,
    @Nullable String title,
    List<Located<String>> images,
    List<Located<String>> pairLists,
    List<PairConfig> pairs,
    List<Preparation> preparations,
    List<List<Located<BlurSpec>>> blurs,
    List<Double> noises,
    List<Boundary> boundaries,
    List<Optional<Integer>> bits,
    List<Long> seeds,
    int repetitions,
    List<MethodConfig> methods,
    @Nullable Boolean kernelScores,
    @Nullable Channels channels,
    @Nullable Scoring scoring,
    @Nullable Double white,
    List<Optional<Camera>> cameras,
    List<KernelError> kernelErrors) {
  /** How its cases are scored, unless their data set has a rule of its own. */
  public Protocol protocol() {
    return Protocol.DEFAULT
        .withChannels(Objects.requireNonNullElse(channels, Channels.MEAN))
        .under(scoring);
  }
}
