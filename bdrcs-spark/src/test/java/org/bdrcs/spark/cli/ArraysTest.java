package org.bdrcs.spark.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.bdrcs.image.Picture;
import org.bdrcs.io.ImageFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the commands make of an array's axes and range. */
class ArraysTest {
  private static final int AREA = 32 * 32;

  @TempDir Path folder;

  @Test
  void channelsThatComeFirstAreScoredAsColour() throws IOException {
    double[] errors = {0.01, 0.02, 0.1};
    Path sharp = npy("x", "3, 32, 32", 3 * AREA, ArraysTest::scene);
    Path estimate = npy("y", "3, 32, 32", 3 * AREA, i -> scene(i) + errors[i / AREA]);
    Cli guessed = Cli.run("score", sharp, estimate, "--channels", "rgb", "--json");
    assertThat(psnr(guessed)).isCloseTo(-10 * Math.log10(0.0105 / 3), within(1e-3));
    assertThat(guessed.err()).contains("taken to be CYX", "--axes");
    Cli told = Cli.run("score", sharp, estimate, "--axes", "ZYX");
    assertThat(told.out()).contains("plane 3");
    assertThat(told.err()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"-1, -1", "-1, 0", "0, -1"})
  void anArrayMayRunFromMinusOneToOne(int truthBlack, int estimateBlack) throws IOException {
    Path sharp = npy("x", "32, 32", AREA, i -> truthBlack + (1 - truthBlack) * scene(i));
    Path estimate =
        npy("y", "32, 32", AREA, i -> estimateBlack + (1 - estimateBlack) * (scene(i) + 0.01));
    Cli cli = Cli.run("score", sharp, estimate, "--json");
    assertThat(psnr(cli)).isCloseTo(40, within(1e-3));
    assertThat(cli.err()).contains("black -1");
  }

  @Test
  void aCubeIsBlurredInSpaceAndNotAcrossItsBands() throws IOException {
    int point = (24 * 48 + 24) * 31 + 15;
    Path cube = npy("x", "48, 48, 31", 48 * 48 * 31, i -> i == point ? 1 : 0);
    Path blurred = folder.resolve("y.npy");
    Cli.run("blur", cube, "-o", blurred, "--psf", "gaussian:5,1").assertSucceeded();
    assertThat(ImageFile.open(blurred).pictures())
        .toIterable()
        .map((Picture band) -> Math.round(100 * band.plane(0).mean() * 48 * 48))
        .isEqualTo(IntStream.range(0, 31).mapToObj(band -> band == 15 ? 100L : 0L).toList());
  }

  private static double scene(int index) {
    return index * 37 % 101 / 100.0;
  }

  private static double psnr(Cli score) throws IOException {
    return new ObjectMapper().readTree(score.assertSucceeded().out()).get("psnr").asDouble();
  }

  private Path npy(String name, String shape, int count, IntToDoubleFunction sample)
      throws IOException {
    String header = "{'descr': '<f4', 'fortran_order': False, 'shape': (" + shape + "), }\n";
    byte[] start =
        ("\223NUMPY\1\0" + (char) header.length() + "\0" + header)
            .getBytes(StandardCharsets.ISO_8859_1);
    ByteBuffer file =
        ByteBuffer.allocate(start.length + 4 * count).order(ByteOrder.LITTLE_ENDIAN).put(start);
    IntStream.range(0, count).forEach(i -> file.putFloat((float) sample.applyAsDouble(i)));
    return Files.write(folder.resolve(name + ".npy"), file.array());
  }
}
