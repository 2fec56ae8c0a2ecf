package org.bdrcs.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.bdrcs.blur.Kernel;
import org.bdrcs.blur.KernelMoments;
import org.bdrcs.blur.Kernels;
import org.bdrcs.fft.Doubles;
import org.bdrcs.image.Region;
import org.bdrcs.image.Size;
import org.bdrcs.method.Scenes;
import org.junit.jupiter.api.Test;

class RollTest {
  private static final Size IMAGE = Size.square(200);
  private static final Kernel SHAKE = Kernels.shake(11, 2).inBox(Size.square(21));

  @Test
  void aTurnShiftsATapAtRightAnglesToItsOffsetFromTheAxis() {
    Kernel line = Kernels.motion(9, 0).inBox(Size.square(21));
    Roll roll = Roll.about(IMAGE, line).plus(0, 0.02);
    double perPixel = roll.angle(line) / KernelMoments.of(line).length();
    Region right = new Region(90, 170, Size.square(20));

    assertThat(KernelMoments.of(roll.at(line, right)).degrees())
        .isCloseTo(Math.toDegrees(Math.atan(80 * perPixel)), within(1.0));
    assertThat(roll.at(line, Region.whole(IMAGE)).taps())
        .containsExactly(line.taps(), within(1e-12));
  }

  @Test
  void pullingBackIsTheAdjoint() {
    Roll roll = Roll.about(IMAGE, SHAKE).plus(1, 0.02).plus(3, -0.01).plus(8, 0.015);
    Region corner = new Region(0, 150, Size.square(50));
    double[] gradient = Scenes.noise(SHAKE.size(), 1).samples();
    assertThat(Doubles.dot(roll.pulledBack(gradient, SHAKE, corner), SHAKE.taps()))
        .isCloseTo(Doubles.dot(gradient, roll.at(SHAKE, corner).taps()), within(1e-12));
  }
}
