package org.bdrcs.spark.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bdrcs.Deblurred;
import org.bdrcs.blur.CameraPath;
import org.bdrcs.blur.Kernel;
import org.bdrcs.blur.KernelMoments;
import org.bdrcs.blur.VaryingBlur;
import org.bdrcs.image.Picture;
import org.bdrcs.image.Region;
import org.bdrcs.image.SampleRange;
import org.bdrcs.image.Size;
import org.bdrcs.image.WhiteLevel;
import org.bdrcs.io.AtomicFiles;
import org.bdrcs.io.ImageFile;
import org.bdrcs.io.KernelFiles;
import org.bdrcs.method.Verdict;
import org.bdrcs.spark.report.page.Gallery;
import org.jspecify.annotations.Nullable;

/**
 * What {@code deblur} tells of each file: a line of text or of JSON, and a part of the page. An
 * interrupt writes the page from another thread.
 */
final class DeblurReport {
  private final PrintWriter out;
  private final boolean json;
  private final @Nullable Path page;
  private final boolean kernelIsKnown;
  private final Gallery gallery = new Gallery();

  DeblurReport(PrintWriter out, boolean json, @Nullable Path page, boolean kernelIsKnown) {
    this.kernelIsKnown = kernelIsKnown;
    this.out = out;
    this.json = json;
    this.page = page;
  }

  /** What is told of a plane once its file is written. It holds on to no picture. */
  record Entry(
      String name,
      Verdict verdict,
      List<String> notes,
      Kernel kernel,
      String line,
      Gallery.@Nullable Photo photo) {}

  /** What follows a file's name to name one of its planes, counted from 0. */
  static String suffix(int plane, int planes) {
    return planes == 1 ? "" : ", plane " + (plane + 1);
  }

  /** Of a stack, the page shows the middle plane. */
  Entry entry(
      Path input,
      Path output,
      int plane,
      int planes,
      Picture before,
      WhiteLevel level,
      Deblurred result) {
    String name = input + suffix(plane, planes);
    String verdict = result.verdict().name().toLowerCase(Locale.ROOT);
    String line =
        Failures.oneLine(name) + ": " + measurements(result) + ", " + verdict.replace('_', ' ');
    if (json) {
      ObjectNode object = json(line(input, verdict), output, result);
      line = (planes == 1 ? object : object.put("plane", plane + 1)).toString();
    }
    return new Entry(
        name,
        result.verdict(),
        Stream.concat(
                result.notes().stream(),
                result
                    .varying()
                    .filter(blur -> !json)
                    .map(
                        blur ->
                            "the camera turned by "
                                + angles(blur.path())
                                + "; the kernel is that of the middle")
                    .stream())
            .toList(),
        result.kernel(),
        line,
        page != null && plane == planes / 2
            ? Gallery.photo(
                name,
                describe(result.verdict()),
                facts(result),
                level,
                new Gallery.Subject(
                    before,
                    result.picture(),
                    result
                        .varying()
                        .map(DeblurReport::acrossFrame)
                        .orElse(List.of(result.kernel())),
                    result.region()))
            : null);
  }

  private String describe(Verdict verdict) {
    if (!kernelIsKnown || verdict == Verdict.RESTORED) {
      return verdict.description();
    }
    return verdict == Verdict.MILD
        ? "the result, blurred again, differs from the image by much more than the noise; try another method or less smoothing"
        : "this PSF cannot explain the image, which is unchanged; check its background, pixel size and orientation, or give --no-checks";
  }

  /**
   * A file that an earlier run has finished. The page shows its first plane, as the files hold it.
   */
  void skipped(Path input, ImageFile source, Path output, Supplier<ImageFile> result, Path kernel) {
    if (page != null) {
      Kernel stored = KernelFiles.read(kernel);
      Picture before = source.pictures().next();
      Gallery.Subject subject =
          new Gallery.Subject(
              before, result.get().pictures().next(), List.of(stored), Region.whole(before.size()));
      add(
          Gallery.photo(
              input.toString(),
              "finished in an earlier run",
              "kernel " + stored.size(),
              WhiteLevel.guess(SampleRange.of(before), null),
              subject));
    }
    out.println(
        json
            ? line(input, "skipped").put("output", output.toString()).toString()
            : Failures.oneLine(input + ": skipped, as it is finished"));
  }

