package org.bdrcs.photo;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.DoubleConsumer;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import org.bdrcs.base.DivergedException;
import org.bdrcs.base.Memory;
import org.bdrcs.base.Parallel;
import org.bdrcs.image.Boundary;
import org.bdrcs.image.Picture;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Size;

/** Applies a filter to every plane of a picture, tile by tile, on several threads. */
public final class TiledRestorer {
  /** A solver's planes and spectra, for each pixel of a tile's grid. */
  private static final int WORK_BYTES_PER_PIXEL = 220;

  private record Pending(Tiling.Tile tile, int channel, Future<Plane> result) {}

  private final Picture picture;
  private final List<Tiling.Tile> tiles;
  private final long workBytes;

  /** A restorer for a kernel of this size. A periodic picture cannot be cut, so it is one tile. */
  public TiledRestorer(Picture picture, Size kernel, Boundary boundary) {
    this.picture = picture;
    tiles = tiles(picture.size(), kernel, boundary);
    workBytes = workBytes(picture.size(), kernel, boundary);
  }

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
   * @param filters the filter for each plane of the colour space, by its index
   */
  public Picture restore(
      ColourSpace space,
      IntFunction<UnaryOperator<Plane>> filters,
      int threads,
      DoubleConsumer progress) {
    int area = picture.size().area();
    long resultBytes = (long) Float.BYTES * area * picture.channels().size();
    Memory.require(resultBytes + workBytes, "restoring " + picture.size() + " pixels");
    if (Memory.available() < resultBytes + threads * workBytes) {
      // What the estimate left behind still counts as used.
      System.gc();
    }
    int workers =
        (int) Math.max(1, Math.min(threads, (Memory.available() - resultBytes) / workBytes));
    ExecutorService pool = Executors.newFixedThreadPool(workers);
    try {
      List<float[]> channels = new ArrayList<>();
      Deque<Pending> waiting = new ArrayDeque<>();
      double total = (double) tiles.size() * picture.channels().size();
      int done = 0;
      for (int index = 0; index < picture.channels().size(); index++) {
        int channel = index;
        UnaryOperator<Plane> restorer = filters.apply(channel);
        channels.add(new float[area]);
        for (Tiling.Tile tile : tiles) {
          Future<Plane> result =
              pool.submit(() -> restorer.apply(space.plane(picture, channel, tile.region())));
          waiting.add(new Pending(tile, channel, result));
          if (waiting.size() > 2 * workers) {
            collect(waiting.remove(), channels);
            progress.accept(++done / total);
          }
        }
      }
      for (Pending pending : waiting) {
        collect(pending, channels);
        progress.accept(++done / total);
      }
      space.toRgb(channels);
      return picture.withChannels(channels);
    } finally {
      pool.shutdownNow();
    }
  }

  private static List<Tiling.Tile> tiles(Size picture, Size kernel, Boundary boundary) {
    return boundary == Boundary.CIRCULAR ? Tiling.whole(picture) : Tiling.of(picture, kernel);
  }

  /** Results are added in a fixed order, so that rounding does not depend on timing. */
  private void collect(Pending pending, List<float[]> channels) {
    Plane restored = Parallel.result(pending.result());
    if (!restored.isFinite()) {
      throw new DivergedException("the restored image is not finite");
    }
    pending.tile().addTo(channels.get(pending.channel()), picture.size().cols(), restored);
  }
}
