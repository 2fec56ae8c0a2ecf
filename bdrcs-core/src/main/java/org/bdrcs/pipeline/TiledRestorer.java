package org.bdrcs.pipeline;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bdrcs.base.DivergedException;
import org.bdrcs.base.Memory;
import org.bdrcs.base.Parallel;
import org.bdrcs.blur.Kernel;
import org.bdrcs.image.Boundary;
import org.bdrcs.image.Opacity;
import org.bdrcs.image.Picture;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Region;
import org.bdrcs.image.Size;
import org.bdrcs.solver.WeightedData;

/** Applies an {@link InverseFilter} to a picture, tile by tile, on several threads. */
public final class TiledRestorer {
  /** A solver's planes and spectra and a tile's channels, for each pixel of the tile's grid. */
  private static final int WORK_BYTES_PER_PIXEL = 300;

  private record Pending(Tiling.Tile tile, Future<List<Plane>> result) {}

  private TiledRestorer() {}

  /** The heap that one thread needs, beside the picture and its result. */
  public static long workBytes(Size picture, Size kernel, Boundary boundary) {
    return tiles(picture, kernel, boundary).stream()
            .map(tile -> tile.region().size())
            .mapToLong(size -> (long) (size.rows() + kernel.rows()) * (size.cols() + kernel.cols()))
            .max()
            .orElseThrow()
        * WORK_BYTES_PER_PIXEL;
  }

  /**
   * The restored picture. Fewer threads work if the heap has no room for all.
   *
   * @param observed the region on which the blur was estimated
   */
  public static Picture restore(
      Picture picture,
      Region observed,
      InverseFilter inverse,
      Boundary boundary,
      int threads,
      DoubleConsumer progress) {
    Size kernel = inverse.largestKernel();
    List<Tiling.Tile> tiles = tiles(picture.size(), kernel, boundary);

    int workers = workers(picture, workBytes(picture.size(), kernel, boundary), threads);
    ExecutorService pool = Executors.newFixedThreadPool(workers);
    try {
      List<float[]> channels =
          picture.channels().stream().map(channel -> new float[channel.length]).toList();
      Deque<Pending> waiting = new ArrayDeque<>();
      int submitted = 0;
      for (int done = 1; done <= tiles.size(); done++) {
        while (submitted < tiles.size() && waiting.size() <= workers) {
          Tiling.Tile tile = tiles.get(submitted++);
          waiting.add(
              new Pending(
                  tile,
                  pool.submit(
                      () -> restoreTile(picture, tile.region(), observed, inverse, boundary))));
        }
        collect(waiting.remove(), channels, picture.size().cols());
        progress.accept((double) done / tiles.size());
      }
      return picture.withChannels(channels);
    } finally {
      pool.shutdownNow();
    }
  }

  private static int workers(Picture picture, long workBytes, int threads) {
    long resultBytes = (long) Float.BYTES * picture.size().area() * picture.channels().size();
    Memory.require(resultBytes + workBytes, "restoring " + picture.size() + " pixels");
    if (Memory.available() < resultBytes + threads * workBytes) {
      // What the estimate left behind still counts as used.
      System.gc();
    }
    return (int) Math.max(1, Math.min(threads, (Memory.available() - resultBytes) / workBytes));
  }

  private static List<Plane> restoreTile(
      Picture picture, Region tile, Region observed, InverseFilter inverse, Boundary boundary) {
    return inverse
        .filters()
        .apply(new Region(tile.top() - observed.top(), tile.left() - observed.left(), tile.size()))
        .apply(channels(picture, tile, inverse.kernel(), boundary));
  }

  /**
   * A tile's channels, in which the model stands in for the data as far as they are transparent.
   */
  private static List<Plane> channels(
      Picture picture, Region tile, Kernel kernel, Boundary boundary) {
    Stream<Plane> channels =
        IntStream.range(0, picture.channels().size())
            .mapToObj(channel -> picture.plane(channel, tile));
    if (picture.alpha().isEmpty()) {
      return channels.toList();
    }
    Plane weights = Opacity.weights(picture, tile);
    boolean even = Arrays.stream(weights.samples()).allMatch(weight -> weight == weights.get(0, 0));
    return channels
        .map(plane -> even ? plane : WeightedData.completed(plane, weights, kernel, boundary))
        .toList();
  }

  /** A periodic picture cannot be cut, so it is one tile. */
  private static List<Tiling.Tile> tiles(Size picture, Size kernel, Boundary boundary) {
    return boundary == Boundary.CIRCULAR ? Tiling.whole(picture) : Tiling.of(picture, kernel);
  }

  /** Results are added in a fixed order, so that rounding does not depend on timing. */
  private static void collect(Pending pending, List<float[]> channels, int cols) {
    List<Plane> restored = Parallel.result(pending.result());
    for (int channel = 0; channel < channels.size(); channel++) {
      if (!restored.get(channel).isFinite()) {
        throw new DivergedException("the restored image is not finite");
      }
      pending.tile().addTo(channels.get(channel), cols, restored.get(channel));
    }
  }
}
