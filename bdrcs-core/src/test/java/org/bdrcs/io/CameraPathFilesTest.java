package org.bdrcs.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.bdrcs.base.InvalidInputException;
import org.bdrcs.blur.CameraPath;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CameraPathFilesTest {
  private static final String PLAIN = "seconds,pitch,yaw,roll/0,0,0,0/1,0.5,1,2/4,1,3,-2";

  @Test
  void rowsWeighTheirDurationAndLoseTheirMean() {
    CameraPath path = read(PLAIN);
    assertThat(path.poses().stream().mapToDouble(CameraPath.Pose::weight).toArray())
        .containsExactly(new double[] {1 / 6.0, 2 / 6.0, 3 / 6.0}, within(1e-15));
    CameraPath.Pose first = path.poses().get(0);
    assertThat(new double[] {first.pitch(), first.yaw(), first.roll()})
        .containsExactly(
            new double[] {
              Math.toRadians(-4 / 6.0), Math.toRadians(-11 / 6.0), Math.toRadians(2 / 6.0)
            },
            within(1e-15));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0 0 0 0/1 0.5 1 2/4 1 3 -2",
        "# t pitch yaw roll/0 0 0 0/1 0.5 1 2/4 1 3 -2",
        "# pitch, yaw and roll of 2 May/0,0,0,0/1,0.5,1,2/4,1,3,-2",
        "Take 3//Roll (°);Yaw (°);Zeit;Pitch (°)/0;0;0;0/2;1;1;0,5/-2;3;4;1",
        ",time,pitch,yaw,roll/0,0,0,0,0/1,1,0.5,1,2/2,4,1,3,-2"
      })
  void otherSpellingsGiveTheSamePath(String text) {
    assertThat(read(text)).isEqualTo(read(PLAIN));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "seconds,pitch,yaw,roll | no numbers",
        "0,0,0,0 | two or more",
        "0,0,0/1,1,1 | 3 values, not 4",
        "seconds,pitch,yaw,roll/0,0,0,0/1,x,0,0 | line 3",
        "0,0,0,0/1,nan,0,0 | not finite",
        "0,0,0,0/2,0,0,0/1,0,0,0 | must rise",
        "0,0,359,0/1,0,1,0 | jumps of 360",
        "t,pitch_rad,yaw_rad,roll_rad/0,0,0,0/1,0,0,0 | not an angle in degrees",
        "pitch,yaw,roll/0,0,0/1,0,0 | must name each"
      })
  void aBadFileIsRefused(String text, String cause) {
    assertThatThrownBy(() -> read(text))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("p.csv", cause);
  }

  private static CameraPath read(String lines) {
    return CameraPathFiles.read(lines.replace('/', '\n').getBytes(UTF_8), "p.csv");
  }
}
