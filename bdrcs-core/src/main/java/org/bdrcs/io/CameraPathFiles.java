package org.bdrcs.io;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bdrcs.base.Internal;
import org.bdrcs.base.InvalidInputException;
import org.bdrcs.blur.CameraPath;
import org.bdrcs.image.Plane;
import org.bdrcs.io.text.TextMatrix;

/**
 * Reads a camera's path from a table of seconds, pitch, yaw and roll, with the angles in degrees. A
 * header may put the columns in another order.
 *
 * <p>Row m is a pose of weight (tₘ₊₁ − tₘ₋₁) / 2. The first and the last row weigh as much as the
 * interval beside them, so evenly spaced rows all weigh the same.
 */
@Internal
public final class CameraPathFiles {
  public static final int MAX_BYTES = 4 << 20;

  /** Each row costs one warp of the image. */
  private static final int MAX_ROWS = 10_000;

  private static final int MAX_DEGREES = 45;
  private static final List<String> ANGLES = List.of("pitch", "yaw", "roll");
  private static final String COLUMNS = "seconds, pitch, yaw and roll";
  private static final Pattern SEPARATOR = Pattern.compile("[,;\t|]");
  private static final Pattern TIME = Pattern.compile("sec|time|^\\W*t\\b");
  private static final Pattern NOT_DEGREES = Pattern.compile("(?<![a-z])m?rad|rate|/ ?s");

  private CameraPathFiles() {}

  /**
   * The path less its mean pose, with a focal length of 1.
   *
   * @throws InvalidInputException naming the file and what is wrong with it
   */
  public static CameraPath read(Path file) {
    return read(InputFiles.read(file, MAX_BYTES), file.toString());
  }

  /** Likewise, from bytes; {@code name} is for messages. */
  public static CameraPath read(byte[] content, String name) {
    // Only the header can have other letters than ASCII's, so a wrong guess does no harm.
    List<String> lines =
        TextFiles.decodeOrWindows1252(content, name, notice -> {}).lines().toList();
    int start = 0;
    while (start < lines.size() && !isHeader(lines.get(start))) {
      start++;
    }
    boolean headed = start < lines.size();
    List<String> header =
        headed ? cells(lines.get(start)) : List.of("seconds", "pitch", "yaw", "roll");
    int skipped = headed ? start + 1 : 0;
    // Empty lines stand for the header and its titles, so that messages give the right line.
    String body = "\n".repeat(skipped) + String.join("\n", lines.subList(skipped, lines.size()));
    Plane table = TextMatrix.parse(body, name, MAX_ROWS, "path");
    if (table.cols() != header.size()) {
      throw fault(
          name,
          "its rows have %s values, not %s; a camera's path has the columns %s"
              .formatted(table.cols(), header.size(), COLUMNS));
    }
    return path(table, columns(header, name), name);
  }

  private static boolean isHeader(String line) {
    String lower = line.toLowerCase(Locale.ROOT);
    if (!ANGLES.stream().allMatch(lower::contains)) {
      return false;
    }
    List<String> cells = cells(line);
    // A comment in prose has both angles and other words between its commas.
    return cells.stream().allMatch(cell -> ANGLES.stream().filter(cell::contains).count() <= 1);
  }

  private static List<String> cells(String line) {
    String text = line.toLowerCase(Locale.ROOT).replaceFirst("^\\s*[#%]", "").stripTrailing();
    return SEPARATOR.matcher(text).find()
        ? SEPARATOR.splitAsStream(text).toList()
        : List.of(text.strip().split("\\s+", -1));
  }

  /** Where the time and the three angles stand. */
  private static int[] columns(List<String> header, String name) {
    int[] columns =
        Stream.concat(Stream.of(TIME), ANGLES.stream().map(Pattern::compile))
            .mapToInt(wanted -> column(header, wanted))
            .toArray();
    if (columns[0] < 0 && header.size() == columns.length) {
      // The one column that is left over.
      columns[0] = 1 + 2 + 3 - columns[1] - columns[2] - columns[3];
    }
    if (Arrays.stream(columns).filter(column -> column >= 0).distinct().count() < columns.length) {
      throw fault(name, "its header must name each of " + COLUMNS + " once");
    }
    for (int axis = 1; axis < columns.length; axis++) {
      String cell = header.get(columns[axis]).strip();
      if (NOT_DEGREES.matcher(cell).find()) {
        throw fault(name, "the column '" + cell + "' is not an angle in degrees; convert it");
      }
    }
    return columns;
  }

  /** The only column of such a name, or else −1. */
  private static int column(List<String> header, Pattern wanted) {
    int[] found =
        IntStream.range(0, header.size())
            .filter(column -> wanted.matcher(header.get(column)).find())
            .toArray();
    return found.length == 1 ? found[0] : -1;
  }

  private static CameraPath path(Plane table, int[] columns, String name) {
    int last = table.rows() - 1;
    if (last == 0) {
      throw fault(name, "it has one row of numbers; a path needs two or more");
    }
    double[] times = new double[table.rows()];
    for (int row = 0; row <= last; row++) {
      for (int column : columns) {
        if (!Double.isFinite(table.get(row, column))) {
          throw fault(name, "row " + (row + 1) + " of its numbers has one that is not finite");
        }
      }
      times[row] = table.get(row, columns[0]);
      if (row > 0 && times[row] <= times[row - 1]) {
        throw fault(
            name,
            "the time %s in row %s of its numbers follows %s; the times must rise"
                .formatted(times[row], row + 1, times[row - 1]));
      }
    }
    List<CameraPath.Pose> poses = new ArrayList<>();
    for (int row = 0; row <= last; row++) {
      double[] radians = new double[ANGLES.size()];
      for (int axis = 0; axis < radians.length; axis++) {
        double degrees = table.get(row, columns[axis + 1]);
        if (Math.abs(degrees - table.get(0, columns[axis + 1])) > MAX_DEGREES) {
          throw fault(
              name,
              "the %s %s in row %s of its numbers is over %s degrees from the first; give one exposure, without jumps of 360"
                  .formatted(ANGLES.get(axis), degrees, row + 1, MAX_DEGREES));
        }
        radians[axis] = Math.toRadians(degrees);
      }
      int before = Math.max(0, row - 1);
      int after = Math.min(last, row + 1);
      double duration = (times[after] - times[before]) / (after - before);
      poses.add(new CameraPath.Pose(radians[0], radians[1], radians[2], duration));
    }
    return new CameraPath(poses, 1).centred();
  }

  private static InvalidInputException fault(String name, String problem) {
    return new InvalidInputException(name + ": " + problem);
  }
}
