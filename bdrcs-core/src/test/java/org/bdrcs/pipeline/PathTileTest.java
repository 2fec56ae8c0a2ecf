package org.bdrcs.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.UnaryOperator;
import org.bdrcs.blur.CameraPath;
import org.bdrcs.blur.HandHeldPath;
import org.bdrcs.blur.VaryingBlur;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Size;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PathTileTest {
  @ParameterizedTest
  @CsvSource({"211, 330, 3", "20, 300, 1", "1, 1, 1", "200, 200, 0"})
  void theSharesSumToOneAndEachKernelFits(int rows, int cols, double degrees) {
    Size size = new Size(rows, cols);
    CameraPath path = HandHeldPath.of(degrees, 1);
    Plane image = Plane.generate(size, (row, col) -> 1 + row + 0.37 * col);
    Plane sum = Plane.zeros(size);
    List<PathTile> tiles =
        PathTile.covering(size, VaryingBlur.of(path, size), UnaryOperator.identity());
    for (PathTile tile : tiles) {
      tile.addTo(sum, image.crop(tile.region()));
      Size kernel = tile.kernel().size();
      assertThat(kernel.fitsIn(tile.region().size())).isEqualTo(kernel.fitsIn(size));
    }
    assertThat(sum.samples()).containsExactly(image.samples(), within(1e-9));
    assertThat(tiles.size() == 1).isEqualTo(degrees == 0 || rows == 1);
  }
}
