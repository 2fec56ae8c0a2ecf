package org.bdrcs.io;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.zip.CRC32;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;
import org.bdrcs.image.Picture;
import org.bdrcs.image.SampleType;

/** The chunks of a PNG file that hold its metadata. */
final class PngChunks {
  /** The signature and the header chunk, after which the others may stand. */
  static final int HEADER_BYTES = 33;

  private static final int TYPE_BYTES = 4;
  private static final int MAX_INFLATED_BYTES = 16 << 20;
  private static final double GAMMA_UNIT = 1e5;
  private static final String XMP = "XML:com.adobe.xmp\0";

  /** Chunks that stay true when the pixels change. */
  private static final Set<String> COPIED =
      Set.of("tEXt", "zTXt", "iTXt", "sRGB", "cHRM", "cICP", "mDCV", "oFFs", "sCAL");

  /** Chunks that tell only of the old encoding. */
  private static final Set<String> OUTDATED =
      Set.of(
          "IHDR", "PLTE", "tRNS", "sBIT", "bKGD", "hIST", "sPLT", "tIME", "fcTL", "fdAT", "iDOT");

  private PngChunks() {}

  /** Each chunk runs from its type to the end of its data. */
  static void read(List<ByteBuffer> chunks, Metadata metadata) throws IOException {
    Resolution resolution = Resolution.UNKNOWN;
    for (ByteBuffer chunk : chunks) {
      String type = Bytes.text(chunk.slice(0, TYPE_BYTES));
      ByteBuffer data = Bytes.after(chunk, TYPE_BYTES);
      if (type.equals("eXIf")) {
        Exif.read(data, metadata);
      } else if (type.equals("iCCP")) {
        metadata.profile = inflate(Bytes.after(afterZero(data), 1));
      } else if (type.equals("gAMA") && data.limit() == Integer.BYTES) {
        metadata.gamma = data.getInt(0) > 0 ? GAMMA_UNIT / data.getInt(0) : 0;
      } else if (type.equals("pHYs") && data.limit() == 9) {
        resolution = Resolution.of(data.getInt(0), data.getInt(4), data.get(8) == 1 ? 1 : 0);
      } else if (type.equals("iTXt") && Bytes.match(data, 0, XMP)) {
        // Two bytes on compression, a language and a translated name precede the text.
        ByteBuffer text = afterZero(afterZero(Bytes.after(data, XMP.length() + 2)));
        Previews.addXmp(
            data.get(XMP.length()) == 0 ? text : ByteBuffer.wrap(inflate(text)), metadata);
      } else if (type.equals("acTL")) {
        metadata.losses.add("only the first frame of the animation is kept");
      } else if (COPIED.contains(type)
          || (type.matches("[a-z][A-Za-z]{2}[a-z]") && !OUTDATED.contains(type))) {
        // A last letter in lower case marks a chunk as safe to copy.
        metadata.add(Metadata.Block.PNG_CHUNK, chunk);
      } else if (!OUTDATED.contains(type)) {
        metadata.dropped.add("chunk " + type.replaceAll("[^A-Za-z]", "?"));
      }
    }
    Exif.resolve(resolution, metadata);
  }

  /** Writes a whole file. */
  static void write(Picture picture, SampleType type, Metadata metadata, OutputStream out)
      throws IOException {
    ImageIoEncoder.Header chunks = header -> write(header, picture, metadata, out);
    ImageIoEncoder.encode(
        picture, type, "png", 0, new ImageIoEncoder.Splice(out, HEADER_BYTES, chunks));
  }

  private static void write(ByteBuffer header, Picture picture, Metadata metadata, OutputStream out)
      throws IOException {
    Bytes.write(header, out);
    Optional<byte[]> profile = picture.profile();
    if (profile.isPresent()) {
      ByteArrayOutputStream packed = new ByteArrayOutputStream();
      try (OutputStream deflater = new DeflaterOutputStream(packed)) {
        deflater.write(profile.get());
      }
      write("iCCPICC profile\0\0", ByteBuffer.wrap(packed.toByteArray()), out);
    }
    if (metadata.gamma > 0) {
      write(
          "gAMA",
          ByteBuffer.allocate(4).putInt(0, (int) Math.round(GAMMA_UNIT / metadata.gamma)),
          out);
    }
    if (metadata.resolution.isKnown()) {
      Resolution metric = metadata.resolution.in(1);
      write(
          "pHYs",
          ByteBuffer.allocate(9)
              .putInt((int) Math.round(metric.across()))
              .putInt((int) Math.round(metric.down()))
              .put((byte) metric.unitsPerMetre())
              .flip(),
          out);
    }
    if (Exif.isTelling(metadata.exif)) {
      write("eXIf", Exif.encode(metadata.exif, metadata, picture), out);
    }
    if (metadata.has(Metadata.Block.XMP)) {
      write("iTXt" + XMP + "\0\0\0\0", Previews.xmp(metadata).orElseThrow(), out);
    }
    for (ByteBuffer chunk : metadata.all(Metadata.Block.PNG_CHUNK)) {
      write("", chunk, out);
    }
  }

  private static void write(String start, ByteBuffer rest, OutputStream out) throws IOException {
    byte[] chunk = Bytes.copy(Bytes.join(Bytes.of(start), rest));
    CRC32 checksum = new CRC32();
    checksum.update(chunk);
    DataOutputStream data = new DataOutputStream(out);
    data.writeInt(chunk.length - TYPE_BYTES);
    data.write(chunk);
    data.writeInt((int) checksum.getValue());
  }

  private static ByteBuffer afterZero(ByteBuffer data) {
    int length = 0;
    while (data.get(length) != 0) {
      length++;
    }
    return Bytes.after(data, length + 1);
  }

  private static byte[] inflate(ByteBuffer packed) throws IOException {
    try (InputStream in = new InflaterInputStream(new ByteArrayInputStream(Bytes.copy(packed)))) {
      return in.readNBytes(MAX_INFLATED_BYTES);
    }
  }
}
