package org.bdrcs.spark.report.page;

import java.util.ArrayList;
import java.util.Base64;
import java.util.Comparator;
import java.util.List;
import org.bdrcs.image.Depth;
import org.bdrcs.image.Picture;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Region;
import org.bdrcs.image.Size;
import org.bdrcs.io.PictureFiles;
import org.bdrcs.spark.reduce.Tally;
import org.bdrcs.spark.report.format.Document;
import org.bdrcs.spark.report.format.Table;
import org.bdrcs.spark.report.text.Conclusion;
import org.jspecify.annotations.Nullable;

/** The content of {@code report.html}. All its text is plain, and all its images are data URIs. */
public record Page(
    String title,
    Conclusion conclusion,
    Tally counts,
    List<String> caveats,
    List<Section> sections,
    Pictures pictures,
    CaseList cases,
    List<Reproduction> reproductions) {
  private static final int MOST_ACROSS = 6;

  /** A heading and what stands under it. */
  public record Section(String id, String title, List<Part> parts) {}

  /** Some charts, and then some tables. */
  public record Part(List<Figure> figures, List<Saved<Table>> tables) {}

  /** Something that is also a file of the run's folder. */
  public record Saved<T>(T content, String file) {}

  /** A chart, with the file that holds it for a paper. */
  public record Figure(String file, String title, String caption, String image) {}

  /** Typical cases, the worst ones, and kernels round by round. */
  public record Pictures(
      List<Saved<Comparison>> examples,
      List<Saved<Comparison>> worst,
      List<Saved<Iterations>> iterations) {}

  /** One case side by side, with the part that is magnified. */
  public record Comparison(String title, Size size, Region part, List<Panel> panels) {
    /** The panels in a row, on a wide page. */
    public int across() {
      return panels.size() > MOST_ACROSS ? (panels.size() + 1) / 2 : panels.size();
    }
  }

  /** An image, its magnified part, and the kernel that goes with it. */
  public record Panel(
      String name,
      String detail,
      Image image,
      Image magnified,
      @Nullable Image kernel,
      String kernelName) {}

  /** One method's kernel, round by round. */
  public record Iterations(String title, List<Frame> frames) {}

  /** The kernel after one round. */
  public record Frame(String name, List<String> details, Image image) {}

  /** A gray image, with white at 1. */
  public record Image(Plane plane) {
    /** In PNG, since JPEG would add artefacts. */
    public String uri() {
      return dataUri("png", PictureFiles.encode(Picture.gray(plane, Depth.EIGHT_BIT), "png"));
    }
  }

  /** The tables and the conclusion as text. Failures and the ranking come last, to stay in view. */
  public Document document() {
    List<String> paragraphs = new ArrayList<>(caveats);
    paragraphs.add(0, Conclusion.progress(counts));
    paragraphs.addAll(0, conclusion.paragraphs());
    List<Table> tables =
        sections.stream()
            .sorted(
                Comparator.comparingInt(
                    each -> List.of("changes", "failures", "ranking").indexOf(each.id())))
            .flatMap(section -> section.parts().stream())
            .flatMap(part -> part.tables().stream())
            .map(Saved::content)
            .toList();
    return new Document(title, paragraphs, tables);
  }

  /** An image of a subtype such as {@code png}, in a form that needs no second file. */
  public static String dataUri(String subtype, byte[] image) {
    return "data:image/" + subtype + ";base64," + Base64.getEncoder().encodeToString(image);
  }
}
