package org.bdrcs.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.color.ColorSpace;
import java.awt.color.ICC_Profile;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.zip.CRC32;
import org.bdrcs.image.Depth;
import org.bdrcs.image.Picture;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Size;
import org.bdrcs.image.ToneCurve;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DeclaredToneTest {
  private static final Picture GRAY = Picture.gray(Plane.zeros(Size.square(4)), Depth.EIGHT_BIT);

  @Test
  void aProfileGivesItsCurve() {
    assertThat(DeclaredTone.of(ICC_Profile.getInstance(ColorSpace.CS_LINEAR_RGB).getData(), 2.2))
        .isEqualTo(ToneCurve.LINEAR);
    assertThat(DeclaredTone.of(ICC_Profile.getInstance(ColorSpace.CS_sRGB).getData(), 0).gamma())
        .isEqualTo(2.2);
    assertThat(DeclaredTone.of(new byte[] {1, 2, 3}, 0)).isEqualTo(ToneCurve.STANDARD);
  }

  @ParameterizedTest
  @CsvSource({"100000,1", "55556,1.8", "0,2.2", "-5,2.2"})
  void aPngGivesItsExponent(int stored, double gamma) {
    byte[] png = PictureFiles.encode(GRAY, "png");
    int afterHeader = 33;
    byte[] chunk =
        ByteBuffer.allocate(8)
            .put("gAMA".getBytes(StandardCharsets.US_ASCII))
            .putInt(stored)
            .array();
    CRC32 crc = new CRC32();
    crc.update(chunk);
    byte[] file =
        ByteBuffer.allocate(png.length + 16)
            .put(png, 0, afterHeader)
            .putInt(4)
            .put(chunk)
            .putInt((int) crc.getValue())
            .put(png, afterHeader, png.length - afterHeader)
            .array();
    assertThat(PictureFiles.read(file, "a.png").tone().gamma()).isEqualTo(gamma);
  }

  @Test
  void aCurveIsUndoneExactlyEvenBelowBlack() {
    Plane stored = Plane.wrap(new Size(1, 4), new double[] {-0.02, 0.03, 0.5, 1.4});
    Plane light = ToneCurve.STANDARD.toLight(stored);
    assertThat(light.get(0, 2)).isCloseTo(0.2176, within(1e-4));
    assertThat(ToneCurve.STANDARD.toStored(light).samples())
        .containsExactly(stored.samples(), within(1e-12));
  }
}
