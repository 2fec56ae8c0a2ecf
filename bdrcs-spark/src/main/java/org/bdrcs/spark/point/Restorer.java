package org.bdrcs.spark.point;

import java.io.IOException;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.bdrcs.base.Cancellation;
import org.bdrcs.blur.CameraPath;
import org.bdrcs.blur.Kernel;
import org.bdrcs.blur.VaryingBlur;
import org.bdrcs.image.Plane;
import org.bdrcs.method.Observer;
import org.bdrcs.method.Verdict;
import org.bdrcs.pipeline.PathTile;
import org.bdrcs.spark.grid.Setting;
import org.jspecify.annotations.Nullable;

/** One way to run a method. Its implementations alone decide what a method gets to see. */
interface Restorer extends AutoCloseable {
  /**
   * What a blind method made of its estimate.
   *
   * @param kernel null if the method gives none
   * @param image runs the method's own last step
   */
  record Found(@Nullable Kernel kernel, @Nullable Verdict verdict, Supplier<List<Plane>> image) {}

  /**
   * Estimates the blur. The result serves each setting that differs from this one only in what
   * follows the estimate.
   */
  Function<Setting, Found> estimate(Setting setting, Instance instance, Observer observer)
      throws IOException, InterruptedException;

  /** Undoes a kernel by a non-blind method. */
  List<Plane> deconvolve(Setting setting, Instance instance, Kernel kernel)
      throws IOException, InterruptedException;

  /** Undoes the blur that a non-blind method is told: one kernel, or a camera's path in tiles. */
  default List<Plane> undoToldBlur(Setting setting, Instance instance)
      throws IOException, InterruptedException {
    CameraPath path = instance.toldPath();
    if (path == null) {
      return deconvolve(setting, instance, instance.toldKernel());
    }
    List<Plane> whole = Planes.map(instance.blurred(), plane -> Plane.zeros(plane.size()));
    for (PathTile tile :
        PathTile.covering(instance.size(), VaryingBlur.of(path, instance.size()), instance::told)) {
      Cancellation.check();
      Instance part = instance.crop(tile.region());
      Restored result = new Restored(deconvolve(setting, part, tile.kernel()), null, null);
      List<Plane> restored = instance.testCase().seenChannels().of(result.checked(part).image());
      for (int channel = 0; channel < whole.size(); channel++) {
        // A gray result stands for each channel.
        tile.addTo(whole.get(channel), restored.get(Math.min(channel, restored.size() - 1)));
      }
    }
    return instance.asWritten(whole);
  }

  /** Gives back what it holds. What it has returned stays good. */
  @Override
  default void close() {}
}
