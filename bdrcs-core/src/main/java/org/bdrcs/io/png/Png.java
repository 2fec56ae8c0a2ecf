package org.bdrcs.io.png;

import java.awt.image.Raster;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.zip.CRC32;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;
import org.bdrcs.image.Picture;
import org.bdrcs.image.SampleType;
import org.bdrcs.io.codec.Band;
import org.bdrcs.io.codec.Bytes;
import org.bdrcs.io.codec.Exif;
import org.bdrcs.io.codec.ImageIoDecoder;
import org.bdrcs.io.codec.ImageIoEncoder;
import org.bdrcs.io.codec.Layout;
import org.bdrcs.io.codec.Metadata;
import org.bdrcs.io.codec.Previews;
import org.bdrcs.io.codec.Resolution;

/** PNG's chunks. The JDK's reader checks no checksum, and passes over the metadata. */
public final class Png extends ImageIoDecoder {
  /** The signature and the header chunk, after which the others may stand. */
  private static final int HEADER_BYTES = 33;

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

  private static final int BIT_DEPTH = 24;
  private static final int COLOUR_TYPE = 25;

  /** Each chunk of pixel data, from its type to its checksum. */
  private final List<ByteBuffer> pixelChunks = new ArrayList<>();

  private int transparentLevel = -1;

  public Png(ByteBuffer file) throws IOException {
    super(jdkReader("png"), file);
    List<ByteBuffer> others = new ArrayList<>();
    for (int at = 8; !Bytes.match(file, at + 4, "IEND"); ) {
      int length = file.getInt(at);
      if (length < 0 || length > file.limit() - at - 12) {
        throw new EOFException();
      }
      ByteBuffer data = file.slice(at + 8, length);
      if (Bytes.match(file, at + 4, "IDAT")) {
        pixelChunks.add(file.slice(at + 4, length + 8));
      } else if (Bytes.match(file, at + 4, "tRNS") && isPackedGray(file)) {
        // The JDK compares this level with samples that it has already scaled, so hide the chunk.
        transparentLevel = data.getChar(0);
        replacements.put(at + 7, (byte) 's');
      } else {
        others.add(file.slice(at + 4, length + 4));
      }
      at += length + 12;
    }
    read(others);
  }

  private static boolean isPackedGray(ByteBuffer file) {
    return file.get(BIT_DEPTH) < 8 && file.get(COLOUR_TYPE) == 0;
  }

  @Override
  public Layout layout() throws IOException {
    Layout layout = super.layout();
    return transparentLevel < 0
        ? layout
        : layout.withAlpha(new Band(0, level -> level == transparentLevel ? 0 : 1));
  }

  @Override
  public Raster raster() throws IOException {
    for (ByteBuffer chunk : pixelChunks) {
      CRC32 checksum = new CRC32();
      checksum.update(chunk.slice(0, chunk.limit() - 4));
      if ((int) checksum.getValue() != chunk.getInt(chunk.limit() - 4)) {
        throw new IOException("its pixels do not match their checksum");
      }
    }
    return super.raster();
  }

  /** Each chunk runs from its type to the end of its data. */
  private void read(List<ByteBuffer> chunks) throws IOException {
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
  public static void write(Picture picture, SampleType type, Metadata metadata, OutputStream out)
      throws IOException {
    ByteBuffer file = ImageIoEncoder.encode(picture, type, "png", 0);
    Bytes.write(file.slice(0, HEADER_BYTES), out);
    Optional<byte[]> profile = picture.profile();
    if (profile.isPresent()) {
      ByteArrayOutputStream packed = new ByteArrayOutputStream();
      try (OutputStream deflater = new DeflaterOutputStream(packed)) {
        deflater.write(profile.get());
      }
      write("iCCPICC profile\0\0", ByteBuffer.wrap(packed.toByteArray()), out);
    }
    if (metadata.gamma > 0) {
      int inverse = (int) Math.round(GAMMA_UNIT / metadata.gamma);
      write("gAMA", ByteBuffer.allocate(4).putInt(0, inverse), out);
    }
    if (metadata.resolution.isKnown()) {
      Resolution metric = metadata.resolution.in(1);
      ByteBuffer data = ByteBuffer.allocate(9).putInt((int) Math.round(metric.across()));
      data.putInt((int) Math.round(metric.down())).put((byte) metric.unitsPerMetre());
      write("pHYs", data.flip(), out);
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
    Bytes.write(Bytes.after(file, HEADER_BYTES), out);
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
