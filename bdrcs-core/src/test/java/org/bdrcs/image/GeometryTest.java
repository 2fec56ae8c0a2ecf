package org.bdrcs.image;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.bdrcs.fft.Floats;
import org.bdrcs.method.Scenes;
import org.bdrcs.solver.Gradients;
import org.junit.jupiter.api.Test;

class GeometryTest {
  @Test
  void bicubicResizingGivesPillowsValues() {
    Plane plane =
        Plane.wrap(
            new Size(2, 7), new double[] {0, 1, 0, 0.5, 0.25, 1, 0, 1, 0, 0, 0.75, 0.5, 0, 0.25});
    assertThat(Resampler.BICUBIC.resize(plane, Size.square(3)).samples())
        .containsExactly(
            new double[] {
              0.431399, 0.365770, 0.507746, 0.397177, 0.391331, 0.345766, 0.362956, 0.416892,
              0.183786
            },
            within(2e-6));
  }

  @Test
  void theMirroredRimRepeatsTheEdge() {
    Plane row = Plane.wrap(new Size(1, 3), new double[] {1, 2, 3});
    assertThat(row.mirrorPadded(0, 2, new Size(1, 9)).samples())
        .containsExactly(2, 1, 1, 2, 3, 3, 2, 1, 1);
  }

  @Property(tries = 30, seed = "1")
  void gradientsWrapAndHaveAnExactAdjoint(
      @ForAll @IntRange(min = 1, max = 7) int rows, @ForAll @IntRange(min = 1, max = 9) int cols) {
    Size size = new Size(rows, cols);
    Plane x = Scenes.noise(size, 1);
    Gradients ofX = Scenes.gradients(x);
    assertThat(ofX.across())
        .containsExactly(
            Scenes.floats(Plane.generate(size, (r, c) -> x.get(r, (c + 1) % cols) - x.get(r, c))),
            within(1e-6f));
    assertThat(ofX.down())
        .containsExactly(
            Scenes.floats(Plane.generate(size, (r, c) -> x.get((r + 1) % rows, c) - x.get(r, c))),
            within(1e-6f));

    Gradients field = new Gradients(size);
    System.arraycopy(Scenes.floats(Scenes.noise(size, 2)), 0, field.across(), 0, size.area());
    System.arraycopy(Scenes.floats(Scenes.noise(size, 3)), 0, field.down(), 0, size.area());
    float[] back = new float[size.area()];
    field.adjoint(back);
    assertThat(Floats.dot(Scenes.floats(x), back))
        .isCloseTo(
            Floats.dot(ofX.across(), field.across()) + Floats.dot(ofX.down(), field.down()),
            within(1e-4));
  }
}
