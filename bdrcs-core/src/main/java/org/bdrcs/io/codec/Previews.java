package org.bdrcs.io.codec;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Takes the old picture's thumbnails and orientation, and pointers to data that are not copied, out
 * of XMP and of Photoshop's resources.
 */
public final class Previews {
  private static final Pattern ORIENTATION =
      Pattern.compile("(tiff:Orientation\\s*(?:=\\s*[\"']|>)\\s*)[2-8]");

  /** Properties that point to a motion photo's clip, a gain or depth map, or more XMP. */
  private static final String POINTERS =
      "(?:\\w+:(?:MicroVideo|MotionPhoto|HasExtendedXMP|HDRGainMap)|G?Container:Directory"
          + "|(?:hdrgm|GDepth|GImage|GAudio|Device):)\\w*";

  private static final String RESOURCE = "8BIM";
  private static final Set<Integer> THUMBNAIL_RESOURCES = Set.of(1033, 1036);

  private Previews() {}

  /** The packet for the upright picture. It is read as Latin-1, which leaves UTF-8 as it is. */
  public static Optional<ByteBuffer> xmp(Metadata metadata) {
    Optional<ByteBuffer> packet = metadata.first(Metadata.Block.XMP);
    return metadata.orientation.equals(Orientation.UPRIGHT)
        ? packet
        : packet.map(old -> Bytes.of(ORIENTATION.matcher(Bytes.text(old)).replaceAll("$11")));
  }

  public static void addXmp(ByteBuffer packet, Metadata metadata) {
    String text = without("xmp:Thumbnails", Bytes.text(packet));
    String kept = without(POINTERS, text);
    if (!kept.equals(text)) {
      metadata.dropped.add("attached clips, maps and extended XMP");
    }
    metadata.add(Metadata.Block.XMP, Bytes.of(kept));
  }

  /** A property is an attribute or an element. One that never ends takes the rest with it. */
  private static String without(String names, String packet) {
    return packet
        .replaceAll("\\s" + names + "\\s*+=\\s*+(?:\"[^\"]*+\"|'[^']*+')", "")
        .replaceAll("(?s)<(" + names + ")(?:[^<>]*/>|.*?(?:</\\1\\s*>|\\z))", "");
  }

  public static void addPhotoshop(ByteBuffer resources, Metadata metadata) {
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
