package org.bdrcs.spark.report.page;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.bdrcs.blur.Kernel;
import org.bdrcs.image.Depth;
import org.bdrcs.image.Opacity;
import org.bdrcs.image.Picture;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Region;
import org.bdrcs.image.Resampler;
import org.bdrcs.image.Size;
import org.bdrcs.image.WhiteLevel;
import org.bdrcs.io.PictureFiles;
import org.jspecify.annotations.Nullable;

/** A page that shows each photograph before and after, with its kernel. It needs no other file. */
public final class Gallery {
  /** Two pictures of one size, as data URIs. */
  public record Pair(String before, String after, Size size) {}

  /** A photograph. {@code detail} is a part at full size, if {@code whole} had to be reduced. */
  public record Photo(
      String name,
      String verdict,
      String facts,
      List<String> kernels,
      Pair whole,
      @Nullable Pair detail) {}

  /**
   * What is shown of a photograph. The detail is taken from the middle of the region.
   *
   * @param kernels one, or those of a square grid over the frame, row by row
   */
  public record Subject(Picture before, Picture after, List<Kernel> kernels, Region region) {}

  /** A file that gave no result. */
  public record Failure(String name, String reason) {}

  private static final int LONGEST_SIDE = 1200;
  private static final int DETAIL_SIDE = 560;

  private final List<Photo> photos = new ArrayList<>();
  private final List<Failure> failures = new ArrayList<>();

  public void add(Photo photo) {
    photos.add(photo);
  }

  /** A photograph as the page shows it, in reduced copies. */
  public static Photo photo(
      String name, String verdict, String facts, WhiteLevel white, Subject result) {
    Picture before = filled(result.before());
    Picture after = filled(result.after());
    Size size = before.size();
    double scale = Math.min(1, (double) LONGEST_SIDE / size.longerSide());
    Size reduced = size.scaled(scale);
    Region part = middle(result.region());
    Size frame = Thumbnails.frame(null, result.kernels().stream());
    return new Photo(
        name,
        verdict,
        facts,
        result.kernels().stream().map(kernel -> Thumbnails.support(kernel, frame).uri()).toList(),
        new Pair(
            jpeg(
                before,
                white,
                channel -> Resampler.BILINEAR.resize(before.plane(channel), reduced)),
            jpeg(after, white, channel -> Resampler.BILINEAR.resize(after.plane(channel), reduced)),
            reduced),
        scale == 1
            ? null
            : new Pair(
                jpeg(before, white, channel -> before.plane(channel, part)),
                jpeg(after, white, channel -> after.plane(channel, part)),
                part.size()));
  }

  public void addFailure(String name, String reason) {
    failures.add(new Failure(name, reason));
  }

  public String html() {
    return Html.fill("gallery.ftlh", Map.of("photos", photos, "failures", failures));
  }

  /** NaN would spread when the picture is reduced. */
  private static Picture filled(Picture picture) {
    BitSet missing = Opacity.missing(picture);
    return missing.isEmpty() ? picture : Opacity.filled(Opacity.hiding(picture, missing));
  }

  private static Region middle(Region region) {
    Size size = region.size();
    Region part =
        Region.centred(
            new Size(Math.min(DETAIL_SIDE, size.rows()), Math.min(DETAIL_SIDE, size.cols())), size);
    return new Region(region.top() + part.top(), region.left() + part.left(), part.size());
  }

  /** JPEG, as a folder of photographs in PNG would make a page too large to open. */
  private static String jpeg(Picture picture, WhiteLevel white, IntFunction<Plane> channels) {
    List<Plane> planes =
        IntStream.range(0, picture.channels().size())
            .mapToObj(
                channel ->
                    channels
                        .apply(channel)
                        .map(value -> white.normalise(value * picture.type().unit())))
            .toList();
    Size size = planes.get(0).size();
    Picture shown =
        Picture.of(
                size,
                Depth.EIGHT_BIT,
                planes.stream().map(plane -> new float[size.area()]).toList())
            .withPlanes(planes);
    return Page.dataUri(
        "jpeg",
        PictureFiles.encode(picture.profile().map(shown::withProfile).orElse(shown), "jpg"));
  }
}
