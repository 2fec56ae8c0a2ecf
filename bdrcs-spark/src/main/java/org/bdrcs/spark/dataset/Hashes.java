package org.bdrcs.spark.dataset;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.hash.Hasher;
import com.google.common.hash.Hashing;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import org.bdrcs.blur.CameraPath;
import org.bdrcs.image.Picture;
import org.bdrcs.image.Plane;

/** SHA-256, in lower-case hexadecimal. */
public final class Hashes {
  private Hashes() {}

  public static String of(byte[] content) {
    return Hashing.sha256().hashBytes(content).toString();
  }

  /** A hash of a picture's shape, type and samples. */
  static String of(Picture picture) {
    Hasher hasher = Hashing.sha256().newHasher();
    hasher.putUnencodedChars(picture.size() + " " + picture.type().name());
    ByteBuffer row = ByteBuffer.allocate(Float.BYTES * picture.size().cols());
    for (float[] channel : picture.channels()) {
      for (int at = 0; at < channel.length; at += picture.size().cols()) {
        row.asFloatBuffer().put(channel, at, picture.size().cols());
        hasher.putBytes(row.array());
      }
    }
    return hasher.hash().toString();
  }

  /** A hash of the shapes and samples of planes. */
  static String of(Plane... planes) {
    Hasher hasher = Hashing.sha256().newHasher();
    for (Plane plane : planes) {
      hasher.putUnencodedChars(plane.size().toString());
      Arrays.stream(plane.samples()).forEach(hasher::putDouble);
    }
    return hasher.hash().toString();
  }

  /** A hash of a path's poses. */
  static String of(CameraPath path) {
    Hasher hasher = Hashing.sha256().newHasher();
    for (CameraPath.Pose pose : path.poses()) {
      hasher
          .putDouble(pose.pitch())
          .putDouble(pose.yaw())
          .putDouble(pose.roll())
          .putDouble(pose.weight());
    }
    return hasher.hash().toString();
  }

  /** A hash of several texts, each prefixed with its length so that the split matters. */
  public static String of(List<String> parts) {
    StringBuilder joined = new StringBuilder();
    parts.forEach(part -> joined.append(part.length()).append(':').append(part));
    return of(joined.toString().getBytes(UTF_8));
  }
}
