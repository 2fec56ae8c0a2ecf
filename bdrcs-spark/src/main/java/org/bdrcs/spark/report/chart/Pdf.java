package org.bdrcs.spark.report.chart;

import de.rototor.pdfbox.graphics2d.PdfBoxGraphics2D;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.apache.pdfbox.pdfwriter.compress.CompressParameters;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.util.Matrix;

/** Writes charts as PDF. Text is drawn as outlines, so a publisher finds no font missing. */
final class Pdf {
  /** Points for each pixel: a chart then just fits a column of IEEE's journals. */
  private static final float SCALE = 0.595f;

  private Pdf() {}

  static byte[] of(Drawing drawing) {
    int width = drawing.size().width;
    int height = drawing.size().height;
    try (PDDocument document = new PDDocument()) {
      PDPage page = new PDPage(new PDRectangle(SCALE * width, SCALE * height));
      document.addPage(page);
      PdfBoxGraphics2D canvas = new PdfBoxGraphics2D(document, width, height);
      drawing.paint(canvas);
      canvas.dispose();
      try (PDPageContentStream content = new PDPageContentStream(document, page)) {
        content.transform(Matrix.getScaleInstance(SCALE, SCALE));
        content.drawForm(canvas.getXFormObject());
      }
      // The default is the time, and would make equal charts differ.
      document.setDocumentId(0L);
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      // Compressed objects need PDF 1.6, of which pdflatex warns.
      document.save(bytes, CompressParameters.NO_COMPRESSION);
      return bytes.toByteArray();
    } catch (IOException cannotHappenInMemory) {
      throw new UncheckedIOException(cannotHappenInMemory);
    }
  }
}
