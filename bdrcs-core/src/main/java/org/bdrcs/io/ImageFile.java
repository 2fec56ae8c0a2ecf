package org.bdrcs.io;

import java.io.EOFException;
import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.EnumMap;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.bdrcs.base.Internal;
import org.bdrcs.base.InvalidInputException;
import org.bdrcs.image.Picture;
import org.bdrcs.image.SampleRange;
import org.bdrcs.image.SampleType;

/**
 * An image file with all of its planes: the pages of a stack, and the channels that are not
 * colours. Opening checks every page, and decodes none. Any fault of the file is an {@link
 * InvalidInputException} of one line.
 */
@Internal
public final class ImageFile {
  /** Makes a plane's replacement, of the same size, channels and type. */
  @FunctionalInterface
  public interface Change {
    Picture apply(int plane, Picture picture);
  }

  private interface Reading<T> {
    T get() throws IOException;
  }

  private static final String TRUNCATED =
      "the file is truncated: it ends before the image does; copy or export it again";

  private final String name;
  private final List<Decoder.Opener> openers;
  private final List<Page> pages;
  private final Set<String> losses = new LinkedHashSet<>();

  ImageFile(ByteBuffer file, String name) {
    this.name = name;
    openers = reading(() -> Decoders.pages(file, name));
    pages = reading(() -> pagesOf(openers));
  }

  private static List<Page> pagesOf(List<Decoder.Opener> openers) throws IOException {
    List<Page> pages = new ArrayList<>();
    long planes = 0;
    for (Decoder.Opener opener : openers) {
      try (Decoder decoder = opener.open()) {
        Page page = new PictureReader(decoder).page();
        planes += 1 + page.extras();
        ArrayDecoder.requireFew(planes);
        pages.add(page);
      }
    }
    return pages;
  }

  public static ImageFile open(Path file) {
    return new ImageFile(InputFiles.view(file), file.toString());
  }

  /** Opens a file's bytes; {@code name} is for messages. */
  public static ImageFile open(byte[] bytes, String name) {
    return new ImageFile(ByteBuffer.wrap(bytes), name);
  }

  /** In the file's own order. There is at least one. */
  public List<PictureHeader> planes() {
    return pages.stream().flatMap(page -> page.planes().stream()).toList();
  }

  /** The first plane, as a picture that can be written by itself. */
  public Picture first() {
    Picture first = decode(0).get(0);
    if (planes().size() > 1) {
      Page.of(first).metadata().leaveStack();
    }
    return first;
  }

  /** Decodes the planes one page at a time, as they are asked for. */
  public Iterator<Picture> pictures() {
    return new Iterator<>() {
      private final Deque<Picture> ready = new ArrayDeque<>();
      private int next;

      @Override
      public boolean hasNext() {
        return !ready.isEmpty() || next < pages.size();
      }

      @Override
      public Picture next() {
        if (ready.isEmpty() && hasNext()) {
          ready.addAll(decode(next++));
        }
        return ready.remove();
      }
    };
  }

  /**
   * For a plane of this file, the range of all planes of its type. A stack is decoded once for it.
   */
  public Function<Picture, SampleRange> ranges() {
    if (planes().size() == 1) {
      return SampleRange::of;
    }
    Map<SampleType, SampleRange> ranges = new EnumMap<>(SampleType.class);
    pictures()
        .forEachRemaining(
            plane -> ranges.computeIfAbsent(plane.type(), type -> new SampleRange()).add(plane));
    return plane -> Objects.requireNonNull(ranges.get(plane.type()));
  }

  /** The name for a result in an output folder, as {@link PictureWriter#nameFor} gives it. */
  public String outputName(Path input) {
    return PictureWriter.nameFor(String.valueOf(input.getFileName()), pages);
  }

  /** Refuses, before any work is done, a place or a format that cannot take these planes. */
  public void checkWritable(Path output) {
    AtomicFiles.checkWritable(output);
    PictureWriter.formatFor(output.toString(), pages);
  }

  /**
   * Writes the changed planes, whole or not at all. One page is in memory at a time.
   *
   * @return a warning for each thing that the new file lacks
   */
  public List<String> rewrite(Path output, WriteOptions options, Change change) {
    int[] firstPlanes = new int[pages.size()];
    Arrays.setAll(
        firstPlanes, i -> i == 0 ? 0 : firstPlanes[i - 1] + 1 + pages.get(i - 1).extras());
    List<Picture> source = decode(0);
    PictureWriter writer =
        new PictureWriter(output.toString(), pages, options.whiteOf(source.get(0)));
    // Most failures come with the first page, and then no folder has been made.
    changeInPlace(source, 0, change);
    AtomicFiles.write(
        output,
        out ->
            writer.write(
                page -> {
                  if (page == 0) {
                    return source;
                  }
                  source.clear();
                  return changeInPlace(decode(page), firstPlanes[page], change);
                },
                out));
    return Stream.concat(
            losses.stream().map(loss -> name + ": " + loss), writer.warnings().stream())
        .toList();
  }

  private static List<Picture> changeInPlace(
      List<Picture> pictures, int firstPlane, Change change) {
    for (int i = 0; i < pictures.size(); i++) {
      pictures.set(i, change.apply(firstPlane + i, pictures.get(i)));
    }
    return pictures;
  }

  private List<Picture> decode(int page) {
    return reading(
        () -> {
          try (Decoder decoder = openers.get(page).open()) {
            List<Picture> pictures = new PictureReader(decoder).decode();
            losses.addAll(decoder.metadata().losses);
            return pictures;
          }
        });
  }

  private <T> T reading(Reading<T> reading) {
    try {
      return reading.get();
    } catch (InvalidInputException refusal) {
      throw new InvalidInputException(name + ": " + refusal.getMessage(), refusal);
    } catch (IOException | RuntimeException fault) {
      // ImageIO's readers throw all kinds of unchecked exceptions on a damaged file.
      throw new InvalidInputException(name + ": " + describe(fault), fault);
    }
  }

  private static String describe(Throwable fault) {
    Throwable root = fault;
    while (root.getCause() != null) {
      root = root.getCause();
    }
    if (root instanceof OutOfMemoryError error) {
      throw error;
    }
    if (root instanceof EOFException
        || root instanceof BufferUnderflowException
        || root.getClass() == IndexOutOfBoundsException.class) {
      return TRUNCATED;
    }
    String detail = root instanceof IOException ? root.getMessage() : null;
    return "the image is damaged or of a kind that is not read"
        + (detail == null ? "" : " (" + detail.replaceAll("\\s+", " ").strip() + ")")
        + "; export it again as PNG or TIFF";
  }
}
