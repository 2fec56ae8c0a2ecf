package org.bdrcs.io.codec;

import java.nio.ByteBuffer;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.bdrcs.image.Picture;
import org.bdrcs.image.SampleRange;
import org.bdrcs.image.SampleType;
import org.bdrcs.image.Size;
import org.bdrcs.io.PictureHeader;
import org.jspecify.annotations.Nullable;

/**
 * One array of a file, without its samples: a picture, and any further channels that it has.
 *
 * @param extras the number of those, each of which is a gray picture
 */
public record Page(
    PictureHeader header,
    int extras,
    SampleType type,
    @Nullable ByteBuffer profile,
    Metadata metadata) {
  /** Gives the pictures of each page in turn, once. */
  @FunctionalInterface
  public interface Pictures {
    List<Picture> of(int page);
  }

  /**
   * What a picture keeps of its file.
   *
   * @param exact its channels before they were rounded to single precision; none if that changed
   *     nothing
   * @param range of its samples as they were read, if their type leaves the scale open
   */
  public record Origin(Metadata metadata, List<double[]> exact, @Nullable SampleRange range)
      implements Picture.Origin {
    public static Optional<Origin> of(Picture picture) {
      return picture.origin().map(Origin.class::cast);
    }
  }

  public static Page of(Picture picture) {
    return new Page(
        PictureHeader.of(picture),
        0,
        picture.type(),
        picture.profile().map(ByteBuffer::wrap).orElse(null),
        Origin.of(picture).map(Origin::metadata).orElseGet(Metadata::new));
  }

  public Size size() {
    return header.size();
  }

  public int bands() {
    return header.channels() + (header.hasAlpha() ? 1 : 0) + extras;
  }

  public long bytes() {
    return (long) size().area() * bands() * type.bytes();
  }

  /** The headers of its pictures. */
  public List<PictureHeader> planes() {
    PictureHeader gray = new PictureHeader(size(), 1, false, header.depth(), false);
    return Stream.concat(Stream.of(header), Collections.nCopies(extras, gray).stream()).toList();
  }

  /** The axes of an array of so many pages like this one: its file's own if they fit. */
  public Axes axes(int pages, boolean planar) {
    Axes own = metadata.axes;
    return own != null && Axes.product(own.stack()) == pages && own.bands() == bands()
        ? own
        : Axes.of(pages == 1 ? List.of() : List.of((long) pages), size(), bands(), planar);
  }

  public boolean hasShapeOf(Page other) {
    return size().equals(other.size()) && bands() == other.bands() && type == other.type;
  }

  public Page stripped() {
    return new Page(header, extras, type, profile, metadata.stripped());
  }
}
