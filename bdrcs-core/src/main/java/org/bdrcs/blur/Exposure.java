package org.bdrcs.blur;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import org.bdrcs.base.Internal;
import org.bdrcs.base.InvalidInputException;
import org.bdrcs.image.Boundary;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Region;
import org.bdrcs.image.Size;
import org.jspecify.annotations.Nullable;

/**
 * A simulated photograph and its truth, channel by channel and of one size.
 *
 * @param sharp what the same camera would have stored with no blur, noise or compression
 * @param kernel the blur at the image's centre, in linear light
 * @param path that of a turning camera, with its focal length in terms of these images; else null
 */
@Internal
public record Exposure(
    List<Plane> sharp, List<Plane> blurred, Kernel kernel, @Nullable CameraPath path) {
  /** A blur, and the region of the scene that its result shows. */
  private record Optics(
      UnaryOperator<Plane> blur, Region region, Kernel kernel, @Nullable CameraPath path) {}

  /**
   * Photographs a scene. With a camera the steps are: to linear light, gain, blur, shot and read
   * noise, clipping, the gamma curve, and JPEG. Without one they are blur and white noise.
   *
   * @param scene one or three channels, with white at 1
   * @param roll degrees by which the image turns counter-clockwise over the exposure
   * @param boundary with an open one, both images shrink to {@link #region}
   * @param noise the standard deviation in the stored image; with a camera, that at mid-gray
   * @throws InvalidInputException as {@link #region} does
   */
  public static Exposure simulate(
      List<Plane> scene,
      Trajectory trajectory,
      double roll,
      Boundary boundary,
      @Nullable Camera camera,
      double noise,
      long seed) {
    Kernel kernel = trajectory.kernel();
    Region region = region(scene.get(0).size(), kernel.size(), roll, boundary);
    UnaryOperator<Plane> blur =
        light ->
            boundary == Boundary.CIRCULAR
                ? Blur.apply(light, kernel, boundary)
                : roll == 0 ? Blur.valid(light, kernel) : RollBlur.valid(light, trajectory, roll);
    return capture(scene, new Optics(blur, region, kernel, null), camera, noise, seed);
  }

  /**
   * Likewise with a turning camera, whose focal length is in terms of the whole scene. The border
   * is open, and both images lose the same margin on opposite sides.
   *
   * @throws InvalidInputException if the blur leaves nothing of the image
   */
  public static Exposure simulate(
      List<Plane> scene, CameraPath path, @Nullable Camera camera, double noise, long seed) {
    Size size = scene.get(0).size();
    Region region = Blur.validRegion(size, PathBlur.largestKernel(size, path));
    Optics optics =
        new Optics(
            light -> PathBlur.apply(light, path).crop(region),
            region,
            path.kernelAt(size, (size.rows() - 1) / 2.0, (size.cols() - 1) / 2.0),
            path.withFocal(path.focal() * size.longerSide() / region.size().longerSide()));
    return capture(scene, optics, camera, noise, seed);
  }

  private static Exposure capture(
      List<Plane> scene, Optics optics, @Nullable Camera camera, double noise, long seed) {
    Region region = optics.region();
    SplittableRandom seeds = new SplittableRandom(seed);
    List<Plane> sharp = new ArrayList<>();
    List<Plane> blurred = new ArrayList<>();
    for (Plane channel : scene) {
      long noiseSeed = blurred.isEmpty() ? seed : seeds.nextLong();
      Plane light = camera == null ? channel : camera.light(channel);
      Plane moved = optics.blur().apply(light);
      if (camera == null) {
        sharp.add(light.crop(region));
        blurred.add(Blur.withNoise(moved, noise, noiseSeed));
      } else {
        sharp.add(camera.stored(light.crop(region)));
        blurred.add(camera.stored(camera.withNoise(moved, noise, noiseSeed)));
      }
    }
    Integer quality = camera == null ? null : camera.jpeg();
    return new Exposure(
        List.copyOf(sharp),
        quality == null ? List.copyOf(blurred) : JpegRoundTrip.of(blurred, quality),
        optics.kernel(),
        optics.path());
  }

  /**
   * The part of the scene that {@link #simulate} shows. It needs no pixels, so a plan can be
   * checked with it.
   *
   * @throws InvalidInputException if the blur leaves nothing of the image, or the roll is above 45
   *     degrees or comes with a circular border
   */
  public static Region region(Size image, Size kernel, double roll, Boundary boundary) {
    Blur.requireFit(kernel, image);
    if (boundary == Boundary.OPEN) {
      return roll == 0
          ? Blur.validRegion(image, kernel)
          : RollBlur.validRegion(image, kernel, roll);
    }
    if (roll != 0) {
      throw new InvalidInputException("a turning image does not repeat; roll needs an open border");
    }
    return Region.whole(image);
  }
}
