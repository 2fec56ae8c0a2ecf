package org.bdrcs.io.jpeg;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.bdrcs.image.Picture;
import org.bdrcs.image.SampleType;
import org.bdrcs.io.codec.Bytes;
import org.bdrcs.io.codec.Exif;
import org.bdrcs.io.codec.ImageIoEncoder;
import org.bdrcs.io.codec.Metadata;
import org.bdrcs.io.codec.Previews;
import org.bdrcs.io.codec.Resolution;
import org.bdrcs.io.codec.TiffFields;
import org.bdrcs.io.codec.TiffStructure;
import org.jspecify.annotations.Nullable;

/** The segments of a JPEG file that hold its metadata. */
public final class JpegSegments {
  static final int COMMENT = 0xFE;

  /** The start of the image and the JFIF segment, as the JDK writes them. */
  private static final int HEADER_BYTES = 20;

  private static final int JFIF = 0xE0;
  private static final int EXIF_OR_XMP = 0xE1;
  private static final int PROFILE = 0xE2;
  private static final int PHOTOSHOP = 0xED;
  private static final int ADOBE = 0xEE;
  private static final String PROFILE_LABEL = "ICC_PROFILE\0";
  private static final String XMP_LABEL = "http://ns.adobe.com/xap/1.0/\0";
  private static final String PHOTOSHOP_LABEL = "Photoshop 3.0\0";

  private static final int LONGEST = 0xFFFF - 2;

  /** What a segment holds after the longest of those labels. */
  private static final int MOST_BYTES = LONGEST - XMP_LABEL.length();

  /** Where the unit of the density lies in the JFIF segment's data. */
  private static final int DENSITY = 7;

  private final Metadata metadata;
  private final Map<Integer, byte[]> profileParts = new TreeMap<>();
  private final ByteArrayOutputStream photoshop = new ByteArrayOutputStream();
  private Resolution density = Resolution.UNKNOWN;

  public JpegSegments(Metadata metadata) {
    this.metadata = metadata;
  }

  static boolean isProfile(int marker, ByteBuffer segment) {
    return marker == PROFILE && Bytes.match(segment, 0, PROFILE_LABEL);
  }

  /** Whether one segment holds such a block. */
  public static boolean fits(ByteBuffer data) {
    return data.limit() <= MOST_BYTES;
  }

  public static boolean fitsExif(Metadata metadata) {
    return TiffStructure.encode(List.of(Exif.withGamma(metadata))).limit() <= Exif.LONGEST_BLOCK;
  }

  /** Takes in a segment of any kind. */
  public void read(int marker, ByteBuffer segment) {
    if (marker == JFIF && Bytes.match(segment, 0, "JFIF\0") && segment.limit() >= DENSITY + 5) {
      int unit = segment.get(DENSITY);
      double metric = unit == 1 ? Resolution.INCH : unit == 2 ? Resolution.CENTIMETRE : 0;
      density = Resolution.of(segment.getChar(DENSITY + 1), segment.getChar(DENSITY + 3), metric);
    } else if (marker == EXIF_OR_XMP
        && Bytes.match(segment, 0, "Exif\0")
        && metadata.exif.isEmpty()) {
      Exif.read(Bytes.after(segment, Math.min(segment.limit(), Exif.LABEL.length())), metadata);
    } else if (marker == EXIF_OR_XMP && Bytes.match(segment, 0, XMP_LABEL)) {
      Previews.addXmp(Bytes.after(segment, XMP_LABEL.length()), metadata);
    } else if (isProfile(marker, segment)) {
      profileParts.put(
          segment.get(PROFILE_LABEL.length()) & 0xFF,
          Bytes.copy(Bytes.after(segment, PROFILE_LABEL.length() + 2)));
    } else if (marker == PHOTOSHOP && Bytes.match(segment, 0, PHOTOSHOP_LABEL)) {
      photoshop.writeBytes(Bytes.copy(Bytes.after(segment, PHOTOSHOP_LABEL.length())));
    } else if (marker == COMMENT) {
      metadata.add(Metadata.Block.JPEG_COMMENT, segment);
    } else if (marker >> 4 == 0xE && marker != JFIF && marker != ADOBE) {
      // These may hold further images, or describe the old pixels.
      metadata.dropped.add(
          Bytes.match(segment, 0, "MPF\0") ? "embedded images" : "segment APP" + (marker - JFIF));
    }
  }

  /** Joins what several segments hold. */
  void finish() {
    if (!profileParts.isEmpty()) {
      ByteArrayOutputStream whole = new ByteArrayOutputStream();
      profileParts.values().forEach(whole::writeBytes);
      metadata.profile = whole.toByteArray();
    }
    Previews.addPhotoshop(ByteBuffer.wrap(photoshop.toByteArray()), metadata);
    Exif.resolve(density, metadata);
  }

  /** Writes a whole file. */
  public static void write(Picture picture, Metadata metadata, int quality, OutputStream out)
      throws IOException {
    ByteBuffer file = ImageIoEncoder.encode(picture, SampleType.UINT8, "jpeg", quality);
    Resolution dpi = metadata.resolution.in(Resolution.INCH);
    TiffFields fields = Exif.withGamma(metadata);
    boolean whole =
        Math.max(dpi.across(), dpi.down()) < 0xFFFF && Math.min(dpi.across(), dpi.down()) >= 1;
    if (!whole) {
      metadata.resolution.putIn(fields);
    } else if (metadata.resolution.isKnown()) {
      file.position(6 + DENSITY)
          .put((byte) (dpi.unitsPerMetre() > 0 ? 1 : 0))
          .putChar((char) Math.round(dpi.across()))
          .putChar((char) Math.round(dpi.down()));
    }
    Bytes.write(file.slice(0, HEADER_BYTES), out);
    if (!whole || Exif.isTelling(fields)) {
      write(EXIF_OR_XMP, Exif.LABEL, Exif.encode(fields, metadata, picture), out);
    }
    write(EXIF_OR_XMP, XMP_LABEL, Previews.xmp(metadata).orElse(null), out);
    byte[] profile = picture.profile().orElse(new byte[0]);
    int parts = (profile.length + MOST_BYTES - 1) / MOST_BYTES;
    for (int part = 0; part < parts; part++) {
      int start = part * MOST_BYTES;
      ByteBuffer data =
          ByteBuffer.wrap(profile).slice(start, Math.min(MOST_BYTES, profile.length - start));
      write(PROFILE, PROFILE_LABEL + (char) (part + 1) + (char) parts, data, out);
    }
    ByteBuffer resources =
        metadata.first(Metadata.Block.PHOTOSHOP).filter(JpegSegments::fits).orElse(null);
    write(PHOTOSHOP, PHOTOSHOP_LABEL, resources, out);
    for (ByteBuffer comment : metadata.all(Metadata.Block.JPEG_COMMENT)) {
      write(COMMENT, "", comment, out);
    }
    Bytes.write(Bytes.after(file, HEADER_BYTES), out);
  }

  /** What is too long is left out, and a warning names it. */
  private static void write(int marker, String label, @Nullable ByteBuffer data, OutputStream out)
      throws IOException {
    if (data != null && label.length() + data.limit() <= LONGEST) {
      DataOutputStream segment = new DataOutputStream(out);
      segment.writeShort(0xFF00 | marker);
      segment.writeShort(2 + label.length() + data.limit());
      segment.writeBytes(label);
      Bytes.write(data, out);
    }
  }
}
