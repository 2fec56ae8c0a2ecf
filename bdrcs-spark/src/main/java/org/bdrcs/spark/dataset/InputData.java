package org.bdrcs.spark.dataset;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.bdrcs.blur.CameraPath;
import org.bdrcs.blur.Kernel;
import org.bdrcs.image.Picture;
import org.bdrcs.image.Plane;
import org.bdrcs.image.WhiteLevel;
import org.bdrcs.io.PictureFiles;
import org.bdrcs.metrics.Channels;
import org.jspecify.annotations.Nullable;

/**
 * What every executor is told of a sweep's input. Images are not part of it: a task reads those of
 * its own cases. Each map is by hash.
 */
public record InputData(
    Map<String, Source.Content> sources,
    Map<String, Kernel> kernels,
    Map<String, CameraPath> paths,
    List<HashedFile> files)
    implements Serializable {

  /** The most bytes of input that the driver hashes by itself, or holds for executors. */
  public static long driverBytes() {
    return Long.getLong(
        "spark.bdrcs.broadcastBytes", Math.min(256 << 20, Runtime.getRuntime().maxMemory() / 8));
  }

  public Source.Content source(String hash) {
    return Objects.requireNonNull(sources.get(hash));
  }

  /** Decodes a source to the planes that {@code channels} makes of it. */
  public SourceImages load(
      String sourceHash,
      @Nullable Double white,
      Channels channels,
      Function<HashedFile, byte[]> bytes) {
    Source.Content source = source(sourceHash);
    List<HashedFile> parts = source.files();
    HashedFile first = parts.get(0);
    if (source.layout() == Source.Layout.LEVIN) {
      return SourceImages.ofLevin(bytes.apply(first), first.location());
    }
    Picture sharp = PictureFiles.read(bytes.apply(first), first.location());
    WhiteLevel level = SourceImages.whiteLevel(sharp, white, first.location());
    List<Plane> truth = channels.of(level.normalise(sharp));
    if (source.layout() == Source.Layout.SHARP) {
      return new SourceImages(truth, null, null);
    }
    Kernel kernel = parts.size() == 3 ? kernels.get(parts.get(2).hash()) : null;
    if (source.layout() == Source.Layout.BLURRED) {
      return new SourceImages(List.of(), truth, kernel);
    }
    Picture blurred = PictureFiles.read(bytes.apply(parts.get(1)), parts.get(1).location());
    return new SourceImages(
        truth, channels.of(level.matching(sharp, blurred).normalise(blurred)), kernel);
  }
}
