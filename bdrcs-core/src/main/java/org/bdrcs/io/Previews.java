package org.bdrcs.io;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Takes the old picture's thumbnails and orientation, and pointers to data that are not copied, out
 * of XMP and of Photoshop's resources.
 */
final class Previews {
  private static final Pattern ORIENTATION =
      Pattern.compile("(tiff:Orientation\\s*(?:=\\s*[\"']|>)\\s*)[2-8]");

  /**
   * Properties that tell of a motion photo's clip, a gain map, a depth map or more XMP, which all
   * lie outside the packet.
   */
  private static final String POINTERS =
      "(?:\\w+:(?:MicroVideo|MotionPhoto|HasExtendedXMP|HDRGainMap)|G?Container:Directory"
          + "|(?:hdrgm|GDepth|GImage|GAudio|Device):)\\w*";

  private static final String RESOURCE = "8BIM";
  private static final Set<Integer> THUMBNAIL_RESOURCES = Set.of(1033, 1036);

  private Previews() {}

  /**
   * The packet for the upright picture. One byte is one character here, which leaves UTF-8 as it
   * is.
   */
  static Optional<ByteBuffer> xmp(Metadata metadata) {
    return metadata
        .first(Metadata.Block.XMP)
        .map(Bytes::text)
        .map(
            text ->
                metadata.orientation.equals(Orientation.UPRIGHT)
                    ? text
                    : ORIENTATION.matcher(text).replaceAll(found -> found.group(1) + "1"))
        .map(Bytes::of);
  }

  static void addXmp(ByteBuffer packet, Metadata metadata) {
    String text = without("xmp:Thumbnails", Bytes.text(packet));
    String kept = without(POINTERS, text);
    if (!kept.equals(text)) {
      metadata.dropped.add("attached clips, maps and extended XMP");
    }
    metadata.add(Metadata.Block.XMP, Bytes.of(kept));
  }

  /**
   * A property is either an attribute or an element. An element that never ends takes the rest with
   * it.
   */
  private static String without(String names, String packet) {
    return packet
        .replaceAll("\\s" + names + "\\s*+=\\s*+(?:\"[^\"]*+\"|'[^']*+')", "")
        .replaceAll("(?s)<(" + names + ")(?:[^<>]*/>|.*?(?:</\\1\\s*>|\\z))", "");
  }

  static void addPhotoshop(ByteBuffer resources, Metadata metadata) {
    ByteArrayOutputStream kept = new ByteArrayOutputStream();
    try {
      for (int at = 0; Bytes.match(resources, at, RESOURCE); ) {
        // The name and the data are each padded to an even length.
        int data = at + 6 + ((resources.get(at + 6) & 0xFF) + 2 & ~1) + Integer.BYTES;
        int length = resources.slice(data, resources.getInt(data - Integer.BYTES)).limit();
        if (!THUMBNAIL_RESOURCES.contains((int) resources.getChar(at + 4))) {
          kept.writeBytes(Bytes.copy(resources.slice(at, data + length - at)));
          kept.writeBytes(new byte[length % 2]);
        }
        at = data + length + length % 2;
      }
    } catch (IndexOutOfBoundsException damaged) {
      metadata.dropped.add("damaged Photoshop data");
    }
    if (kept.size() > 0) {
      metadata.add(Metadata.Block.PHOTOSHOP, ByteBuffer.wrap(kept.toByteArray()));
    }
  }
}
