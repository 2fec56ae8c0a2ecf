package org.bdrcs.spark.report.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Paint;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.bdrcs.spark.report.chart.Chart.Point;
import org.bdrcs.spark.report.chart.Chart.Series;
import org.bdrcs.spark.report.text.Words;
import org.jfree.chart.annotations.XYTextAnnotation;
import org.jfree.chart.axis.AxisLocation;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.DatasetRenderingOrder;
import org.jfree.chart.plot.PlotOrientation;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.PaintScale;
import org.jfree.chart.renderer.xy.XYBlockRenderer;
import org.jfree.chart.renderer.xy.XYErrorRenderer;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.chart.title.PaintScaleLegend;
import org.jfree.chart.title.Title;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.data.xy.DefaultXYDataset;
import org.jfree.data.xy.DefaultXYZDataset;
import org.jfree.data.xy.YIntervalSeries;
import org.jfree.data.xy.YIntervalSeriesCollection;

/** Builds JFreeChart's plot for each kind of chart. */
final class Plots {
  private static final int LEGEND_LETTERS = 40;
  private static final int MOST_MARKERS = 25;
  private static final int COLOUR_STEPS = 32;

  private Plots() {}

  static XYPlot lines(Chart.Lines chart) {
    DoubleSummaryStatistics across =
        chart.series().stream()
            .flatMap(series -> series.points().stream())
            .mapToDouble(point -> chart.x().position(point.x()))
            .summaryStatistics();
    DoubleSummaryStatistics up = extent(chart.series());
    XYPlot plot =
        Theme.plot(
            Axes.of(chart.x(), across.getMin(), across.getMax()),
            Axes.of(chart.y(), up.getMin(), up.getMax()));
    draw(chart.series(), chart.x(), plot);
    ring(chart.marks(), chart.x(), plot);
    return plot;
  }

  static XYPlot intervals(Chart.Intervals chart) {
    DoubleSummaryStatistics extent = extent(chart.rows());
    XYPlot plot =
        Theme.plot(
            Axes.named("", chart.rows().stream().map(Series::name).toList()),
            Axes.of(Chart.Axis.linear(chart.label()), extent.getMin(), extent.getMax()));
    plot.setOrientation(PlotOrientation.HORIZONTAL);
    plot.setRangeAxisLocation(AxisLocation.BOTTOM_OR_LEFT);
    plot.getDomainAxis().setInverted(true);
    draw(chart.rows(), Chart.Axis.linear(""), plot);
    return plot;
  }

  static XYPlot heatMap(Chart.HeatMap chart) {
    XYPlot plot =
        Theme.plot(
            Axes.named(chart.across(), chart.columns()), Axes.named(chart.up(), chart.rows()));
    HeatScale scale = new HeatScale(chart.low(), chart.high());
    int columns = chart.columns().size();
    double[][] cells = new double[3][columns * chart.rows().size()];
    for (int i = 0; i < cells[0].length; i++) {
      int row = i / columns;
      double value = chart.values().get(row).get(i % columns);
      cells[0][i] = i % columns;
      cells[1][i] = row;
      cells[2][i] = value;
      if (Double.isFinite(value)) {
        XYTextAnnotation text =
            new XYTextAnnotation(Words.rounded(value, decimals(chart)), i % columns, row);
        text.setFont(Theme.FONT);
        text.setPaint(scale.share(value) < 0.45 ? Color.WHITE : Color.BLACK);
        plot.addAnnotation(text);
      }
    }
    DefaultXYZDataset data = new DefaultXYZDataset();
    data.addSeries("", cells);
    XYBlockRenderer blocks = new XYBlockRenderer();
    blocks.setPaintScale(scale);
    plot.setDataset(data);
    plot.setRenderer(blocks);
    plot.setDomainGridlinesVisible(false);
    plot.setRangeGridlinesVisible(false);
    return plot;
  }

  /** More where the values lie close together, as far as the cells have room. */
  private static int decimals(Chart.HeatMap chart) {
    int columns = chart.columns().size();
    boolean close = chart.high() - chart.low() < 1;
    return (columns > 8 ? 0 : 1) + (close ? (columns > 6 ? 1 : 2) : 0);
  }

