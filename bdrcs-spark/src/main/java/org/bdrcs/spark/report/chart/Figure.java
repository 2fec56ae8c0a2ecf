package org.bdrcs.spark.report.chart;

/**
 * A chart with its words.
 *
 * @param file its name under {@code charts/}, without the extension. It holds no user's text.
 */
public record Figure(String file, String title, String caption, Chart chart) {}
