package org.bdrcs.spark.dataset;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.bdrcs.image.Plane;
import org.bdrcs.io.AtomicFiles;
import org.bdrcs.io.CameraPathFiles;
import org.bdrcs.io.TextFiles;
import org.bdrcs.io.text.TextMatrix;

/**
 * Turns the gyroscope logs of Lai, Huang, Hu, Ahuja and Yang (2016) into camera paths.
 *
 * <p>An angle is θₖ = θₖ₋₁ − ½ ω(t₀ + k Δt) Δt, where ω is its rate, interpolated linearly, and t₀
 * is the start of the exposure. Their study halves the rates too.
 */
public final class GyroLogs {
  /** Δt, in seconds. */
  private static final double STEP = 1.0 / 300;

  /** The seconds by which an exposure ends before the time that its log gives. */
  private static final double DELAY = 0.08;

  /** The seconds by which a path outlasts its exposure. */
  private static final double OVERRUN = 0.01;

  /**
   * A row of rates has three accelerations, then the rates of yaw, pitch and roll, and the time.
   */
  private static final List<Integer> PITCH_YAW_ROLL = List.of(4, 3, 5);

  private static final int TIME = 6;
  private static final int MAX_ROWS = 100_000;

  private GyroLogs() {}

  /** Writes a path from its fetched logs. Any other file of a data set is left as it is. */
  public static void convert(Manifest.PinnedFile file, Path dataFolder) {
    if (file.member().logs() != null) {
      List<Plane> logs = file.published().stream().map(log -> read(log, dataFolder)).toList();
      AtomicFiles.write(
          dataFolder.resolve(file.path()), csv(logs.get(0), logs.get(1)).getBytes(UTF_8));
    }
  }

  /** A log that was put there by hand may have kept its published name. */
  private static Plane read(Manifest.PinnedFile log, Path dataFolder) {
    String location = log.locate(dataFolder.toString(), Storage.ofThisProcess()).orElseThrow();
    String text = TextFiles.read(Path.of(location), CameraPathFiles.MAX_BYTES);
    return TextMatrix.parse(text, location, MAX_ROWS, "log");
  }

  /** The second number of {@code info} is the exposure's length, and the third its logged time. */
  private static String csv(Plane rates, Plane info) {
    double exposure = info.get(0, 1);
    double start = info.get(0, 2) - DELAY - exposure;
    StringBuilder csv = new StringBuilder("seconds,pitch,yaw,roll\n");
    double[] degrees = new double[PITCH_YAW_ROLL.size()];
    for (int k = 0; k * STEP < exposure + OVERRUN; k++) {
      for (int axis = 0; k > 0 && axis < degrees.length; axis++) {
        double rate = rate(rates, PITCH_YAW_ROLL.get(axis), start + k * STEP);
        degrees[axis] -= Math.toDegrees(rate * STEP / 2);
      }
      csv.append(
          String.format(
              Locale.ROOT, "%.5f,%.5f,%.5f,%.5f\n", k * STEP, degrees[0], degrees[1], degrees[2]));
    }
    return csv.toString();
  }

  private static double rate(Plane rates, int column, double time) {
    int row = 1;
    while (row < rates.rows() - 1 && rates.get(row, TIME) < time) {
      row++;
    }
    double before = rates.get(row - 1, TIME);
    double share = (time - before) / (rates.get(row, TIME) - before);
    return (1 - share) * rates.get(row - 1, column) + share * rates.get(row, column);
  }
}
