package org.bdrcs.io.tiff;

import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import java.nio.ByteBuffer;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bdrcs.base.Memory;
import org.bdrcs.image.PixelGrid;
import org.bdrcs.io.codec.Bytes;
import org.bdrcs.io.codec.Decoder;
import org.bdrcs.io.codec.Exif;
import org.bdrcs.io.codec.Metadata;
import org.bdrcs.io.codec.Resolution;
import org.bdrcs.io.codec.TiffDirectory;
import org.bdrcs.io.codec.TiffFields;

/** Sorts a TIFF page's fields into those of the picture and those of the stack. */
public final class TiffMetadata {
  private static final int IMAGEJ_LENGTHS = 50838;
  private static final int IMAGEJ = 50839;
  private static final String SHAPE = "{\"shape\"";

  /** OME's reference from a plane to the file that holds it. */
  private static final Pattern OME_FILE =
      Pattern.compile("<(?:\\w+:)?UUID\\b[^<>]*>([^<]*)</(?:\\w+:)?UUID>");

  private static final Pattern OME_IMAGE =
      Pattern.compile("(?s)<((?:\\w+:)?Image)\\s.*?(?:</\\1>|\\z)");
  private static final Pattern OME_DIRECTORY = Pattern.compile("(?<=\\sIFD=[\"'])\\d{1,9}");

  /** Fewer pixels a metre are a scanner's or a printer's, and say nothing of the optics. */
  private static final double MICROSCOPIC = 1e5;

  private TiffMetadata() {}

  static String description(TiffDirectory directory) {
    ByteBuffer text = directory.value(TIFF.TAG_IMAGE_DESCRIPTION);
    Memory.require(4L * text.limit(), "reading its description");
    return Bytes.text(text);
  }

  /** Whether it is ImageJ's or OME's, whose samples are counts whatever colours show them. */
  public static boolean isCalibrated(String description) {
    return description.startsWith("ImageJ=") || description.contains("openmicroscopy.org/Schemas");
  }

  public static boolean isCalibrated(TiffFields stack) {
    TiffFields.Field description = stack.fields.get(TIFF.TAG_IMAGE_DESCRIPTION);
    return description != null && isCalibrated(Bytes.text(description.value()));
  }

  /**
   * Fills in a page's metadata. A thumbnail that comes {@code before} it may hold the camera's
   * fields.
   *
   * @param leftOut the numbers of the file's directories that are not copied
   */
  public static void read(
      TiffDirectory before, TiffDirectory directory, BitSet leftOut, Decoder page) {
    Metadata metadata = page.metadata();
    TiffFields fields = Exif.fields(directory, metadata);
    if (before.offset() != directory.offset()) {
      TiffFields all = Exif.fields(before, metadata);
      all.take(TIFF.TAG_IMAGE_DESCRIPTION);
      all.putAll(fields);
      fields = all;
    }
    TiffFields stack = new TiffFields(fields.order);
    String description = description(directory);
    if (isCalibrated(description) || description.startsWith(SHAPE)) {
      // These give the stored shape, and their readers turn nothing.
      for (int tag :
          List.of(TIFF.TAG_IMAGE_DESCRIPTION, TIFF.TAG_ORIENTATION, IMAGEJ_LENGTHS, IMAGEJ)) {
        Optional.ofNullable(fields.fields.remove(tag))
            .ifPresent(field -> stack.fields.put(tag, field));
      }
      String kept = without(leftOut, selfContained(description, metadata));
      stack.put(TIFF.TAG_IMAGE_DESCRIPTION, TIFF.TYPE_ASCII, Bytes.of(kept));
    }
    boolean asStored = page instanceof TiffArrayDecoder array && array.keepsItsLayout();
    Set<Integer> layout =
        asStored
            ? Set.of(
                TIFF.TAG_SAMPLES_PER_PIXEL,
                TIFF.TAG_PHOTOMETRIC_INTERPRETATION,
                TIFF.TAG_PLANAR_CONFIGURATION,
                TIFF.TAG_COLOR_MAP)
            : Set.of(TIFF.TAG_SAMPLES_PER_PIXEL);
    stack.putAll(
        TiffFields.of(directory, layout::contains, tag -> metadata.dropped.add("tag " + tag))
            .detached());
    metadata.stack = stack;
    Exif.adopt(fields, metadata);
    Exif.resolve(Resolution.UNKNOWN, metadata);
    metadata.grid = grid(description, fields, metadata.resolution.in(1));
    metadata.profile =
        directory.count(TIFF.TAG_ICC_PROFILE) > 0
            ? Bytes.copy(directory.value(TIFF.TAG_ICC_PROFILE))
            : null;
  }

  /** The size of a pixel, as OME, ImageJ or else the resolution states it. */
  private static PixelGrid grid(String description, TiffFields fields, Resolution metric) {
    double unit = PixelGrid.metres(find("\nunit=(.*)", description, ""));
    double scale = metric.unitsPerMetre() > 0 && metric.across() > MICROSCOPIC ? 1 : 0;
    return PixelGrid.PLAIN
        .orSized(physicalSize("Y", description), physicalSize("X", description), PixelGrid.METRE)
        .orSized(
            unit / fields.number(TIFF.TAG_Y_RESOLUTION, 0),
            unit / fields.number(TIFF.TAG_X_RESOLUTION, 0),
            PixelGrid.METRE)
        .orSized(scale / metric.down(), scale / metric.across(), PixelGrid.METRE);
  }

  private static double physicalSize(String axis, String ome) {
    String size = find("PhysicalSize" + axis + "=.(\\d*\\.?\\d+(?:[eE][-+]?\\d+)?)", ome, "0");
    return Double.parseDouble(size)
        * PixelGrid.metres(find("PhysicalSize" + axis + "Unit=.([^\"']*)", ome, "um"));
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
