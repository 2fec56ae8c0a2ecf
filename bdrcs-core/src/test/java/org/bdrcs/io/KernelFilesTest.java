package org.bdrcs.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.bdrcs.io.Fixtures.assertRefused;
import static org.bdrcs.io.Fixtures.bytes;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.IntRange;
import org.bdrcs.blur.Kernel;
import org.bdrcs.image.Depth;
import org.bdrcs.image.Picture;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Size;
import org.bdrcs.io.mat.MatFiles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class KernelFilesTest {
  private static final Kernel RAMP = Kernel.of(Plane.generate(new Size(2, 3), (r, c) -> 3 * r + c));

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0,1,2\n3,4,5\n",
        "0, 1, 2,\r\n3, 4, 5,\r\n,,,\r\n",
        "0,\t1,\t2\n3,\t4,\t5",
        "0;0,1;0,2\n0,3;0,4;0,5",
        "sep=;\n0;1;2\n3;4;5",
        "0\t0,1\t0,2\n0,3\t0,4\t0,5",
        "0 0,1 0,2\r0,3 0,4 0,5",
        "   0.0000000e+00   1.0000000e-03   2.0000000E-03\n   3.0D-3   .004   +0.005",
        "0,\"0,1\",\"0,2\"\n\"0,3\",\"0,4\",\"0,5\"",
        "\uFEFFMy kernel\nV1,V2,V3\n\n0,1,2\n3,4,5",
        "# name: k\n% rows: 2\n 0\u00A01 2 # first\n 3 4 5",
        "[0 1 2; 3 4 5]",
        "[[0, 1, 2], [3, 4, 5]]",
        "[[0. 1. 2.]\n [3. 4. 5.]]"
      })
  void everyDialectGivesTheSameKernel(String text) {
    assertSame(parse(text), RAMP, 1e-15);
  }

  @Test
  void anAmbiguousOrBrokenTableIsRefusedWithItsPlace() {
    assertRefused(() -> parse("0,25\n0,5\n0,25"), "k.csv, line 1", "decimal comma");
    assertRefused(() -> parse("0.5;1,234"), "line 1", "decimal mark");
    assertRefused(() -> parse("1,2\n\n3"), "line 3", "1 values", "line 1 has 2");
    assertRefused(() -> parse("1,,2"), "line 1", "missing");
    assertRefused(() -> parse("1\t\t2\n3\t\t4"), "line 1", "missing");
    assertRefused(() -> parse("1,2\n3,4f"), "line 2", "'4f'");
    assertRefused(() -> parse("1,#N/A\n3,#N/A"), "line 1", "'#N/A'");
    assertRefused(() -> parse("0,1,2\n0.2,0.6,0.2"), "line 1", "column numbers");
    assertRefused(() -> parse("\n"), "no numbers");
  }

  @Test
  void valuesThatMakeNoKernelAreRefused() {
    assertRefused(() -> parse("1,2\n3,−4"), "k.csv", "-4", "row 2, column 2");
    assertRefused(() -> parse("NaN,nan\n1,1"), "NaN", "row 1, column 1");
    assertRefused(() -> parse("1,1e999"), "Infinity");
    assertRefused(() -> parse("0,0,0"), "sum");
  }

  @Test
  void theLimitHoldsForEveryKind() {
    assertThat(parse("1,".repeat(1001)).size()).isEqualTo(new Size(1, 1001));
    assertRefused(() -> parse("1,".repeat(1002)), "columns", "1001");
    assertRefused(() -> parse("1\n".repeat(1002)), "rows", "1001");
    assertRefused(() -> parse("P5 1002 1 255 "), "1x1002", "1001");
  }

  @Test
  void aMatFileGivesItsOnlyMatrixOrTheOneWithAUsualName() {
    assertSame(KernelFiles.read(bytes("bytes.mat"), "k.mat"), RAMP, 0);
    assertSame(KernelFiles.read(bytes("mixed.mat"), "k.mat"), RAMP, 0);
    assertThat(MatFiles.read(bytes("mixed.mat"), "k.mat"))
        .containsOnlyKeys("PSF", "other", "sigma");
    assertRefused(() -> KernelFiles.read(bytes("two.mat"), "k.mat"), "a (2x3), b (2x3)");
  }

  @Test
  void theKernelOfALevinCaptureIsTurnedBack() {
    assertThat(MatFiles.read(bytes("capture.mat"), "a").get("f").get(0, 0)).isZero();
    assertThat(KernelFiles.read(bytes("capture.mat"), "a").get(0, 0)).isEqualTo(RAMP.get(1, 2));
  }

  @Test
  void otherMatFilesGetAdvice() {
    assertRefused(() -> KernelFiles.read(bytes("version-4.mat"), "k.mat"), "-v7");
    assertRefused(() -> parse("MATLAB 7.3 MAT-file"), "-v7");
    byte[] cut = Arrays.copyOf(bytes("mixed.mat"), 200);
    assertRefused(() -> KernelFiles.read(cut, "k.mat"), "truncated");
  }

  @Test
  void transparentPixelsOfAnImageCountAsBlack() {
    Picture white = Picture.gray(RAMP.toPlane().map(tap -> 1), Depth.EIGHT_BIT);
    Picture stroke = white.withAlpha(KernelFiles.toPicture(RAMP).channels().get(0));
    assertSame(KernelFiles.read(PictureFiles.encode(stroke, "png"), "k.png"), RAMP, 1e-7);
  }

  @ParameterizedTest
  @ValueSource(strings = {"k.csv", "k.TXT", "k.mat", "k.png", "k.tif"})
  void aWrittenKernelComesBack(String name, @TempDir Path folder) {
    KernelFiles.write(RAMP, folder.resolve(name));
    assertSame(KernelFiles.read(folder.resolve(name)), RAMP, 1e-7);
    assertRefused(() -> KernelFiles.write(RAMP, folder.resolve(name + ".xlsx")), ".csv");
  }

  @Property(seed = "3", tries = 200)
  void anyKernelSurvivesAnyDialect(
      @ForAll @IntRange(min = 1, max = 6) int rows,
      @ForAll @IntRange(min = 2, max = 6) int cols,
      @ForAll @IntRange(max = 2) int separator,
      @ForAll boolean decimalComma,
      @ForAll long seed) {
    Random random = new Random(seed);
    Kernel kernel =
        Kernel.of(Plane.generate(new Size(rows, cols), (r, c) -> Math.pow(random.nextDouble(), 9)));
    String csv = KernelFiles.toCsv(kernel);
    String other = csv.replace(",", List.of(";", "\t", "  ").get(separator));
    assertSame(parse(csv), kernel, 1e-15);
    assertSame(parse(decimalComma ? other.replace('.', ',') : other), kernel, 1e-15);
  }

  @Property(seed = "4", tries = 1000)
  void anyTextGivesAKernelOrOneLine(
      @ForAll @Chars({'0', '1', '7', ',', ';', '.', ' ', '\t', '\n', '"', '[', ']', 'e', '-', '#'})
          String text) {
    Fixtures.assertReadOrRefused("k.csv", () -> parse(text));
  }

  @Property(seed = "5", tries = 200)
  void aDamagedMatFileGivesAKernelOrOneLine(@ForAll boolean compressed, @ForAll long seed) {
    byte[] file = Fixtures.damaged(bytes(compressed ? "capture.mat" : "mixed.mat"), seed);
    Fixtures.assertReadOrRefused("k.mat", () -> KernelFiles.read(file, "k.mat"));
  }

  private static Kernel parse(String text) {
    return KernelFiles.read(text.getBytes(UTF_8), "k.csv");
  }

  private static void assertSame(Kernel actual, Kernel expected, double tolerance) {
    assertThat(actual.size()).isEqualTo(expected.size());
    assertThat(actual.taps()).containsExactly(expected.taps(), within(tolerance));
  }
}
