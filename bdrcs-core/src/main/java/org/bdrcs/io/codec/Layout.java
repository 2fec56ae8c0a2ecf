package org.bdrcs.io.codec;

import java.awt.color.ColorSpace;
import java.awt.image.ColorModel;
import java.awt.image.IndexColorModel;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.bdrcs.base.InvalidInputException;
import org.bdrcs.image.SampleType;
import org.jspecify.annotations.Nullable;

/**
 * How a decoded image holds a picture.
 *
 * @param colours gray, RGB, or the four inks of CMYK
 * @param extras further channels, each a gray picture of its own
 * @param bytesPerPixel the heap that the decoded image takes
 */
public record Layout(
    List<Band> colours,
    @Nullable Band alpha,
    boolean premultiplied,
    List<Band> extras,
    SampleType type,
    int bytesPerPixel) {

  /** Colours without alpha. */
  public static Layout opaque(
      int count, IntFunction<Band> band, SampleType type, int bytesPerSample) {
    List<Band> colours = IntStream.range(0, count).mapToObj(band).toList();
    return new Layout(colours, null, false, List.of(), type, count * bytesPerSample);
  }

  /** An array's bands: first the colours, then alpha if it has any, then the extras. */
  public static Layout ofArray(int bands, int colours, boolean alpha, SampleType type) {
    ArrayDecoder.requireFew(bands);
    List<Band> all =
        IntStream.range(0, bands).mapToObj(index -> Band.scaled(index, type.unit())).toList();
    Band opacity = alpha ? Band.scaled(colours, type.fullScale()) : null;
    List<Band> extras = all.subList(colours + (alpha ? 1 : 0), bands);
    return new Layout(all.subList(0, colours), opacity, false, extras, type, 0);
  }

  /** Unsigned whole numbers, or indices into a palette. */
  public static Layout of(ColorModel model) {
    if (model instanceof IndexColorModel palette) {
      return ofPalette(palette);
    }
    IntFunction<Band> band =
        index -> Band.scaled(index, Math.scalb(1.0, model.getComponentSize(index)) - 1);
    int count =
        switch (model.getColorSpace().getType()) {
          case ColorSpace.TYPE_GRAY -> 1;
          case ColorSpace.TYPE_RGB -> 3;
          case ColorSpace.TYPE_CMYK -> 4;
          default ->
              throw new InvalidInputException(
                  "its colours are not gray, RGB or CMYK; convert it to RGB");
        };
    SampleType type = model.getComponentSize(0) > 8 ? SampleType.UINT16 : SampleType.UINT8;
    return opaque(count, band, type, 0)
        .withAlpha(model.hasAlpha() ? band.apply(count) : null)
        .decodedInto((model.getPixelSize() + 7) / 8, model.isAlphaPremultiplied());
  }

  private static Layout ofPalette(IndexColorModel palette) {
    boolean gray =
        IntStream.range(0, palette.getMapSize())
            .map(palette::getRGB)
            .allMatch(rgb -> (rgb & 0xFFFF) == (rgb >> 8 & 0xFFFF));
    List<IntUnaryOperator> tables = List.of(palette::getRed, palette::getGreen, palette::getBlue);
    return opaque(gray ? 1 : 3, colour -> lookUp(tables.get(colour)), SampleType.UINT8, 0)
        .withAlpha(palette.hasAlpha() ? lookUp(palette::getAlpha) : null)
        .decodedInto((palette.getPixelSize() + 7) / 8, false);
  }

  private static Band lookUp(IntUnaryOperator table) {
    return new Band(0, index -> table.applyAsInt((int) index) / 255.0);
  }

  public Layout withAlpha(@Nullable Band opacity) {
    return new Layout(colours, opacity, false, extras, type, bytesPerPixel);
  }

  /** With each stored number changed in this way. */
  public Layout mapped(DoubleUnaryOperator toValue) {
    UnaryOperator<List<Band>> each =
        bands -> bands.stream().map(band -> new Band(band.index(), toValue)).toList();
    return new Layout(each.apply(colours), null, false, each.apply(extras), type, bytesPerPixel);
  }

  public Layout decodedInto(int bytes, boolean associated) {
    return new Layout(colours, alpha, associated, extras, type, bytes);
  }

  public boolean isCmyk() {
    return colours.size() == 4;
  }
}
