package org.bdrcs.spark.report.chart;

import java.util.List;
import org.bdrcs.spark.report.export.PaperFiles;
import org.bdrcs.spark.report.page.Fonts;
import org.bdrcs.spark.report.page.Page;

/** Draws figures as SVG, for the page, and as PDF, for a paper. Without fonts it draws none. */
public final class ChartFiles {
  private static final String FOLDER = "charts";

  private final PaperFiles files;

  public ChartFiles(PaperFiles files) {
    this.files = files;
  }

  public List<Page.Figure> draw(List<Figure> figures) {
    return Fonts.exist() ? figures.stream().map(this::draw).toList() : List.of();
  }

  private Page.Figure draw(Figure figure) {
    Drawing drawing = Drawing.of(figure.chart());
    byte[] svg = Svg.of(drawing);
    files.write(FOLDER, figure.svgName(), "svg", svg);
    String pdf = files.write(FOLDER, figure.name(), "pdf", Pdf.of(drawing));
    return new Page.Figure(pdf, figure.title(), figure.caption(), Page.dataUri("svg+xml", svg));
  }
}