  static Title colourBar(Chart.HeatMap chart) {
    HeatScale scale = new HeatScale(chart.low(), chart.high());
    ValueAxis axis = Axes.of(Chart.Axis.linear(chart.label()), scale.low(), scale.high());
    Theme.style(axis);
    axis.setTickMarksVisible(true);
    PaintScaleLegend bar = new PaintScaleLegend(scale, axis);
    bar.setPosition(RectangleEdge.BOTTOM);
    bar.setAxisLocation(AxisLocation.BOTTOM_OR_LEFT);
    bar.setSubdivisionCount(COLOUR_STEPS);
    bar.setStripWidth(12);
    bar.setMargin(4, 64, 2, 14);
    return bar;
  }

  private static void draw(List<Series> all, Chart.Axis across, XYPlot plot) {
    YIntervalSeriesCollection data = new YIntervalSeriesCollection();
    XYErrorRenderer renderer = new XYErrorRenderer();
    renderer.setDrawXError(false);
    renderer.setErrorStroke(Theme.THIN);
    renderer.setCapLength(6);
    renderer.setDrawSeriesLineAsPath(true);
    renderer.setLegendLine(new Line2D.Double(-13, 0, 13, 0));
    renderer.setLegendItemLabelGenerator(
        (unused, index) -> Words.shortened(all.get(index).name(), LEGEND_LETTERS));
    for (int i = 0; i < all.size(); i++) {
      Series series = all.get(i);
      YIntervalSeries points = new YIntervalSeries(i);
      for (Point point : series.points()) {
        // A bar of no length would still draw its caps.
        double reach = reach(point) > 0 ? reach(point) : Double.NaN;
        points.add(across.position(point.x()), point.y(), point.y() - reach, point.y() + reach);
      }
      data.addSeries(points);
      renderer.setSeriesPaint(i, Theme.colour(series.style()));
      renderer.setSeriesShape(i, series.joined() ? Theme.marker(series.style()) : Theme.DOT);
      renderer.setSeriesShapesFilled(i, Theme.isFilled(series.style()));
      renderer.setSeriesOutlineStroke(i, new BasicStroke(1.5f));
      renderer.setSeriesStroke(i, Theme.line(series.style()));
      renderer.setSeriesLinesVisible(i, series.joined() && series.points().size() > 1);
      renderer.setSeriesShapesVisible(
          i, !series.joined() || series.points().size() <= MOST_MARKERS);
      renderer.setSeriesVisibleInLegend(i, !series.name().isEmpty());
    }
    plot.setDataset(data);
    plot.setRenderer(renderer);
  }

  private static void ring(List<Chart.Mark> marks, Chart.Axis across, XYPlot plot) {
    DefaultXYDataset data = new DefaultXYDataset();
    XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer(false, true);
    renderer.setDefaultShapesFilled(false);
    for (int i = 0; i < marks.size(); i++) {
      Chart.Mark mark = marks.get(i);
      data.addSeries(mark.name(), new double[][] {{across.position(mark.x())}, {mark.y()}});
      renderer.setSeriesPaint(i, Theme.INK);
      renderer.setSeriesOutlineStroke(i, new BasicStroke(1.6f));
      renderer.setSeriesShape(
          i,
          mark.square()
              ? new Rectangle2D.Double(-9, -9, 18, 18)
              : new Ellipse2D.Double(-8, -8, 16, 16));
    }
    plot.setDataset(1, data);
    plot.setRenderer(1, renderer);
    plot.setDatasetRenderingOrder(DatasetRenderingOrder.FORWARD);
  }

  private static DoubleSummaryStatistics extent(List<Series> all) {
    DoubleSummaryStatistics extent = new DoubleSummaryStatistics();
    for (Series series : all) {
      for (Point point : series.points()) {
        extent.accept(point.y() - reach(point));
        extent.accept(point.y() + reach(point));
      }
    }
    return extent;
  }

  private static double reach(Point point) {
    return Double.isFinite(point.margin()) ? point.margin() : 0;
  }

  private record HeatScale(double low, double high) implements PaintScale {
    HeatScale {
      // A map of one value has the middle colour of a scale about it.
      double room = Axes.roomIfFlat(low, high);
      low -= room;
      high += room;
    }

    double share(double value) {
      return (value - low) / (high - low);
    }

    @Override
    public double getLowerBound() {
      return low;
    }

    @Override
    public double getUpperBound() {
      return high;
    }

    @Override
    public Paint getPaint(double value) {
      return Double.isFinite(value) ? Theme.heat(share(value)) : Color.WHITE;
    }
  }
}