  private synchronized void add(Gallery.Photo photo) {
    gallery.add(photo);
  }

  void written(Entry entry, Notices notices) {
    entry.notes().forEach(note -> notices.note(entry.name() + ": " + note));
    if (entry.verdict() != Verdict.RESTORED) {
      notices.warn(entry.name() + ": " + describe(entry.verdict()));
    }
    if (entry.photo() != null) {
      add(entry.photo());
    }
    out.println(entry.line());
  }

  private static String facts(Deblurred result) {
    StringBuilder facts = new StringBuilder(measurements(result));
    facts.append(String.format(Locale.ROOT, ", gamma %.1f", result.gamma()));
    result.varying().ifPresent(blur -> facts.append(", a turn of ").append(angles(blur.path())));
    result
        .confidence()
        .ifPresent(chance -> facts.append(String.format(Locale.ROOT, ", confidence %.2f", chance)));
    return facts.toString();
  }

  private static String angles(CameraPath path) {
    return String.format(
        Locale.ROOT,
        "%.2f degrees in pitch, %.2f in yaw and %.2f in roll",
        Math.toDegrees(path.range(CameraPath.Pose::pitch)),
        Math.toDegrees(path.range(CameraPath.Pose::yaw)),
        Math.toDegrees(path.range(CameraPath.Pose::roll)));
  }

  /** The kernels of the corners, the sides and the middle. */
  private static List<Kernel> acrossFrame(VaryingBlur blur) {
    Size frame = blur.frame();
    return IntStream.range(0, 9)
        .mapToObj(
            i ->
                blur.kernelAt(
                    Math.floorDiv(i, 3) * (frame.rows() - 1) / 2.0 - blur.top(),
                    i % 3 * (frame.cols() - 1) / 2.0 - blur.left()))
        .toList();
  }

  private static void putPath(ObjectNode line, CameraPath path) {
    ArrayNode poses = line.put("focal", rounded(path.focal())).putArray("path");
    for (CameraPath.Pose pose : path.poses()) {
      ArrayNode angles = poses.addArray();
      DoubleStream.of(pose.pitch(), pose.yaw(), pose.roll())
          .forEach(angle -> angles.add(rounded(Math.toDegrees(angle))));
    }
  }

  private static ObjectNode json(ObjectNode line, Path output, Deblurred result) {
    KernelMoments moments = KernelMoments.of(result.kernel());
    result.confidence().ifPresent(chance -> line.put("confidence", rounded(chance)));
    line.put("output", output.toString())
        .put("kernel_rows", result.kernel().size().rows())
        .put("kernel_cols", result.kernel().size().cols())
        .put("length", rounded(moments.length()))
        .put("angle", rounded(moments.degrees()))
        .put("noise", rounded(result.noise()))
        .put("gamma", result.gamma())
        .put("roll", rounded(result.rollDegrees()));
    result.varying().ifPresent(blur -> putPath(line, blur.path()));
    return line;
  }

  synchronized void failed(Path input, String reason) {
    gallery.addFailure(input.toString(), reason);
    if (json) {
      out.println(line(input, "failed").put("error", reason));
    }
  }

  synchronized void writePage() {
    if (page != null) {
      AtomicFiles.write(page, gallery.html());
    }
  }

  private static ObjectNode line(Path input, String verdict) {
    return JsonNodeFactory.instance
        .objectNode()
        .put("file", input.toString())
        .put("verdict", verdict)
        .putNull("confidence");
  }

  private static String measurements(Deblurred result) {
    KernelMoments moments = KernelMoments.of(result.kernel());
    return String.format(
        Locale.ROOT,
        "kernel %s, length %.1f, angle %d, noise %.4f",
        result.kernel().size(),
        moments.length(),
        Math.round(moments.degrees()) % 180,
        result.noise());
  }

  private static double rounded(double value) {
    return Math.rint(value * 1e4) / 1e4;
  }
}
