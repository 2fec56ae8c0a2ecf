package org.bdrcs.spark.report.chart;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.bdrcs.io.AtomicFiles;
import org.bdrcs.spark.report.page.Page;

/** Draws figures into a folder of SVG files and for the page. Without fonts it draws none. */
public final class ChartFiles {
  private static final Pattern OURS =
      Pattern.compile(
          "(ranking|isnr-by-length|quality-by-time|(length-by-angle|cross-validation)[-\\d]+)\\.svg");

  private final Path folder;
  private final Set<Path> written = new HashSet<>();
  private boolean lacksFonts;

  public ChartFiles(Path folder) {
    this.folder = folder;
  }

  public List<Page.Figure> draw(List<Figure> figures) {
    List<Page.Figure> drawn = new ArrayList<>();
    try {
      for (Figure figure : lacksFonts ? List.<Figure>of() : figures) {
        byte[] svg = Svg.of(figure.chart()).getBytes(UTF_8);
        Path file = folder.resolve(figure.file() + ".svg");
        AtomicFiles.write(file, svg);
        written.add(file);
        drawn.add(
            new Page.Figure(
                figure.file(), figure.title(), figure.caption(), Page.dataUri("svg+xml", svg)));
      }
    } catch (Svg.NoFontsException noFonts) {
      lacksFonts = true;
    }
    return drawn;
  }

  /** Why there are no charts, if that needs saying. */
  public List<String> warnings() {
    return lacksFonts
        ? List.of(
            "There are no charts, because Java found no fonts on this machine. Install fontconfig"
                + " and a font, or run 'bdrcs report' on this folder elsewhere.")
        : List.of();
  }

  /** Removes the charts of an earlier report that this one did not replace, and nothing else. */
  public void removeStale() {
    if (!Files.isDirectory(folder)) {
      return;
    }
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.toList()) {
        if (OURS.matcher(String.valueOf(file.getFileName())).matches() && !written.contains(file)) {
          Files.delete(file);
        }
      }
    } catch (IOException failure) {
      throw new UncheckedIOException(folder + ": old charts could not be removed", failure);
    }
  }
}
