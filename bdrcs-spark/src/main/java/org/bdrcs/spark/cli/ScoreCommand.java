package org.bdrcs.spark.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.bdrcs.base.InvalidInputException;
import org.bdrcs.base.Memory;
import org.bdrcs.image.Picture;
import org.bdrcs.image.PixelGrid;
import org.bdrcs.image.Plane;
import org.bdrcs.image.SampleRange;
import org.bdrcs.image.WhiteLevel;
import org.bdrcs.io.ImageFile;
import org.bdrcs.io.PictureHeader;
import org.bdrcs.metrics.Channels;
import org.bdrcs.metrics.ImageScorer;
import org.bdrcs.metrics.Protocol;
import org.bdrcs.metrics.Scores;
import org.bdrcs.metrics.Scoring;
import org.bdrcs.spark.config.Metric;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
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

  /** The share of white by which noise may take a sharp image below black. */
  private static final double NOISE_BELOW_BLACK = 0.02;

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

  @Mixin PsfOptions psfOptions;

  @Option(
      names = "--channels",
      paramLabel = "mean|luma|rgb",
      description = "Score colour on the channels' mean (the default), on luma, or on all three.")
  @Nullable Channels channels;

  @Option(
      names = "--scoring",
      paramLabel = "realblur|gopro|basicsr-y|rotation",
      description =
          "Follow a benchmark: realblur in the aligned scores, gopro or basicsr-y in the plain ones."
              + " With rotation, the aligned scores forgive a turn of the camera too.")
  @Nullable Scoring scoring;

  @Option(
      names = "--white",
      paramLabel = "N",
      description = "The sharp file's value for white, such as 255 for floats or 4095 for 12 bits.")
  @Nullable Double white;

  @Option(
      names = "--black",
      paramLabel = "N",
      description = "Its value for black. Default: 0, or -1 for floats that run from -1 to 1.")
  @Nullable Double black;

  @Mixin AxesOption axes;

  @Option(names = "--json", description = "Print one JSON object; an infinite score is null.")
  boolean json;

  @Override
  public Integer call() throws IOException {
    Notices notices = new Notices(command);
    if (white != null && white <= 0) {
      throw new InvalidInputException("--white must be above zero");
    }
    List<Path> paths = Stream.of(sharp, estimate, blurred).filter(Objects::nonNull).toList();
    if (paths.stream().anyMatch(Files::isDirectory)) {
      return scoreFolders(paths, notices);
    }
    Map<Metric, Double> scores = new TreeMap<>();
    if (kernels.length > 0) {
      scores.put(
          Metric.KERNEL_SIMILARITY,
          Scores.kernelSimilarity(
              psfOptions.read(kernels[0], notices::note).apply(PixelGrid.PLAIN),
              kernels[1].asStored()));
    }
    List<Map<Metric, Double>> planes = score(paths, notices);
    planes.forEach(plane -> plane.putAll(scores));
    if (planes.size() == 1) {
      ScoreTable.printOne(planes.get(0), json, command.commandLine().getOut());
    } else {
      ScoreTable table = new ScoreTable();
      add(table, String.valueOf(sharp.getFileName()), planes);
      table.print(json, command.commandLine().getOut());
    }
    return ExitCode.OK;
  }

  private static void add(ScoreTable table, String name, List<Map<Metric, Double>> planes) {
    for (int plane = 0; plane < planes.size(); plane++) {
      table.add(name + DeblurReport.suffix(plane, planes.size()), planes.get(plane));
    }
  }

  private int scoreFolders(List<Path> folders, Notices notices) throws IOException {
    if (kernels.length > 0) {
      throw new InvalidInputException("--kernels is for one image; give files, not folders");
    }
    ImageFolder truths = ImageFolder.of(sharp, folders);
    ImageFolder estimates = ImageFolder.of(estimate, folders);
    ImageFolder inputs = blurred == null ? null : ImageFolder.of(blurred, folders);
    List<String> extra = estimates.namesNotIn(truths);
    if (!extra.isEmpty()) {
      String more = extra.size() > 1 ? " and " + (extra.size() - 1) + " more" : "";
      notices.note(sharp + " has no image for " + extra.get(0) + more + " in " + estimate);
    }
    PrintWriter err = command.commandLine().getErr();
    ScoreTable table = new ScoreTable();
    Stream.of(truths, estimates, inputs)
        .filter(Objects::nonNull)
        .forEach(folder -> folder.loops().forEach(notices::warn));
    truths
        .unusable()
        .forEach(
            (file, failure) -> {
              Failures.report(failure, err);
              table.addFailure(
                  sharp.relativize(file).toString(), String.valueOf(failure.getMessage()));
            });
    for (String name : truths.names()) {
      try {
        add(
            table,
            name,
            score(
                Stream.of(truths, estimates, inputs)
                    .filter(Objects::nonNull)
                    .map(folder -> folder.find(name))
                    .toList(),
                notices));
      } catch (InvalidInputException failure) {
        Failures.report(failure, err);
        table.addFailure(name, String.valueOf(failure.getMessage()));
      }
    }
    table.print(json, command.commandLine().getOut());
    return table.hasFailures() ? ExitCode.SOFTWARE : ExitCode.OK;
  }

  /**
   * The scores of each plane, for the sharp file, the estimate, and the blurred one if it is given.
   */
  private List<Map<Metric, Double>> score(List<Path> paths, Notices notices) {
    List<ImageFile> files = paths.stream().map(axes::open).toList();
    axes.tell(files, notices);
    requireAlike(paths, files);
    Function<Picture, SampleRange> ranges = files.get(0).ranges(UnaryOperator.identity());
    List<Iterator<Picture>> pictures = files.stream().map(ImageFile::pictures).toList();
    List<Map<Metric, Double>> scores = new ArrayList<>();
    while (pictures.get(0).hasNext()) {
      Picture truth = files.get(0).requireComplete(pictures.get(0).next());
      WhiteLevel level = level(ranges.apply(truth), paths.get(0), notices);
      IntFunction<List<Plane>> next =
          file -> {
            Picture picture = files.get(file).requireComplete(pictures.get(file).next());
            return planes(picture, level.matching(truth, picture), notices);
          };
      ImageScorer scorer =
          new ImageScorer(
              protocol(), planes(truth, level, notices), files.size() > 2 ? next.apply(2) : null);
      scores.add(Metric.byColumn(scorer.score(next.apply(1))));
    }
    return scores;
  }

  private WhiteLevel level(SampleRange range, Path file, Notices notices) {
    WhiteLevel level = WhiteLevel.of(range, white, file.toString(), "--white");
    if (black != null) {
      return new WhiteLevel(level.value(), black, level.type());
    }
    if (level.normalise(range.least()) < -NOISE_BELOW_BLACK) {
      notices.note(
          file
              + " has samples well below zero, but black is taken to be "
              + Math.round(level.black())
              + "; see --black");
    }
    return level;
  }

  private void requireAlike(List<Path> paths, List<ImageFile> files) {
    List<PictureHeader> truths = files.get(0).planes();
    for (int i = 1; i < files.size(); i++) {
      List<PictureHeader> others = files.get(i).planes();
      if (others.size() != truths.size()) {
        throw new InvalidInputException(
            "%s and %s have %d and %d planes; give them the same"
                .formatted(paths.get(i), paths.get(0), others.size(), truths.size()));
      }
      for (int plane = 0; plane < truths.size(); plane++) {
        if (!others.get(plane).size().equals(truths.get(plane).size())) {
          throw new InvalidInputException(
              "%s is %s and %s is %s; crop them to one size"
                  .formatted(
                      paths.get(i),
                      others.get(plane).size(),
                      paths.get(0),
                      truths.get(plane).size()));
        }
      }
    }
    for (PictureHeader header : Set.copyOf(truths)) {
      long samples = (long) header.size().area() * (read() == Channels.RGB ? 3 : 1);
      Memory.require(
          2 * header.heapBytes() + (scoring == null ? 1L : 3L) * BYTES_PER_SCORED_SAMPLE * samples,
          paths.get(0) + ": scoring " + header.size() + " pixels");
    }
  }

  /** A convention reduces colour in its own way. */
  private Channels read() {
    return protocol().followsConvention() ? Channels.RGB : protocol().channels();
  }

  private Protocol protocol() {
    Protocol own = channels == null ? Protocol.DEFAULT : Protocol.DEFAULT.withChannels(channels);
    return scoring == null ? own : own.under(scoring.allowing(channels));
  }

  private List<Plane> planes(Picture picture, WhiteLevel level, Notices notices) {
    Channels scored = read();
    if (channels == null && scored.ignoresColourOf(picture)) {
      notices.note(
          "colour is ignored, as the mean of the channels is scored; --channels rgb counts it");
    }
    boolean guessedWhite = !level.isFullScale() && (white == null || level.value() != white);
    if (guessedWhite || (level.black() != 0 && black == null)) {
      notices.note(
          "white is taken to be "
              + level.inWords()
              + " where the samples suggest it; see --white"
              + (level.black() == 0 ? "" : " and --black"));
    }
    return scored.of(level.normalise(picture));
  }
}
