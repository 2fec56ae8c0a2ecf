package org.bdrcs.spark.report.page;

import java.util.ArrayList;
import java.util.Base64;
import java.util.Comparator;
import java.util.List;
import org.bdrcs.image.Region;
import org.bdrcs.image.Size;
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
    List<Reproduction> reproductions) {

  /** A heading and what stands under it. */
  public record Section(String id, String title, List<Part> parts) {
    /** A section of tables alone. */
    public static Section of(String id, String title, List<Table> tables) {
      return new Section(
          id, title, tables.stream().map(table -> new Part(List.of(), List.of(table))).toList());
    }
  }

  /** Some charts, and then some tables. */
  public record Part(List<Figure> figures, List<Table> tables) {}

  /** A chart, with the name under which it can be saved. */
  public record Figure(String file, String title, String caption, String image) {}

  /** Typical cases, the worst ones, and kernels round by round. */
  public record Pictures(
      List<Comparison> examples, List<Comparison> worst, List<Iterations> iterations) {}

  /** One case side by side, with the part that is magnified. */
  public record Comparison(String title, Size size, Region part, List<Panel> panels) {}

  /** An image, its magnified part, and the kernel that goes with it. */
  public record Panel(
      String name,
      String detail,
      String image,
      String magnified,
      @Nullable String kernel,
      String kernelName) {}

  /** One method's kernel, round by round. */
  public record Iterations(String title, List<Frame> frames) {}

  /** The kernel after one round. */
  public record Frame(String name, List<String> details, String image) {}

  /** The tables and the conclusion as text. Failures and the ranking come last, to stay in view. */
  public Document document() {
    List<String> paragraphs = new ArrayList<>(caveats);
    paragraphs.add(0, conclusion.headline() + ". " + conclusion.evidence());
    paragraphs.add(1, Conclusion.progress(counts));
    List<Table> tables =
        sections.stream()
            .sorted(
                Comparator.comparingInt(each -> List.of("failures", "ranking").indexOf(each.id())))
            .flatMap(section -> section.parts().stream())
            .flatMap(part -> part.tables().stream())
            .toList();
    return new Document(title, paragraphs, tables);
  }

  /** An image of a subtype such as {@code png}, in a form that needs no second file. */
  public static String dataUri(String subtype, byte[] image) {
    return "data:image/" + subtype + ";base64," + Base64.getEncoder().encodeToString(image);
  }
}
