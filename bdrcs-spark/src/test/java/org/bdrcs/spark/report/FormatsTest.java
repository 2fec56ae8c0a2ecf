package org.bdrcs.spark.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.awt.image.Raster;
import java.io.IOException;
import java.net.URLDecoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.bdrcs.spark.reduce.Reducer;
import org.bdrcs.spark.report.format.Cell;
import org.bdrcs.spark.report.format.Document;
import org.bdrcs.spark.report.format.Latex;
import org.bdrcs.spark.report.format.Table;
import org.bdrcs.spark.store.RunFolder;
import org.commonmark.ext.gfm.tables.TablesExtension;
import org.commonmark.parser.Parser;
import org.commonmark.renderer.html.HtmlRenderer;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each file of a report, read by the kind of program that it is meant for. */
class FormatsTest {
  @TempDir static Path folder;
  private static String terminal;

  @BeforeAll
  static void writeReport() throws IOException {
    terminal = Report.write(Showcase.run(folder), RunFolder.of(folder), Reducer.LOCAL);
  }

  @Test
  void markdownKeepsUsersTextAsText() throws IOException {
    var tables = List.of(TablesExtension.create());
    String html =
        HtmlRenderer.builder()
            .extensions(tables)
            .build()
            .render(Parser.builder().extensions(tables).build().parse(read("tables.md")));
    assertThat(html)
        .contains(">=1+1 &lt;b&gt;a_b&amp;c, l = 7, 30°</td>")
        .contains(">@&lt;i&gt;x&lt;/i&gt;|*y* SNR</th>")
        .contains("$5 \\input{a} ~^%# [x](y) `z` &quot;Köhler&quot; 写真</h1>")
        .doesNotContain("<b>", "<i>", "<script", "<a ", "<code>");
  }

  @Test
  void noFieldOfAnyCsvIsAFormula() throws IOException {
    for (String file : List.of("results", "summary", "comparisons", "cross-validation")) {
      assertThat(CsvFiles.read(folder.resolve(file + ".csv")))
          .isNotEmpty()
          .flatExtracting(Map::values)
          .noneMatch(field -> field.toString().matches("(?s)\\s*([=+@].*|-.*[^\\d.].*)"));
    }
    List<Map<String, String>> results = CsvFiles.read(folder.resolve("results.csv"));
    assertThat(results.get(0)).containsEntry("image", "'" + Showcase.IMAGE);
    assertThat(results).anyMatch(row -> row.get("isnr").equals("-0.45"));
  }

  @Test
  void theTerminalGetsNoControlCharacters() {
    assertThat(terminal).contains(Showcase.IMAGE, "alert(1)").doesNotContain("\u001b");
  }

  @Test
  void latexCompilesAndFitsThePage() throws Exception {
    assertThat(read("tables.tex")).contains("=1+1 $<$b$>$a\\_b\\&c", "K\\\"{o}hler");
    // Other fonts than Computer Modern would have to be generated or installed.
    assertThat(compile("tables.tex")).doesNotContain("Overfull", "mktex", ".600pk", "cm-super");
  }

  @Test
  void latexCompilesWithAnyText() throws Exception {
    Random random = new Random(1);
    List<List<Cell>> rows = new ArrayList<>();
    for (int point = 0; point < 0x180; point++) {
      String text = Character.toString(point) + Character.toString(random.nextInt(0x1ffff)) + "x";
      rows.add(List.of(Cell.of(text), Cell.problem(text), Cell.of(text).bestIf(true)));
    }
    Table table = Table.flat("[all]", List.of("*", "[", "\\"), rows, List.of("}%"));
    Files.writeString(
        folder.resolve("any.tex"), Latex.of(new Document("{", List.of("$"), List.of(table))));
    assertThat(compile("any.tex")).contains("Output written").doesNotContain(".600pk", "cm-super");
  }

  @Test
  void latexCompilesWithoutBooktabs() throws Exception {
    Files.writeString(
        folder.resolve("base.tex"), read("tables.tex").replace("{booktabs.sty}", "{absent.sty}"));
    assertThat(compile("base.tex")).contains("Output written").doesNotContain("booktabs");
  }

  @Test
  void aPaperOfTwoColumnsTakesInEveryTableChartAndStrip() throws Exception {
    Programs.require("kpsewhich");
    Programs.assume(
        new ProcessBuilder("kpsewhich", "booktabs.sty").start().waitFor() == 0, "booktabs");
    List<String> files =
        read("report.index").lines().filter(file -> !file.endsWith(".svg")).toList();
    assertThat(files)
        .contains(
            "tables/ranking.tex",
            "tables/failures.tex",
            "tables/settings-of-tuned.tex",
            "charts/cross-validation-tuned-lambda.pdf",
            "charts/isnr-by-length-and-angle-i-x-i-y.pdf",
            "pictures/example-camera.png",
            "pictures/kernel-rounds-tuned.png");
    StringBuilder paper =
        new StringBuilder(
            "\\documentclass[twocolumn]{article}\\usepackage{booktabs,graphicx}\\begin{document}\n");
    for (String file : files) {
      paper.append(
          file.endsWith(".tex")
              ? "\\noindent\\input{"
              : "\\noindent\\includegraphics[width=\\linewidth]{");
      paper.append(file).append("}\n\n");
    }
    Files.writeString(folder.resolve("paper.tex"), paper + "\\end{document}\n");
    assertThat(compile("paper.tex")).doesNotContain("Overfull \\hbox", "pdfTeX warning");
    assertThat(read("tables/ranking.tex")).contains("\\toprule").doesNotContain("\\hline");
  }

