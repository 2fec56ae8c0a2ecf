package org.bdrcs.spark.report.format;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/**
 * Names files after what they show. A name has only small letters, digits and hyphens, so that it
 * is safe in LaTeX, in a shell and on every file system.
 */
public final class FileNames {
  private static final int LONGEST = 100;

  private FileNames() {}

  /**
   * The words to name each title by: its part before a colon, or all of it if that part is shared.
   */
  public static List<String> words(List<String> titles) {
    List<String> brief = titles.stream().map(title -> slug(title.split(":", 2)[0])).toList();
    List<String> names = new ArrayList<>();
    for (int i = 0; i < titles.size(); i++) {
      boolean shared = Collections.frequency(brief, brief.get(i)) > 1;
      names.add(shared ? titles.get(i) : brief.get(i));
    }
    return names;
  }

  /** A name for this text that is not yet taken, and which it then takes. */
  public static String unique(String text, Set<String> taken) {
    String name = slug(text);
    for (int number = 2; !taken.add(name); number++) {
      name = slug(text) + "-" + number;
    }
    return name;
  }

  private static String slug(String text) {
    String words =
        Normalizer.normalize(text, Normalizer.Form.NFKD)
            .toLowerCase(Locale.ROOT)
            .replaceAll("[\\p{M}']", "")
            .replaceAll("[^a-z0-9]+", "-");
    String name = words.substring(0, Math.min(LONGEST, words.length())).replaceAll("^-|-$", "");
    // Windows keeps these for devices.
    return name.matches("|con|prn|aux|nul|com\\d|lpt\\d") ? name + "untitled" : name;
  }
}
