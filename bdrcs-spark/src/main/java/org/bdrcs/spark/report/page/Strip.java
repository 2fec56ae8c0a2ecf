package org.bdrcs.spark.report.page;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Region;
import org.bdrcs.image.Size;
import org.bdrcs.spark.report.text.Words;

/**
 * A row of the page's pictures as one PNG file. Pixels are repeated and never smoothed, which would
 * hide the blur. Without fonts it has no labels.
 */
final class Strip {
  /** Six such panels fill the width of a page at some 350 dots an inch. */
  private static final int LEAST_WIDTH = 384;

  private static final int KERNEL_SIDE = 192;
  private static final int GAP = 8;
  private static final int LETTERS_ACROSS = 12;

  private final BufferedImage image;
  private final Graphics2D canvas;
  private final int across;
  private final int width;
  private final int height;
  private final int line;

  private Strip(int panels, int across, int width, int pictureHeight, int lines, int line) {
    this.across = across;
    this.width = width;
    this.line = line;
    height = pictureHeight + (Fonts.exist() ? lines * line + 2 * GAP : 0);
    int rows = (panels + across - 1) / across;
    image =
        new BufferedImage(
            across * (width + GAP) - GAP,
            rows * (height + GAP) - GAP,
            BufferedImage.TYPE_BYTE_GRAY);
    canvas = image.createGraphics();
    canvas.setColor(Color.WHITE);
    canvas.fillRect(0, 0, image.getWidth(), image.getHeight());
    canvas.setColor(Color.BLACK);
    canvas.setRenderingHint(
        RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
  }

  static byte[] of(Page.Comparison comparison) {
    Size size = comparison.size();
    int zoom = (LEAST_WIDTH + size.longerSide() - 1) / size.longerSide();
    int width = Math.max(LEAST_WIDTH, zoom * size.cols());
    int top = zoom * size.rows() + GAP;
    int inset = (width - GAP) / 2;
    List<Page.Panel> panels = comparison.panels();
    Strip strip =
        new Strip(
            panels.size(), comparison.across(), width, top + inset, 2, width / LETTERS_ACROSS);
    for (int i = 0; i < panels.size(); i++) {
      Page.Panel panel = panels.get(i);
      strip.picture(i, panel.image(), new Rectangle(zoom * size.cols(), zoom * size.rows()));
      Region part = comparison.part();
      strip.outline(
          i,
          new Rectangle(
              zoom * part.left(),
              zoom * part.top(),
              zoom * part.size().cols(),
              zoom * part.size().rows()));
      strip.picture(i, panel.magnified(), new Rectangle(0, top, inset, inset));
      if (panel.kernel() != null) {
        strip.picture(i, panel.kernel(), new Rectangle(width - inset, top, inset, inset));
      }
      strip.label(i, top + inset, List.of(panel.name(), panel.detail()));
    }
    return strip.png();
  }

  static byte[] of(Page.Iterations rounds) {
    List<Page.Frame> frames = rounds.frames();
    Strip strip =
        new Strip(
            frames.size(),
            frames.size(),
            KERNEL_SIDE,
            KERNEL_SIDE,
            3,
            LEAST_WIDTH / LETTERS_ACROSS);
    for (int i = 0; i < frames.size(); i++) {
      Page.Frame frame = frames.get(i);
      strip.picture(i, frame.image(), new Rectangle(KERNEL_SIDE, KERNEL_SIDE));
      strip.label(
          i,
          KERNEL_SIDE,
          Stream.concat(Stream.of(frame.name()), frame.details().stream()).toList());
    }
    return strip.png();
  }

  private void picture(int panel, Page.Image picture, Rectangle box) {
    Plane plane = picture.plane();
    Rectangle at = placed(panel, box);
    int[] levels = new int[at.width * at.height];
    for (int i = 0; i < levels.length; i++) {
      double value =
          plane.get(
              i / at.width * plane.rows() / at.height, i % at.width * plane.cols() / at.width);
      levels[i] = (int) Math.round(255 * Math.max(0, Math.min(1, value)));
    }
    image.getRaster().setPixels(at.x, at.y, at.width, at.height, levels);
  }

  /** White within black, so that it shows on any picture. */
  private void outline(int panel, Rectangle box) {
    Rectangle at = placed(panel, box);
    for (Color colour : List.of(Color.BLACK, Color.WHITE, Color.WHITE, Color.BLACK)) {
      canvas.setColor(colour);
      canvas.drawRect(at.x, at.y, at.width - 1, at.height - 1);
      at.grow(-1, -1);
    }
  }

  private void label(int panel, int top, List<String> lines) {
    for (int i = 0; i < lines.size() && Fonts.exist(); i++) {
      String text = Words.shortened(lines.get(i), 60);
      Font font = Fonts.sansSerif(line * 7 / 8);
      float room =
          (float) width / Math.max(width, canvas.getFontMetrics(font).stringWidth(text) + GAP);
      canvas.setFont(font.deriveFont(room * font.getSize2D()));
      Rectangle at = placed(panel, new Rectangle(0, top + GAP / 2 + (i + 1) * line, width, line));
      canvas.drawString(text, at.x + (width - canvas.getFontMetrics().stringWidth(text)) / 2, at.y);
    }
  }

  private Rectangle placed(int panel, Rectangle box) {
    Rectangle at = new Rectangle(box);
    at.translate(panel % across * (width + GAP), panel / across * (height + GAP));
    return at;
  }

  private byte[] png() {
    canvas.dispose();
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (var out = new MemoryCacheImageOutputStream(bytes)) {
      ImageIO.write(image, "png", out);
    } catch (IOException cannotHappenInMemory) {
      throw new UncheckedIOException(cannotHappenInMemory);
    }
    return bytes.toByteArray();
  }
}
