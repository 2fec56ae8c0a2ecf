package org.bdrcs.spark.report.chart;

import java.awt.Color;
import java.awt.Dimension;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.util.List;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.title.LegendTitle;
import org.jfree.chart.title.Title;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;

/**
 * A chart, laid out. It is as narrow as a phone or a paper's column, so that its text is legible in
 * both.
 */
record Drawing(JFreeChart chart, Dimension size) {
  private static final int WIDTH = 420;
  private static final int HEIGHT = 280;
  private static final int ROW = 28;
  private static final int AXIS = 64;
  private static final int LEGEND_ENTRY = 10;

  /** Every value in the chart but an interval or a heat map's is finite. */
  static Drawing of(Chart chart) {
    if (chart instanceof Chart.Lines lines) {
      XYPlot plot = Plots.lines(lines);
      int entries = lines.series().size() + lines.marks().size();
      return of(plot, HEIGHT + LEGEND_ENTRY * entries, List.of(legend(plot)));
    }
    if (chart instanceof Chart.Intervals intervals) {
      return of(Plots.intervals(intervals), AXIS + ROW * intervals.rows().size(), List.of());
    }
    Chart.HeatMap map = (Chart.HeatMap) chart;
    return of(
        Plots.heatMap(map),
        2 * AXIS + ROW * Math.max(4, map.rows().size()),
        List.of(Plots.colourBar(map)));
  }

  private static Drawing of(XYPlot plot, int height, List<Title> keys) {
    JFreeChart chart = new JFreeChart(null, Theme.FONT, plot, false);
    chart.setBackgroundPaint(Color.WHITE);
    keys.forEach(chart::addSubtitle);
    return new Drawing(chart, new Dimension(WIDTH, height));
  }

  private static Title legend(XYPlot plot) {
    LegendTitle legend = new LegendTitle(plot);
    legend.setPosition(RectangleEdge.BOTTOM);
    legend.setItemFont(Theme.FONT);
    legend.setItemPaint(Theme.INK);
    legend.setItemLabelPadding(new RectangleInsets(2, 4, 2, 10));
    return legend;
  }

  void paint(Graphics2D canvas) {
    chart.draw(canvas, new Rectangle(size));
  }
}
