package org.bdrcs.io.codec;

import com.twelvemonkeys.imageio.metadata.exif.EXIF;
import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedSet;
import java.util.TreeSet;
import org.bdrcs.base.Memory;

/** Lays out a chain of directories as the start of a TIFF file, or as an EXIF block. */
public final class TiffStructure {
  private static final int HEADER_BYTES = 8;
  private static final int ENTRY_BYTES = 12;

  /** A maker note further in than an EXIF block is long was not put there by a camera. */
  private static final int LAST_MAKER_NOTE = 0xFFFF;

  private final ByteBuffer out;
  private final Map<TiffFields, Integer> makerNotes = new HashMap<>();

  private TiffStructure(ByteBuffer out) {
    this.out = out;
  }

  /** The directories share a byte order. The length is even, and depends on no field's value. */
  public static ByteBuffer encode(List<TiffFields> chain) {
    TiffFields first = chain.get(0);
    TiffFields exif = first.below.get(TIFF.TAG_EXIF_IFD);
    long pinned = exif == null || exif.makerNoteOffset > LAST_MAKER_NOTE ? 0 : exif.makerNoteOffset;
    long room = HEADER_BYTES + pinned + 2 + chain.stream().mapToLong(TiffFields::bytes).sum();
    Memory.require(2 * room, "writing its metadata");
    ByteBuffer out = ByteBuffer.allocate(Math.toIntExact(room)).order(first.order);
    out.putChar(first.order == ByteOrder.BIG_ENDIAN ? (char) 0x4D4D : (char) 0x4949)
        .putChar('*')
        .putInt(0);
    TiffStructure structure = new TiffStructure(out);
    if (exif != null && pinned >= HEADER_BYTES) {
      out.position((int) pinned);
      structure.makerNotes.put(
          exif,
          structure.append(Objects.requireNonNull(exif.fields.get(EXIF.TAG_MAKER_NOTE)).value()));
    }
    int pointer = HEADER_BYTES - Integer.BYTES;
    for (TiffFields directory : chain) {
      int start = structure.append(directory);
      out.putInt(pointer, start);
      pointer = start + Short.BYTES + ENTRY_BYTES * out.getChar(start);
    }
    return out.slice(0, out.position());
  }

  /** The chain, followed by data to which a field of its last directory points. */
  public static ByteBuffer encode(List<TiffFields> chain, int pointer, ByteBuffer data) {
    TiffFields last = chain.get(chain.size() - 1);
    last.putLongs(pointer, 0);
    last.putLongs(pointer, encode(chain).limit());
    return Bytes.join(encode(chain), data);
  }

  private int append(TiffFields directory) {
    SortedSet<Integer> tags = new TreeSet<>(directory.fields.keySet());
    tags.addAll(directory.below.keySet());
    int start = out.position();
    out.putChar((char) tags.size());
    int entry = out.position();
    out.position(entry + ENTRY_BYTES * tags.size() + Integer.BYTES);
    for (int tag : tags) {
      out.putChar(entry, (char) tag);
      TiffFields.Field field = directory.fields.get(tag);
      if (field == null) {
        out.putChar(entry + 2, (char) TIFF.TYPE_LONG).putInt(entry + 4, 1);
        out.putInt(entry + 8, append(Objects.requireNonNull(directory.below.get(tag))));
      } else {
        int bytes = field.value().limit();
        out.putChar(entry + 2, (char) field.type())
            .putInt(entry + 4, bytes / TiffDirectory.width(field.type()));
        Integer placed = tag == EXIF.TAG_MAKER_NOTE ? makerNotes.get(directory) : null;
        if (bytes <= Integer.BYTES) {
          out.put(entry + 8, field.value(), 0, bytes);
        } else {
          out.putInt(entry + 8, placed != null ? placed : append(field.value()));
        }
      }
      entry += ENTRY_BYTES;
    }
    return start;
  }

  private int append(ByteBuffer value) {
    int start = out.position();
    out.put(value.duplicate());
    out.position(out.position() + out.position() % 2);
    return start;
  }
}
