package org.bdrcs.spark.report.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Shape;
import java.awt.Stroke;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.stream.Stream;
import org.bdrcs.spark.report.page.Fonts;
import org.jfree.chart.axis.Axis;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.chart.util.ShapeUtils;

/** Colours, markers and type. Series differ in marker and dashes too, never in colour alone. */
final class Theme {
  /** What the SVG asks its reader for. Every system has one of these. */
  static final String FONT_FAMILY = "Helvetica, Arial, sans-serif";

  static final Font FONT = Fonts.sansSerif(13);

  static final Color INK = new Color(0x1f2933);
  static final Stroke THIN = new BasicStroke(1);
  static final Shape DOT = new Ellipse2D.Double(-2, -2, 4, 4);

  private static final Color GRID = new Color(0xe2e6ea);

  /** Okabe and Ito's colours for colour-blind readers, without their pale yellow. */
  private static final List<Color> COLOURS =
      colours(0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7, 0xe69f00, 0x56b4e9, 0x000000);

  /** Stops along viridis, whose lightness rises steadily. */
  private static final List<Color> HEAT = colours(0x440154, 0x3b528b, 0x21918c, 0x5ec962, 0xfde725);

  private static final List<Shape> MARKERS =
      List.of(
          new Ellipse2D.Double(-4, -4, 8, 8),
          new Rectangle2D.Double(-3.5, -3.5, 7, 7),
          ShapeUtils.createUpTriangle(4.5f),
          ShapeUtils.createDiamond(5),
          ShapeUtils.createDownTriangle(4.5f),
          ShapeUtils.rotateShape(ShapeUtils.createUpTriangle(4.5f), Math.PI / 2, 0, 0),
          ShapeUtils.createDiagonalCross(3.2f, 0.8f));

  private static final List<Stroke> LINES =
      List.of(new BasicStroke(2), dashed(7, 4), dashed(2, 3), dashed(9, 3, 2, 3));

  private Theme() {}

  static Color colour(int style) {
    return COLOURS.get(style % COLOURS.size());
  }

  static Shape marker(int style) {
    return MARKERS.get(style % MARKERS.size());
  }

  /** The markers come a second time as outlines. */
  static boolean isFilled(int style) {
    return style < MARKERS.size();
  }

  static Stroke line(int style) {
    return LINES.get(style % LINES.size());
  }

  /** The colour at a share of the way from the lowest value to the highest. */
  static Color heat(double share) {
    double at = Math.max(0, Math.min(1, share)) * (HEAT.size() - 1);
    int stop = Math.min((int) at, HEAT.size() - 2);
    float[] from = HEAT.get(stop).getRGBColorComponents(null);
    float[] to = HEAT.get(stop + 1).getRGBColorComponents(null);
    for (int i = 0; i < from.length; i++) {
      from[i] += (float) (at - stop) * (to[i] - from[i]);
    }
    return new Color(from[0], from[1], from[2]);
  }

  static XYPlot plot(ValueAxis across, ValueAxis up) {
    XYPlot plot = new XYPlot(null, across, up, null);
    style(across);
    style(up);
    plot.setOutlinePaint(GRID);
    plot.setAxisOffset(RectangleInsets.ZERO_INSETS);
    plot.setInsets(new RectangleInsets(8, 2, 2, 14));
    plot.setDomainGridlinePaint(GRID);
    plot.setDomainGridlineStroke(THIN);
    plot.setRangeGridlinePaint(GRID);
    plot.setRangeGridlineStroke(THIN);
    return plot;
  }

  static void style(Axis axis) {
    axis.setLabelFont(FONT);
    axis.setLabelPaint(INK);
    axis.setTickLabelFont(FONT);
    axis.setTickLabelPaint(INK);
    axis.setAxisLineVisible(false);
    axis.setTickMarksVisible(false);
  }

  private static Stroke dashed(float... pattern) {
    return new BasicStroke(2, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, pattern, 0);
  }

  private static List<Color> colours(Integer... codes) {
    return Stream.of(codes).map(Color::new).toList();
  }
}
