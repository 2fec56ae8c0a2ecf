package org.bdrcs.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.bdrcs.blur.Kernel;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Region;
import org.bdrcs.image.Size;
import org.bdrcs.method.Scenes;
import org.junit.jupiter.api.Test;

class ConvolutionTest {
  private static final Plane IMAGE = Scenes.noise(new Size(13, 22), 1);
  private static final Kernel KERNEL = Kernel.of(Scenes.noise(new Size(4, 7), 2).map(Math::abs));

  @Test
  void bothBordersMatchTheDirectSum() {
    assertThat(Convolution.periodic(IMAGE, KERNEL).samples())
        .containsExactly(Scenes.convolved(IMAGE, KERNEL.toPlane()).samples(), within(1e-5));

    Plane padded = Scenes.convolved(IMAGE.mirrorPadded(4), KERNEL.toPlane());
    assertThat(Convolution.mirrored(IMAGE, KERNEL).samples())
        .containsExactly(padded.crop(new Region(4, 4, IMAGE.size())).samples(), within(1e-5));
  }
}
