package org.bdrcs.io;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.bdrcs.base.Memory;

/**
 * Sorts a TIFF page's fields into those that describe the picture, and those that describe the
 * stack.
 */
final class TiffMetadata {
  private static final String SHAPE = "{\"shape\"";

  /** OME's reference from a plane to the file that holds it. */
  private static final Pattern OME_FILE =
      Pattern.compile("<(?:\\w+:)?UUID\\b[^<>]*>([^<]*)</(?:\\w+:)?UUID>");

  private TiffMetadata() {}

  static String description(TiffDirectory directory) {
    ByteBuffer text = directory.value(Tags.DESCRIPTION);
    Memory.require(4L * text.limit(), "reading its description");
    return Bytes.text(text);
  }

  /**
   * Whether a description is ImageJ's or OME's, whose samples are counts whatever colours show
   * them.
   */
  static boolean isCalibrated(String description) {
    return description.startsWith("ImageJ=") || description.contains("openmicroscopy.org/Schemas");
  }

  static boolean isCalibrated(TiffFields stack) {
    return stack
        .copy()
        .take(Tags.DESCRIPTION)
        .map(Bytes::text)
        .filter(TiffMetadata::isCalibrated)
        .isPresent();
  }

  /**
   * Fills in a page's metadata. A thumbnail that comes {@code before} it may hold the camera's
   * fields.
   */
  static void read(TiffDirectory before, TiffDirectory directory, Decoder page) {
    Metadata metadata = page.metadata();
    TiffFields fields = Exif.fields(directory, metadata);
    if (before.offset() != directory.offset()) {
      TiffFields all = Exif.fields(before, metadata);
      all.take(Tags.DESCRIPTION);
      all.putAll(fields);
      fields = all;
    }
    TiffFields stack = new TiffFields(fields.order);
    String description = description(directory);
    if (isCalibrated(description) || description.startsWith(SHAPE)) {
      // These give the stored shape, and their readers turn nothing.
      for (int tag :
          List.of(Tags.DESCRIPTION, Tags.ORIENTATION, Tags.IMAGEJ_LENGTHS, Tags.IMAGEJ)) {
        Optional.ofNullable(fields.fields.remove(tag))
            .ifPresent(field -> stack.fields.put(tag, field));
      }
      stack.put(Tags.DESCRIPTION, TiffFields.ASCII, Bytes.of(selfContained(description, metadata)));
    }
    boolean asStored = page instanceof TiffArrayDecoder array && array.keepsItsLayout();
    Set<Integer> layout =
        asStored
            ? Set.of(Tags.SAMPLES_PER_PIXEL, Tags.PHOTOMETRIC, Tags.PLANAR, Tags.COLOUR_MAP)
            : Set.of(Tags.SAMPLES_PER_PIXEL);
    stack.putAll(
        TiffFields.of(directory, layout::contains, tag -> metadata.dropped.add("tag " + tag))
            .detached());
    metadata.stack = stack;
    Exif.adopt(fields, metadata);
    Exif.resolve(Resolution.UNKNOWN, metadata);
    metadata.profile =
        directory.count(Tags.PROFILE) > 0 ? Bytes.copy(directory.value(Tags.PROFILE)) : null;
  }

  /** A reader would follow the old file's name, and show the blurred planes. */
  private static String selfContained(String description, Metadata metadata) {
    if (OME_FILE.matcher(description).results().map(file -> file.group(1)).distinct().count() > 1) {
      metadata.losses.add(
          "its OME description names other files, which must be restored too and keep their names");
      return description;
    }
    return OME_FILE.matcher(description).replaceAll("");
  }
}
