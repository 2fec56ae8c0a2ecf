package org.bdrcs.io;

import java.nio.ByteBuffer;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bdrcs.base.Memory;
import org.bdrcs.image.PixelGrid;

/**
 * Sorts a TIFF page's fields into those that describe the picture, and those that describe the
 * stack.
 */
final class TiffMetadata {
  private static final String SHAPE = "{\"shape\"";

  /** OME's reference from a plane to the file that holds it. */
  private static final Pattern OME_FILE =
      Pattern.compile("<(?:\\w+:)?UUID\\b[^<>]*>([^<]*)</(?:\\w+:)?UUID>");

  private static final Pattern OME_IMAGE =
      Pattern.compile("(?s)<((?:\\w+:)?Image)\\s.*?(?:</\\1>|\\z)");
  private static final Pattern OME_DIRECTORY = Pattern.compile("(?<=\\sIFD=[\"'])\\d{1,9}");

  /**
   * Scanners and printers stay below this, in pixels a metre. Their resolution says nothing of the
   * optics.
   */
  private static final double MICROSCOPIC = 1e5;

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
   *
   * @param leftOut the numbers of the file's directories that are not copied
   */
  static void read(TiffDirectory before, TiffDirectory directory, BitSet leftOut, Decoder page) {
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
      String kept = without(leftOut, selfContained(description, metadata));
      stack.put(Tags.DESCRIPTION, TiffFields.ASCII, Bytes.of(kept));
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
    metadata.grid = grid(description, fields, metadata.resolution.in(1));
    metadata.profile =
        directory.count(Tags.PROFILE) > 0 ? Bytes.copy(directory.value(Tags.PROFILE)) : null;
  }

  /** The size of a pixel, as OME, ImageJ or else the resolution states it. */
  private static PixelGrid grid(String description, TiffFields fields, Resolution metric) {
    double unit = metres(find("\nunit=(.*)", description, ""));
    double scale = metric.unitsPerMetre() > 0 && metric.across() > MICROSCOPIC ? 1 : 0;
    return PixelGrid.PLAIN
        .orSized(physicalSize("Y", description), physicalSize("X", description), PixelGrid.METRE)
        .orSized(
            unit / fields.number(Tags.Y_RESOLUTION, 0),
            unit / fields.number(Tags.X_RESOLUTION, 0),
            PixelGrid.METRE)
        .orSized(scale / metric.down(), scale / metric.across(), PixelGrid.METRE);
  }

  private static double physicalSize(String axis, String ome) {
    String size = find("PhysicalSize" + axis + "=.(\\d*\\.?\\d+(?:[eE][-+]?\\d+)?)", ome, "0");
    return Double.parseDouble(size)
        * metres(find("PhysicalSize" + axis + "Unit=.([^\"']*)", ome, "um"));
  }

  /** Of a unit, or 0. The micro sign comes in many encodings and escapes. */
  private static double metres(String unit) {
    return unit.matches("(?i)microns?|um|(\\P{ASCII}+|\\\\u\\w{4}|&#\\w+;)m")
        ? 1e-6
        : Map.of("nm", 1e-9, "mm", 1e-3, "cm", 1e-2, "m", 1.0).getOrDefault(unit, 0.0);
  }

  private static String find(String pattern, String text, String fallback) {
    Matcher found = Pattern.compile(pattern).matcher(text);
    return found.find() ? found.group(1).trim() : fallback;
  }

  /** OME's images name their directories by number. One whose directory is left out goes too. */
  private static String without(BitSet leftOut, String ome) {
    Function<MatchResult, String> renumbered =
        image -> {
          Matcher numbers = OME_DIRECTORY.matcher(image.group());
          return numbers.find() && leftOut.get(Integer.parseInt(numbers.group()))
              ? ""
              : numbers.replaceAll(
                  number -> {
                    int old = Integer.parseInt(number.group());
                    return String.valueOf(old - leftOut.get(0, old).cardinality());
                  });
        };
    return OME_IMAGE.matcher(ome).replaceAll(renumbered.andThen(Matcher::quoteReplacement));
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