  @Test
  void aStripRepeatsTheImagesPixels() throws IOException {
    // The sharp image, of 64 columns, is a board of 8-pixel squares. It is enlarged six times.
    Raster strip = ImageIO.read(folder.resolve("pictures/example-camera.png").toFile()).getRaster();
    assertThat(strip.getSamples(47, 0, 2, 1, 0, new int[2])).containsExactly(0, 255);
    assertThat(strip.getWidth()).isGreaterThan(5 * 384);
  }

  @Test
  void chartsAreWellFormedSvgWithTheirTextAsText() throws Exception {
    try (Stream<Path> files = Files.list(folder.resolve("charts"))) {
      assertThat(files.map(file -> file.getFileName().toString()))
          .contains(
              "ranking.svg",
              "isnr-by-length.svg",
              "length-by-angle-1.svg",
              "quality-by-time.svg",
              "cross-validation-1-1.svg",
              "cross-validation-1-2.svg");
    }
    assertThat(chartText("isnr-by-length")).contains(Showcase.METHOD, "tv (non-blind)");
    assertThat(chartText("cross-validation-1-1")).contains("λ", "0.01", "rank=4", "best mean");
    // The best setting on (15, 120°): 10.4 + the images' mean ease of 2 - 1.5.
    assertThat(chartText("length-by-angle-1")).contains("10.9", "120°", "ISNR (dB)");
  }

  @Test
  void thePageWorksInABrowserAtPhoneAndDesktopWidth() throws Exception {
    Programs.require("chromium");
    try (var probe = FormatsTest.class.getResourceAsStream("probe.html")) {
      Files.copy(probe, folder.resolve("probe.html"));
    }
    List<String> command =
        new ArrayList<>(
            List.of(
                "chromium",
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--host-resolver-rules=MAP * ~NOTFOUND",
                "--allow-file-access-from-files",
                "--user-data-dir=" + folder.resolve("profile"),
                "--dump-dom",
                folder.resolve("probe.html").toUri().toString()));
    if (System.getProperty("user.name").equals("root")) {
      command.add(1, "--no-sandbox");
    }
    String dom = Programs.run(new ProcessBuilder(command), folder);
    String encoded = dom.replaceFirst("(?s).*<output>(.*)</output>.*", "$1");
    JsonNode views = new ObjectMapper().readTree(URLDecoder.decode(encoded, UTF_8));
    assertThat(views).hasSize(2);
    for (JsonNode view : views) {
      assertThat(view.get("headline").asText()).startsWith("tuned wins by 10.");
      assertThat(view.get("text").asText())
          .contains(Showcase.IMAGE, Showcase.METHOD, Showcase.TITLE, "alert(1)", "${page}")
          .contains("Partial.", "12 failed", "Worst cases", "Round 2", "jtransforms");
      assertThat(view.get("injected").asInt()).isZero();
      assertThat(view.get("outside").asInt()).isZero();
      assertThat(view.get("images").asInt()).isGreaterThan(20);
      assertThat(view.get("brokenImages").asInt()).isZero();
      assertThat(view.get("overflow").asInt()).isZero();
      assertThat(view.get("hiddenBest").asInt()).isZero();
      assertThat(view.get("meansStayLast").asBoolean()).isTrue();
      assertThat(view.get("smallestChartText").asDouble()).isGreaterThan(10);
      // The seconds after one, two and three clicks: rising, falling, and as they were.
      List<List<String>> sorted =
          new ObjectMapper().convertValue(view.get("sorted"), new TypeReference<>() {});
      assertThat(sorted.get(0)).startsWith("0.100", "4.00", "20.0");
      assertThat(sorted.get(1)).startsWith("20.0", "4.00", "0.100");
      assertThat(sorted.get(2)).containsSubsequence("4.00", "20.0", "0.100");
    }
  }

  @Test
  void anotherLocaleGivesTheSameFiles(@TempDir Path other) throws IOException {
    Locale usual = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag("tr-TR"));
    try {
      assertThat(Report.write(Showcase.run(other), RunFolder.of(other), Reducer.LOCAL))
          .isEqualTo(terminal);
    } finally {
      Locale.setDefault(usual);
    }
    for (String file :
        List.of(
            "report.html",
            "results.csv",
            "tables.tex",
            "chosen.yaml",
            "report.index",
            "charts/ranking.pdf")) {
      assertThat(other.resolve(file)).hasSameBinaryContentAs(folder.resolve(file));
    }
  }

  private static String compile(String file) throws Exception {
    Programs.require("pdflatex");
    return Programs.run(
        new ProcessBuilder(
            "pdflatex", "-no-shell-escape", "-halt-on-error", "-interaction=nonstopmode", file),
        folder);
  }

  private static String chartText(String name) throws Exception {
    return DocumentBuilderFactory.newDefaultInstance()
        .newDocumentBuilder()
        .parse(folder.resolve("charts/" + name + ".svg").toFile())
        .getDocumentElement()
        .getTextContent();
  }

  private static String read(String file) throws IOException {
    return Files.readString(folder.resolve(file));
  }
}
