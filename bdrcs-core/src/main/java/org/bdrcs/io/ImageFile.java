package org.bdrcs.io;

import java.io.EOFException;
import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumMap;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.bdrcs.base.Internal;
import org.bdrcs.base.InvalidInputException;
import org.bdrcs.image.Opacity;
import org.bdrcs.image.Picture;
import org.bdrcs.image.PixelGrid;
import org.bdrcs.image.SampleRange;
import org.bdrcs.image.SampleType;
import org.bdrcs.io.codec.ArrayDecoder;
import org.bdrcs.io.codec.Decoder;
import org.bdrcs.io.codec.Page;
import org.jspecify.annotations.Nullable;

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

  private static final String TRUNCATED =
      "the file is truncated: it ends before the image does; copy or export it again";

  private final String name;
  private final List<Decoder.Reading<Decoder>> openers;
  private final List<Page> pages;
  private final Set<String> losses = new LinkedHashSet<>();

  ImageFile(ByteBuffer file, String name, @Nullable String axes) {
    this.name = name;
    openers = reading(() -> Decoders.pages(file, name, axes));
    pages = reading(() -> pagesOf(openers));
  }

  private static List<Page> pagesOf(List<Decoder.Reading<Decoder>> openers) throws IOException {
    List<Page> pages = new ArrayList<>();
    long planes = 0;
    for (Decoder.Reading<Decoder> opener : openers) {
      try (Decoder decoder = opener.get()) {
        Page page = new PictureReader(decoder).page();
        planes += 1 + page.extras();
        ArrayDecoder.requireFew(planes);
        pages.add(page);
      }
    }
    return pages;
  }

  public static ImageFile open(Path file) {
    return open(file, null);
  }

  /** The axes, such as CYX, are those of a .npy or FITS array; null leaves them to a guess. */
  public static ImageFile open(Path file, @Nullable String axes) {
    return new ImageFile(InputFiles.view(file), file.toString(), axes);
  }

  /** Opens a file's bytes; {@code name} is for messages. */
  public static ImageFile open(byte[] bytes, String name) {
    return new ImageFile(ByteBuffer.wrap(bytes), name, null);
  }

  /** In the file's own order. There is at least one. */
  public List<PictureHeader> planes() {
    return pages.stream().flatMap(page -> page.planes().stream()).toList();
  }

  /** Whether the file is an array that does not say what its axes mean. */
  public boolean takesAxes() {
    return pages.get(0).metadata().axes != null;
  }

  /** What had to be guessed, as notes. */
  public List<String> guesses() {
    return pages.get(0).metadata().guesses.stream().map(guess -> name + ": " + guess).toList();
  }

  public PixelGrid grid() {
    return pages.get(0).metadata().grid;
  }

  /** The first plane, as a picture that can be written by itself. It may lack no pixel. */
  public Picture first() {
    Picture first = requireComplete(decode(0).get(0));
    if (planes().size() > 1) {
      Page.of(first).metadata().leaveStack();
    }
    return first;
  }

  /** Refuses a plane of this file that has missing pixels. */
  public Picture requireComplete(Picture plane) {
    int missing = Opacity.missing(plane).nextSetBit(0);
    if (missing >= 0) {
      int cols = plane.size().cols();

      throw new InvalidInputException(
          "%s: the pixel in row %s, column %s is NaN, blank, or infinite in single precision; replace such pixels first"
              .formatted(name, missing / cols + 1, missing % cols + 1));
    }
    return plane;
  }

  /** Decodes the planes one page at a time, as they are asked for. Missing pixels are NaN. */
  public Iterator<Picture> pictures() {
    return IntStream.range(0, pages.size())
        .boxed()
        .flatMap(page -> decode(page).stream())
        .iterator();
  }

  /**
   * For a plane of this file, the range of what {@code counted} leaves of all planes of its type. A
   * stack is decoded once for it.
   */
  public Function<Picture, SampleRange> ranges(UnaryOperator<Picture> counted) {
    if (planes().size() == 1) {
      return counted.andThen(SampleRange::of);
    }
    Map<SampleType, SampleRange> ranges = new EnumMap<>(SampleType.class);
    for (Iterator<Picture> planes = pictures(); planes.hasNext(); ) {
      Picture plane = counted.apply(planes.next());
      ranges.computeIfAbsent(plane.type(), type -> new SampleRange()).add(plane);
    }
    return plane -> Objects.requireNonNull(ranges.get(plane.type()));
  }

  /** The name for a result in an output folder, as {@link PictureWriter#nameFor} gives it. */
  public String outputName(Path input) {
    return PictureWriter.nameFor(String.valueOf(input.getFileName()), pages);
  }

  /** Refuses a colour mosaic, or a place or a format that cannot take the planes. */
  public void checkWritable(Path output) {
    if (pages.stream().anyMatch(page -> page.metadata().isMosaic)) {
      throw new InvalidInputException(
          name
              + ": this is a colour mosaic (BAYERPAT), whose colours a filter would mix; debayer it first");
    }
    AtomicFiles.checkWritable(output);
    PictureWriter.formatFor(output.toString(), pages);
  }

  /**
   * Writes the changed planes, whole or not at all. One page is in memory at a time.
   *
   * @return a warning for each thing that the new file lacks
   */
  public List<String> rewrite(Path output, WriteOptions options, Change change) {
    PictureWriter writer = new PictureWriter(output.toString(), pages, options);
    int[] plane = {0};
    Page.Pictures changed =
        page -> {
          List<Picture> pictures = decode(page);
          pictures.replaceAll(picture -> change.apply(plane[0]++, picture));
          if (!writer.holdsMissing(page) && !Opacity.missing(pictures.get(0)).isEmpty()) {
            losses.add("its missing pixels become 0, as " + output + " cannot mark them");
          }
          return pictures;
        };
    // Most failures come with the first page, and then no folder has been made.
    Deque<List<Picture>> ready = new ArrayDeque<>(List.of(changed.of(0)));
    AtomicFiles.write(
        output, out -> writer.write(page -> page == 0 ? ready.pop() : changed.of(page), out));
    return Stream.concat(
            losses.stream().map(loss -> name + ": " + loss), writer.warnings().stream())
        .toList();
  }

  private List<Picture> decode(int page) {
    return reading(
        () -> {
          try (Decoder decoder = openers.get(page).get()) {
            List<Picture> pictures = new PictureReader(decoder).decode();
            losses.addAll(decoder.metadata().losses);
            return pictures;
          }
        });
  }

  private <T> T reading(Decoder.Reading<T> reading) {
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
