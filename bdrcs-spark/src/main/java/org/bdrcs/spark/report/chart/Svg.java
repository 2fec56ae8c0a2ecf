package org.bdrcs.spark.report.chart;

import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.apache.batik.svggen.SVGGeneratorContext;
import org.apache.batik.svggen.SVGGraphics2D;
import org.apache.batik.svggen.SVGGraphics2DIOException;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/** Writes charts as SVG, with their text as text. */
final class Svg {
  private Svg() {}

  static byte[] of(Drawing drawing) {
    SVGGraphics2D canvas = canvas();
    canvas.setSVGCanvasSize(drawing.size());
    drawing.paint(canvas);
    Element root = canvas.getRoot();
    root.setAttributeNS(
        null, "viewBox", "0 0 " + drawing.size().width + " " + drawing.size().height);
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
    return out.toString()
        .replaceFirst("(?s)<!DOCTYPE.*?>\\s*", "")
        .replaceAll("\\R\\s*", " ")
        .getBytes(StandardCharsets.UTF_8);
  }

  private static SVGGraphics2D canvas() {
    try {
      SVGGeneratorContext context =
          SVGGeneratorContext.createDefault(
              DocumentBuilderFactory.newDefaultInstance().newDocumentBuilder().newDocument());
      context.setComment(null);
      context.setPrecision(2);
      return new SVGGraphics2D(context, false);
    } catch (ParserConfigurationException unexpected) {
      throw new IllegalStateException(unexpected);
    }
  }
}
