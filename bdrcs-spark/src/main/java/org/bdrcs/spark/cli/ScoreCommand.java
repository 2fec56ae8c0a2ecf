package org.bdrcs.spark.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.bdrcs.base.InvalidInputException;
import org.bdrcs.base.Memory;
import org.bdrcs.image.Picture;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Size;
import org.bdrcs.io.PictureFiles;
import org.bdrcs.io.PictureHeader;
import org.bdrcs.metrics.Channels;
import org.bdrcs.metrics.ImageScorer;
import org.bdrcs.metrics.Protocol;
import org.bdrcs.metrics.Scores;
import org.bdrcs.metrics.WhiteLevel;
import org.bdrcs.spark.config.Metric;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "score",
    sortOptions = false,
    header = "Score restored images against the sharp ones.",
    description = {
      "The scores are those of a sweep's results.csv; the aligned ones forgive a shift. Two folders"
          + " are matched by file name, whatever the extension, and give a row for each image and"
          + " their mean."
    },
    footer = {
      "",
      "Examples:",
      "  bdrcs score sharp.png restored.png --blurred blurred.png --json",
      "  bdrcs score test/sharp outputs --channels rgb"
    })
final class ScoreCommand implements Callable<Integer> {
  /** The sharp and the restored plane, and their aligned parts, in doubles. */
  private static final int BYTES_PER_SCORED_SAMPLE = 32;

  private final Set<String> notices = new HashSet<>();

  @Spec CommandSpec command;

  @Parameters(index = "0", paramLabel = "SHARP", description = "The true image, or a folder.")
  Path sharp;

  @Parameters(
      index = "1",
      paramLabel = "ESTIMATE",
      description = "The restored image, or a folder.")
  Path estimate;

  @Option(
      names = "--blurred",
      paramLabel = "PATH",
      description = "The blurred image, or a folder; adds snr_blurred, isnr and isnr_aligned.")
  @Nullable Path blurred;

  @Option(
      names = "--kernels",
      arity = "2",
      paramLabel = "TRUE ESTIMATE",
      hideParamSyntax = true,
      description = "Two kernels, each a SPEC as in 'bdrcs psf'; adds kernel_similarity.")
  PsfSpec[] kernels = {};

  @Option(
      names = "--channels",
      paramLabel = "mean|luma|rgb",
      description = "Score colour on the channels' mean (the default), on luma, or on all three.")
  @Nullable Channels channels;

  @Option(
      names = "--white",
      paramLabel = "N",
      description = "The sharp file's value for white, such as 255 for floats or 4095 for 12 bits.")
  @Nullable Double white;

  @Option(names = "--json", description = "Print one JSON object; an infinite score is null.")
  boolean json;

  @Override
  public Integer call() throws IOException {
    if (white != null && white <= 0) {
      throw new InvalidInputException("--white must be above zero");
    }
    List<Path> paths = Stream.of(sharp, estimate, blurred).filter(Objects::nonNull).toList();
    if (paths.stream().anyMatch(Files::isDirectory)) {
      return scoreFolders(paths);
    }
    Map<Metric, Double> scores = new EnumMap<>(Metric.class);
    if (kernels.length > 0) {
      scores.put(
          Metric.KERNEL_SIMILARITY,
          Scores.kernelSimilarity(kernels[0].kernel(), kernels[1].kernel()));
    }
    scores.putAll(score(sharp, estimate, blurred));
    ScoreTable.printOne(scores, json, command.commandLine().getOut());
    return ExitCode.OK;
  }

  private int scoreFolders(List<Path> folders) throws IOException {
    if (kernels.length > 0) {
      throw new InvalidInputException("--kernels is for one image; give files, not folders");
    }
    ImageFolder truths = ImageFolder.of(sharp, folders);
    ImageFolder estimates = ImageFolder.of(estimate, folders);
    ImageFolder inputs = blurred == null ? null : ImageFolder.of(blurred, folders);
    List<String> extra = estimates.namesNotIn(truths);
    if (!extra.isEmpty()) {
      String more = extra.size() > 1 ? " and " + (extra.size() - 1) + " more" : "";
      notice(sharp + " has no image for " + extra.get(0) + more + " in " + estimate);
    }
    PrintWriter err = command.commandLine().getErr();
    ScoreTable table = new ScoreTable();
    for (String name : truths.names()) {
      try {
        table.add(
            name,
            score(
                truths.find(name),
                estimates.find(name),
                inputs == null ? null : inputs.find(name)));
      } catch (InvalidInputException failure) {
        Failures.report(failure, err);
        table.addFailure(name, String.valueOf(failure.getMessage()));
      }
    }
    table.print(json, command.commandLine().getOut());
    return table.hasFailures() ? ExitCode.SOFTWARE : ExitCode.OK;
  }

  private Map<Metric, Double> score(Path sharpFile, Path estimateFile, @Nullable Path blurredFile) {
    requireRoom(sharpFile, Stream.of(estimateFile, blurredFile).filter(Objects::nonNull).toList());
    Picture truth = PictureFiles.read(sharpFile);
    WhiteLevel level = WhiteLevel.of(truth, white, sharpFile.toString(), "--white");
    ImageScorer scorer =
        new ImageScorer(
            protocol(),
            planes(truth, level),
            blurredFile == null ? null : read(blurredFile, truth, level));
    return Metric.byColumn(scorer.score(read(estimateFile, truth, level)));
  }

  private void requireRoom(Path sharpFile, List<Path> others) {
    PictureHeader header = PictureFiles.header(sharpFile);
    for (Path other : others) {
      Size size = PictureFiles.header(other).size();
      if (!size.equals(header.size())) {
        throw new InvalidInputException(
            "%s is %s and %s is %s; crop them to one size"
                .formatted(other, size, sharpFile, header.size()));
      }
    }
    long samples = (long) header.size().area() * (channels == Channels.RGB ? 3 : 1);
    Memory.require(
        2 * header.heapBytes() + BYTES_PER_SCORED_SAMPLE * samples,
        sharpFile + ": scoring " + header.size() + " pixels");
  }

  private Protocol protocol() {
    return channels == null ? Protocol.DEFAULT : Protocol.DEFAULT.withChannels(channels);
  }

  private List<Plane> read(Path file, Picture truth, WhiteLevel level) {
    Picture picture = PictureFiles.read(file);
    return planes(picture, level.matching(truth, picture));
  }

  private List<Plane> planes(Picture picture, WhiteLevel level) {
    Channels scored = protocol().channels();
    if (channels == null && scored.ignoresColourOf(picture)) {
      notice("colour is ignored, as the mean of the channels is scored; --channels rgb counts it");
    }
    if (!level.isFullScale() && (white == null || level.value() != white)) {
      notice("white is taken to be " + level + " where the samples suggest it; see --white");
    }
    return scored.of(level.normalise(picture));
  }

  private void notice(String text) {
    if (notices.add(text)) {
      command.commandLine().getErr().println("bdrcs: note: " + Failures.oneLine(text));
    }
  }
}
