package org.bdrcs.spark.report.page;

import java.awt.Font;
import java.awt.font.FontRenderContext;
import java.util.Locale;
import java.util.stream.Stream;

/** The type of charts and pictures. */
public final class Fonts {
  private static final boolean EXIST = probe();

  private Fonts() {}

  /** Whether Java can lay out text, which it cannot on a machine without fonts. */
  public static boolean exist() {
    return EXIST;
  }

  /** A font with the widths of Helvetica, if this machine has one. Needs {@link #exist}. */
  public static Font sansSerif(int size) {
    return Stream.of("Helvetica", "Arial", "Liberation Sans")
        .map(name -> new Font(name, Font.PLAIN, size))
        .filter(font -> !font.getFamily(Locale.ROOT).equals(Font.DIALOG))
        .findFirst()
        .orElse(new Font(Font.SANS_SERIF, Font.PLAIN, size));
  }

  private static boolean probe() {
    // A report needs no display, and a DISPLAY that is set but dead must not stop it.
    System.getProperties().putIfAbsent("java.awt.headless", "true");
    try {
      return sansSerif(12).getStringBounds("0", new FontRenderContext(null, true, true)).getWidth()
          > 0;
    } catch (RuntimeException | LinkageError | InternalError noFonts) {
      // Missing fonts throw any of these, depending on the JDK.
      return false;
    }
  }
}
