package org.bdrcs.spark.sweep;

import java.io.IOException;
import java.util.Objects;
import java.util.function.Consumer;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.bdrcs.base.InvalidInputException;
import org.bdrcs.spark.config.Locations;
import org.bdrcs.spark.dataset.Storage;
import org.jspecify.annotations.Nullable;

/** Where spark-submit has put the driver, as its system properties tell. */
public final class Deployment {
  private Deployment() {}

  /** Whether this is the application master of {@code --master yarn --deploy-mode cluster}. */
  public static boolean isYarnDriver() {
    return driverIsInCluster() && "yarn".equals(System.getProperty("spark.master"));
  }

  /** A plain path is of no use where it is not known which machine runs the driver. */
  static void warnOfUnsharedFolder(@Nullable String typed, String out, Consumer<String> notes) {
    if (driverIsInCluster()
        && !Locations.isUri(Objects.toString(typed, ""))
        && !Locations.isUri(out)) {
      notes.accept(out + " lies on whichever machine runs the driver; give --out a Hadoop URI");
    }
  }

  static boolean driverIsInCluster() {
    return "cluster".equals(System.getProperty("spark.submit.deployMode")) || isKubernetesDriver();
  }

  private static boolean isKubernetesDriver() {
    return Boolean.getBoolean("spark.kubernetes.submitInDriver");
  }

  /**
   * The location of a run's folder. A container's files are deleted with it, so there a plain path
   * lies on the default file system, as it does for Spark's own output.
   *
   * @throws InvalidInputException if the folder would be lost
   */
  static String out(String typed, Storage storage) throws IOException {
    if (Locations.isUri(typed) || !(isYarnDriver() || isKubernetesDriver())) {
      return Locations.of(typed);
    }
    FileSystem usual = FileSystem.get(storage.hadoop().configuration());
    if (!usual.getUri().getScheme().equals("file")) {
      return usual.makeQualified(new Path(typed)).toString();
    }
    throw new InvalidInputException(
        typed
            + " would be deleted with the driver's container; give --out a URI, such as"
            + " hdfs:///runs/NAME, or file:///PATH for a shared mount");
  }
}
