package org.bdrcs.spark.dataset;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.bdrcs.base.InvalidInputException;
import org.bdrcs.blur.Kernel;
import org.bdrcs.image.Picture;
import org.bdrcs.image.Plane;
import org.bdrcs.image.WhiteLevel;
import org.bdrcs.io.PictureFiles;
import org.bdrcs.metrics.Channels;
import org.jspecify.annotations.Nullable;

/**
 * All the input of a sweep, as it is sent to each executor once. Each map is by hash.
 *
 * @param contents of the files that are sent along; the others are read where they lie
 */
public record InputData(
    Map<String, Source.Content> sources,
    Map<String, Kernel> kernels,
    List<HashedFile> files,
    Map<String, byte[]> contents,
    Storage storage)
    implements Serializable {

  /** Decodes a source to the planes that {@code channels} makes of it. */
  public SourceImages load(String sourceHash, @Nullable Double white, Channels channels) {
    Source.Content source = Objects.requireNonNull(sources.get(sourceHash));
    List<HashedFile> parts = source.files();
    HashedFile first = parts.get(0);
    if (source.layout() == Source.Layout.LEVIN) {
      return SourceImages.ofLevin(content(first), first.location());
    }
    Picture sharp = picture(first);
    WhiteLevel level = SourceImages.whiteLevel(sharp, white, first.location());
    List<Plane> truth = channels.of(level.normalise(sharp));
    if (source.layout() == Source.Layout.SHARP) {
      return new SourceImages(truth, null, null);
    }
    Picture blurred = picture(parts.get(1));
    return new SourceImages(
        truth,
        channels.of(level.matching(sharp, blurred).normalise(blurred)),
        parts.size() == 3 ? kernels.get(parts.get(2).hash()) : null);
  }

  /** The locations that executors must be able to read by themselves. */
  public List<String> notSent() {
    return files.stream()
        .filter(file -> !contents.containsKey(file.hash()) && !kernels.containsKey(file.hash()))
        .map(HashedFile::location)
        .sorted()
        .toList();
  }

  private Picture picture(HashedFile file) {
    return PictureFiles.read(content(file), file.location());
  }

  public byte[] content(HashedFile file) {
    byte[] content = contents.get(file.hash());
    if (content == null) {
      content = storage.read(file.location());
      if (!Hashes.of(content).equals(file.hash())) {
        throw new InvalidInputException(
            file.location() + " is not the file that the driver saw; run the sweep again");
      }
    }
    return content;
  }
}
