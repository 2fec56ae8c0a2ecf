package org.bdrcs.spark.point;

import com.google.common.cache.Cache;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.Function;
import org.bdrcs.blur.Blur;
import org.bdrcs.blur.CameraPath;
import org.bdrcs.blur.Exposure;
import org.bdrcs.blur.Kernel;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Region;
import org.bdrcs.image.Resampler;
import org.bdrcs.image.Size;
import org.bdrcs.metrics.Channels;
import org.bdrcs.spark.config.BlurSpec;
import org.bdrcs.spark.config.Preparation;
import org.bdrcs.spark.dataset.HashedFile;
import org.bdrcs.spark.dataset.InputData;
import org.bdrcs.spark.dataset.SourceImages;
import org.bdrcs.spark.grid.Case;
import org.bdrcs.spark.grid.Keys;
import org.jspecify.annotations.Nullable;

/** Makes the pixels of cases: it decodes, prepares, blurs, adds noise and rounds. Thread-safe. */
public final class Instances {
  private record PreparedImage(
      String hash, @Nullable Double white, Channels channels, Preparation prepare) {}

  private final InputData data;
  private final Cache<PreparedImage, List<Plane>> images = Caches.weighing(Planes::bytes);

  public Instances(InputData data) {
    this.data = data;
  }

  /** The pixels of a case, whose files {@code bytes} reads. */
  public Instance of(Case testCase, Function<HashedFile, byte[]> bytes) {
    long seed = Keys.noiseSeed(testCase);
    if (testCase.blur().equals(BlurSpec.CAPTURED)) {
      SourceImages pair =
          data.load(testCase.imageHash(), testCase.white(), testCase.seenChannels(), bytes);
      SplittableRandom seeds = new SplittableRandom(seed);
      List<Plane> noisy = new ArrayList<>();
      for (Plane channel : Objects.requireNonNull(pair.blurred())) {
        noisy.add(
            Blur.withNoise(channel, testCase.noise(), noisy.isEmpty() ? seed : seeds.nextLong()));
      }
      return rounded(
          testCase,
          pair.sharp(),
          noisy,
          pair.kernel() == null ? null : pair.kernel().trimmed(),
          null);
    }
    PreparedImage image =
        new PreparedImage(
            testCase.imageHash(), testCase.white(), testCase.seenChannels(), testCase.prepare());
    List<Plane> scene = Caches.get(images, image, () -> prepare(image, bytes));
    BlurSpec blur = testCase.blur();
    Exposure exposure =
        blur.hasCameraPath()
            ? Exposure.simulate(
                scene, blur.cameraPath(data.paths()), testCase.camera(), testCase.noise(), seed)
            : Exposure.simulate(
                scene,
                blur.trajectory(data.kernels()),
                blur.roll(),
                testCase.boundary(),
                testCase.camera(),
                testCase.noise(),
                seed);
    return rounded(
        testCase, exposure.sharp(), exposure.blurred(), exposure.kernel(), exposure.path());
  }

  private List<Plane> prepare(PreparedImage image, Function<HashedFile, byte[]> bytes) {
    return Planes.map(
        data.load(image.hash(), image.white(), image.channels(), bytes).sharp(),
        plane -> prepared(plane, image.prepare()));
  }

  private static Instance rounded(
      Case testCase,
      List<Plane> sharp,
      List<Plane> blurred,
      @Nullable Kernel kernel,
      @Nullable CameraPath path) {
    Integer bits = testCase.bits();
    return new Instance(
        testCase,
        sharp,
        bits == null ? blurred : Planes.map(blurred, plane -> Blur.rounded(plane, bits)),
        kernel,
        path);
  }

  private static Plane prepared(Plane plane, Preparation prepare) {
    Plane image = plane;
    if (prepare.size() != null) {
      Region square = Region.centred(Size.square(plane.size().shorterSide()), plane.size());
      image = Resampler.BICUBIC.resize(plane.crop(square), Size.square(prepare.size()));
    }
    return image.mirrorPadded(prepare.pad());
  }
}
