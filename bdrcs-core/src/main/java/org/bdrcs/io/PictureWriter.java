package org.bdrcs.io;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bdrcs.base.InvalidInputException;
import org.bdrcs.image.Depth;
import org.bdrcs.image.Picture;
import org.bdrcs.image.SampleRange;
import org.bdrcs.image.SampleType;
import org.bdrcs.image.WhiteLevel;

/** Writes pages in the format that a file's name gives, and says what that format loses. */
final class PictureWriter {
  private final String name;
  private final List<Page> pages;
  private final WriteOptions options;
  private final Format format;

  PictureWriter(String name, List<Page> pages, WriteOptions options) {
    this.name = name;
    this.pages = options.keepMetadata() ? pages : pages.stream().map(Page::stripped).toList();
    this.options = options;
    format = formatFor(name, pages);
  }

  /**
   * The format that a name ends in.
   *
   * @throws InvalidInputException if there is none, or it cannot hold such pages
   */
  static Format formatFor(String name, List<Page> pages) {
    Format format =
        Format.ofName(name)
            .orElseThrow(
                () ->
                    new InvalidInputException(
                        name
                            + ": the extension names no format that is written; use .png, .tif, .jpg, .fits, .npy, .bmp, .pgm or .ppm"));
    Optional<String> whyUnwritable = format.whyUnwritable(pages);
    if (whyUnwritable.isPresent()) {
      throw new InvalidInputException(
          name + ": " + whyUnwritable.get() + "; use " + lossless(pages));
    }
    return format;
  }

  /**
   * This name if its extension can hold the pixels, and otherwise with that of a format which can.
   */
  static String nameFor(String name, List<Page> pages) {
    Optional<Format> format = Format.ofName(name);
    if (format.filter(own -> holds(own, pages)).isPresent()) {
      return name;
    }
    return (format.isPresent() ? name.substring(0, name.lastIndexOf('.')) : name) + lossless(pages);
  }

  private static boolean holds(Format format, List<Page> pages) {
    return format.whyUnwritable(pages).isEmpty()
        && pages.stream().allMatch(page -> format.losses(page.header()).isEmpty());
  }

  private static String lossless(List<Page> pages) {
    return holds(Format.PNG, pages) ? ".png" : holds(Format.TIFF, pages) ? ".tif" : ".fits";
  }

  List<String> warnings() {
    Stream<String> pixels =
        pages.stream()
            .flatMap(page -> format.losses(page.header()).stream())
            .distinct()
            .map(loss -> loss + "; " + lossless(pages) + " would keep everything");
    String dropped =
        pages.stream()
            .flatMap(page -> page.metadata().droppedIn(format).stream())
            .distinct()
            .collect(Collectors.joining(", "));
    return Stream.concat(
            pixels,
            dropped.isEmpty() ? Stream.empty() : Stream.of("this metadata is left out: " + dropped))
        .map(loss -> name + ": " + loss)
        .toList();
  }

  void write(Page.Pictures pictures, OutputStream out) throws IOException {
    switch (format) {
      case TIFF -> TiffWriter.write(pages, pictures, out);
      case FITS -> FitsWriter.write(pages, pictures, out);
      case NPY -> Npy.write(pages, pictures, out);
      default ->
          PhotoWriter.write(
              onUnitScale(pictures.of(0).get(0)),
              pages.get(0).metadata(),
              format,
              options.quality(),
              out);
    }
  }

  /** A picture that a program made runs from 0 to 1 already, but a file's own numbers need not. */
  private Picture onUnitScale(Picture picture) {
    if (picture.depth() != Depth.FLOAT || picture.origin().isEmpty()) {
      return picture;
    }
    SampleType type = picture.type();
    WhiteLevel level = WhiteLevel.guess(SampleRange.of(picture), options.white());
    // Floats a little below 0 are noise or ringing, but signed whole numbers use their range.
    return (type.isWhole() ? level : new WhiteLevel(level.value(), type)).normalise(picture);
  }
}
