package org.bdrcs.spark.report.chart;

import java.awt.Color;
import java.awt.Dimension;
import java.awt.Rectangle;
import java.io.StringWriter;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.apache.batik.svggen.SVGGeneratorContext;
import org.apache.batik.svggen.SVGGraphics2D;
import org.apache.batik.svggen.SVGGraphics2DIOException;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.ui.RectangleInsets;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/**
 * Draws charts. They are as narrow as a phone or a paper's column, so that their text is legible in
 * both.
 */
final class Svg {
  private static final int WIDTH = 420;
  private static final int HEIGHT = 280;
  private static final int ROW = 28;
  private static final int AXIS = 64;
  private static final int LEGEND_ENTRY = 10;

  private Svg() {}

  /** Java could not lay out text, as happens on a machine without fonts. */
  static final class NoFontsException extends Exception {
    private static final long serialVersionUID = 1;

    NoFontsException(Throwable cause) {
      super(cause);
    }
  }

  /** The chart as an SVG file. Every value in it but an interval or a heat map's is finite. */
  static String of(Chart chart) throws NoFontsException {
    SVGGraphics2D canvas = canvas();
    if (chart instanceof Chart.Lines lines) {
      int entries = lines.series().size() + lines.marks().size();
      return draw(canvas, Plots.lines(lines), HEIGHT + LEGEND_ENTRY * entries, true);
    }
    if (chart instanceof Chart.Intervals intervals) {
      return draw(canvas, Plots.intervals(intervals), AXIS + ROW * intervals.rows().size(), false);
    }
    Chart.HeatMap map = (Chart.HeatMap) chart;
    return draw(canvas, Plots.heatMap(map), AXIS + ROW * Math.max(4, map.rows().size()), false);
  }

  private static SVGGraphics2D canvas() throws NoFontsException {
    // A report needs no display, and a DISPLAY that is set but dead must not stop it.
    System.getProperties().putIfAbsent("java.awt.headless", "true");
    try {
      SVGGeneratorContext context =
          SVGGeneratorContext.createDefault(
              DocumentBuilderFactory.newDefaultInstance().newDocumentBuilder().newDocument());
      context.setComment(null);
      context.setPrecision(2);
      SVGGraphics2D canvas = new SVGGraphics2D(context, false);
      canvas.getFontMetrics(Theme.FONT).stringWidth("0");
      return canvas;
    } catch (ParserConfigurationException unexpected) {
      throw new IllegalStateException(unexpected);
    } catch (RuntimeException | LinkageError | InternalError noFonts) {
      // Which of these it is depends on the JDK and on what is absent.
      throw new NoFontsException(noFonts);
    }
  }

  private static String draw(SVGGraphics2D canvas, XYPlot plot, int height, boolean legend) {
    JFreeChart chart = new JFreeChart(null, Theme.FONT, plot, legend);
    chart.setBackgroundPaint(Color.WHITE);
    if (legend) {
      chart.getLegend().setItemFont(Theme.FONT);
      chart.getLegend().setItemPaint(Theme.INK);
      chart.getLegend().setItemLabelPadding(new RectangleInsets(2, 4, 2, 10));
    }
    canvas.setSVGCanvasSize(new Dimension(WIDTH, height));
    chart.draw(canvas, new Rectangle(WIDTH, height));
    Element root = canvas.getRoot();
    root.setAttributeNS(null, "viewBox", "0 0 " + WIDTH + " " + height);
    NodeList texts = root.getElementsByTagName("text");
    for (int i = 0; i < texts.getLength(); i++) {
      ((Element) texts.item(i)).setAttributeNS(null, "font-family", Theme.FONT_FAMILY);
    }
    StringWriter out = new StringWriter();
    try {
      canvas.stream(root, out, false, true);
    } catch (SVGGraphics2DIOException cannotHappenInMemory) {
      throw new IllegalStateException(cannotHappenInMemory);
    }
    // Batik declares a DTD on the web, which strict readers would try to fetch.
    return out.toString().replaceFirst("(?s)<!DOCTYPE.*?>\\s*", "").replaceAll("\\R\\s*", " ");
  }
}
