package org.bdrcs.io;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bdrcs.base.InvalidInputException;
import org.bdrcs.image.Picture;
import org.bdrcs.image.SampleRange;
import org.bdrcs.image.SampleType;
import org.bdrcs.image.WhiteLevel;
import org.bdrcs.io.bmp.Bmp;
import org.bdrcs.io.codec.Exif;
import org.bdrcs.io.codec.Metadata;
import org.bdrcs.io.codec.Metadata.Block;
import org.bdrcs.io.codec.Page;
import org.bdrcs.io.fits.FitsWriter;
import org.bdrcs.io.jpeg.JpegSegments;
import org.bdrcs.io.npy.Npy;
import org.bdrcs.io.png.Png;
import org.bdrcs.io.pnm.Pnm;
import org.bdrcs.io.tiff.TiffMetadata;
import org.bdrcs.io.tiff.TiffWriter;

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
    Format format = Format.ofName(name).orElse(null);
    if (format == null) {
      throw new InvalidInputException(
          name
              + ": the extension names no format that is written; use .png, .tif, .jpg, .fits, .npy, .bmp, .pgm or .ppm");
    }
    Optional<String> whyUnwritable = format.whyUnwritable(pages);
    if (whyUnwritable.isPresent()) {
      throw new InvalidInputException(
          name + ": " + whyUnwritable.get() + "; use " + lossless(pages));
    }
    return format;
  }

  /** This name, with another extension if its own format cannot hold the pixels. */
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
            .flatMap(page -> dropped(page.metadata()))
            .distinct()
            .collect(Collectors.joining(", "));
    return Stream.concat(
            pixels,
            dropped.isEmpty() ? Stream.empty() : Stream.of("this metadata is left out: " + dropped))
        .map(loss -> name + ": " + loss)
        .toList();
  }

  /** The names of the metadata that this format does not take. */
  private Stream<String> dropped(Metadata data) {
    boolean photo = format.holdsExif();
    boolean jpeg = format == Format.JPEG;
    boolean tiff = format == Format.TIFF;
    Map<String, Boolean> lost = new LinkedHashMap<>();
    lost.put(
        "EXIF", Exif.isTelling(data.exif) && !(photo && (!jpeg || JpegSegments.fitsExif(data))));
    Predicate<ByteBuffer> fits = block -> jpeg && JpegSegments.fits(block);
    lost.put("XMP", !data.first(Block.XMP).stream().allMatch(fits) && (jpeg || !photo));
    lost.put(
        "IPTC and Photoshop data", !data.first(Block.PHOTOSHOP).stream().allMatch(fits) && !tiff);
    lost.put("resolution", data.resolution.isKnown() && !photo && format != Format.BMP);
    lost.put("gamma", data.gamma > 0 && !photo);
    lost.put("JPEG comment", data.has(Block.JPEG_COMMENT) && !jpeg);
    lost.put("PNG's text and colour chunks", data.has(Block.PNG_CHUNK) && format != Format.PNG);
    lost.put("axes and calibration", !tiff && TiffMetadata.isCalibrated(data.stack));
    lost.put("axes", tiff && data.axes != null && data.axes.stack().size() > 1);
    lost.put("FITS header", data.has(Block.FITS_HEADER) && format != Format.FITS);
    lost.put(Metadata.OTHER_UNITS, data.hasOtherUnits() && format != Format.FITS);
    return Stream.concat(data.dropped.stream(), lost.keySet().stream().filter(lost::get));
  }

  /** Whether a page's missing pixels can be marked as such. */
  boolean holdsMissing(int page) {
    return pages.get(page).type().isWhole() ? format == Format.FITS : format.holdsArrays();
  }

  void write(Page.Pictures pictures, OutputStream out) throws IOException {
    switch (format) {
      case TIFF -> TiffWriter.write(pages, pictures, out);
      case FITS -> FitsWriter.write(pages, pictures, out);
      case NPY -> Npy.write(pages, pictures, out);
      default -> writePhoto(onUnitScale(pictures.of(0).get(0)), pages.get(0).metadata(), out);
    }
  }

  private void writePhoto(Picture picture, Metadata metadata, OutputStream out) throws IOException {
    SampleType type = SampleType.of(format.stored(picture.depth()));
    switch (format) {
      case PNG -> Png.write(picture, type, metadata, out);
      case JPEG -> JpegSegments.write(picture, metadata, options.quality(), out);
      case BMP -> Bmp.write(picture, metadata.resolution, out);
      default -> Pnm.write(picture, type, format == Format.PPM, out);
    }
  }

  /** A picture that a program made runs from 0 to 1 already, but a file's own numbers need not. */
  private Picture onUnitScale(Picture picture) {
    SampleRange source = Page.Origin.of(picture).map(Page.Origin::range).orElse(null);
    return source == null
        ? picture
        : WhiteLevel.shown(SampleRange.of(picture), source, options.white()).normalise(picture);
  }
}
