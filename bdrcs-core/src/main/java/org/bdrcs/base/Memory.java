package org.bdrcs.base;

import java.util.Locale;

/** Refuses work that will not fit in the heap, before it starts. */
@Internal
public final class Memory {
  private static final long MEGABYTE = 1 << 20;
  private static final long GIGABYTE = 1 << 30;

  /** The share of the heap that large arrays can fill; the collector needs the rest. */
  private static final double USABLE_SHARE = 0.9;

  private Memory() {}

  /** The bytes that can still be allocated, counting garbage as used. */
  public static long available() {
    return Math.max(0, (long) (USABLE_SHARE * Runtime.getRuntime().maxMemory()) - used());
  }

  /**
   * Checks that {@code bytes} more can be allocated.
   *
   * @param work the subject of the message, such as {@code "a.tif: deblurring 4000x6000 pixels"}
   * @throws InvalidInputException if not, naming the heap that would do
   */
  public static void require(long bytes, String work) {
    if (bytes <= available()) {
      // Not measured again, as other threads may have made garbage meanwhile.
      return;
    }
    System.gc();
    if (bytes > available()) {
      long heap = (long) ((bytes + (double) used()) / USABLE_SHARE);
      throw new InvalidInputException(
          work
              + " needs a heap of about "
              + inWords(heap)
              + " and Java has "
              + inWords(Runtime.getRuntime().maxMemory())
              + "; "
              + advice(heap + heap / 8));
    }
  }

  /** How a user gets a heap of at least this size. */
  public static String advice(long heap) {
    long step = 64 * MEGABYTE;
    String option =
        heap < GIGABYTE
            ? "-Xmx" + (heap / step + 1) * step / MEGABYTE + "m"
            : "-Xmx" + (heap / GIGABYTE + 1) + "g";
    return "give Java " + option + " (for the launcher, set BDRCS_JAVA_OPTS=" + option + ")";
  }

  /** A size for a message, such as {@code 1.5 GB}. */
  public static String inWords(long bytes) {
    if (bytes < MEGABYTE) {
      return Math.round(bytes / 1024.0) + " kB";
    }
    return bytes < GIGABYTE
        ? Math.round((double) bytes / MEGABYTE) + " MB"
        : String.format(Locale.ROOT, "%.1f GB", (double) bytes / GIGABYTE);
  }

  private static long used() {
    return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
  }
}
