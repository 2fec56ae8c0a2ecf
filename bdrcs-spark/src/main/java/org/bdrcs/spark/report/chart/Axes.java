package org.bdrcs.spark.report.chart;

import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.math.BigDecimal;
import java.math.MathContext;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.bdrcs.spark.report.text.Words;
import org.jfree.chart.axis.AxisState;
import org.jfree.chart.axis.LogAxis;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTick;
import org.jfree.chart.axis.SymbolAxis;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.chart.ui.TextAnchor;

/** Axes whose labels are plain decimals in every locale. */
final class Axes {
  /** Values that are closer than this count as one. */
  private static final double LEAST_SPAN = 1e-5;

  private static final double MARGIN = 0.08;
  private static final int LABEL_GAP = 8;

  private Axes() {}

  /** An axis with room for the values from {@code low} to {@code high}. */
  static ValueAxis of(Chart.Axis axis, double low, double high) {
    String label = Words.shortened(axis.label(), 44);
    if (axis.logarithmic()) {
      double room = Math.max(1.15, Math.pow(high / low, MARGIN));
      List<Double> ticks =
          new ArrayList<>(axis.ticks().isEmpty() ? round(low / room, high * room) : axis.ticks());
      if (axis.zero() > 0 && axis.ticks().isEmpty()) {
        ticks.removeIf(tick -> tick <= axis.zero());
        ticks.add(0, axis.zero());
      }
      ValueAxis logarithmic = new TickedLogAxis(label, ticks, axis.zero());
      logarithmic.setRange(low / room, high * room);
      return logarithmic;
    }
    NumberAxis linear =
        axis.ticks().isEmpty() ? new NumberAxis(label) : new TickedAxis(label, axis.ticks());
    linear.setNumberFormatOverride(
        new DecimalFormat("0.######", DecimalFormatSymbols.getInstance(Locale.ROOT)));
    linear.setTickLabelInsets(new RectangleInsets(4, 8, 4, 8));
    double room = Math.max(roomIfFlat(low, high), (high - low) * MARGIN);
    linear.setRange(low - room, high + room);
    return linear;
  }

  /** What gives a length to a range that has next to none, if added at each end. */
  static double roomIfFlat(double low, double high) {
    return high - low < LEAST_SPAN ? Math.max(0.5, Math.ulp(low)) : 0;
  }

  /** An axis with a name at 0, 1, 2 and so on. */
  static ValueAxis named(String label, List<String> names) {
    SymbolAxis axis =
        new SymbolAxis(
            label.isEmpty() ? null : Words.shortened(label, 44),
            names.stream().map(name -> Words.shortened(name, 26)).toArray(String[]::new));
    axis.setGridBandsVisible(false);
    axis.setRange(-0.5, names.size() - 0.5);
    return axis;
  }

  /** A number to a few digits, with an exponent if it is small. */
  static String brief(double value, int digits) {
    BigDecimal rounded = new BigDecimal(value, new MathContext(digits)).stripTrailingZeros();
    return rounded.scale() > 4 ? rounded.toString().replace('E', 'e') : rounded.toPlainString();
  }

  /** Round numbers in a range: the sparsest of some series that gives at least three. */
  private static List<Double> round(double low, double high) {
    List<Double> ticks = new ArrayList<>();
    for (List<Double> steps :
        List.of(List.of(1.0), List.of(1.0, 2.0, 5.0), List.of(1.0, 1.5, 2.0, 3.0, 5.0, 7.0))) {
      ticks.clear();
      for (int power = (int) Math.floor(Math.log10(low)); power <= Math.log10(high); power++) {
        for (double step : steps) {
          double tick = step * Math.pow(10, power);
          if (tick >= low && tick <= high) {
            ticks.add(tick);
          }
        }
      }
      if (ticks.size() >= 3) {
        break;
      }
    }
    return ticks;
  }

  /** Labels for those of the values, in rising order, that have room on a horizontal axis. */
  private static List<NumberTick> ticks(
      ValueAxis axis,
      double[] values,
      double zero,
      Graphics2D graphics,
      Rectangle2D area,
      RectangleEdge edge) {
    List<NumberTick> ticks = new ArrayList<>();
    double taken = Double.NEGATIVE_INFINITY;
    for (double value : values) {
      String text = brief(value == zero ? 0 : value, 3);
      double middle = axis.valueToJava2D(value, area, edge);
      double half = graphics.getFontMetrics(Theme.FONT).stringWidth(text) / 2.0;
      if (middle - half >= taken + LABEL_GAP) {
        taken = middle + half;
        ticks.add(new NumberTick(value, text, TextAnchor.TOP_CENTER, TextAnchor.CENTER, 0));
      }
    }
    return ticks;
  }

  /** Labels the values that were tried. */
  private static final class TickedAxis extends NumberAxis {
    private static final long serialVersionUID = 1;
    private final double[] values;

    TickedAxis(String label, List<Double> ticks) {
      super(label);
      values = ticks.stream().mapToDouble(Double::doubleValue).toArray();
    }

    @Override
    public List<NumberTick> refreshTicks(
        Graphics2D graphics, AxisState state, Rectangle2D area, RectangleEdge edge) {
      return ticks(this, values, 0, graphics, area, edge);
    }
  }

  /** The library's own logarithmic axis labels powers such as 10^-1.25. */
  private static final class TickedLogAxis extends LogAxis {
    private static final long serialVersionUID = 1;
    private final double[] values;
    private final double zero;

    TickedLogAxis(String label, List<Double> ticks, double zero) {
      super(label);
      this.zero = zero;
      values = ticks.stream().mapToDouble(Double::doubleValue).toArray();
    }

    @Override
    public List<NumberTick> refreshTicks(
        Graphics2D graphics, AxisState state, Rectangle2D area, RectangleEdge edge) {
      return ticks(this, values, zero, graphics, area, edge);
    }
  }
}
