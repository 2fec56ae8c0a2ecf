package org.bdrcs.spark.point;

import com.google.common.cache.CacheBuilder;
import com.google.common.cache.CacheLoader;
import com.google.common.cache.LoadingCache;
import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import org.bdrcs.blur.Blur;
import org.bdrcs.blur.Exposure;
import org.bdrcs.blur.Kernel;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Region;
import org.bdrcs.image.Resampler;
import org.bdrcs.image.Size;
import org.bdrcs.metrics.Channels;
import org.bdrcs.spark.config.BlurSpec;
import org.bdrcs.spark.config.Preparation;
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
  private final LoadingCache<PreparedImage, List<Plane>> images =
      cache(this::prepare, Planes::bytes);

  public Instances(InputData data) {
    this.data = data;
  }

  public Instance of(Case testCase) {
    long seed = Keys.noiseSeed(testCase);
    if (testCase.blur().equals(BlurSpec.CAPTURED)) {
      SourceImages pair =
          data.load(testCase.imageHash(), testCase.white(), testCase.seenChannels());
      SplittableRandom seeds = new SplittableRandom(seed);
      List<Plane> noisy = new ArrayList<>();
      for (Plane channel : Objects.requireNonNull(pair.blurred())) {
        noisy.add(
            Blur.withNoise(channel, testCase.noise(), noisy.isEmpty() ? seed : seeds.nextLong()));
      }
      return rounded(
          testCase, pair.sharp(), noisy, pair.kernel() == null ? null : pair.kernel().trimmed());
    }
    List<Plane> scene =
        images.getUnchecked(
            new PreparedImage(
                testCase.imageHash(),
                testCase.white(),
                testCase.seenChannels(),
                testCase.prepare()));
    Exposure exposure =
        Exposure.simulate(
            scene,
            testCase.blur().trajectory(data.kernels()),
            testCase.blur().roll(),
            testCase.boundary(),
            testCase.camera(),
            testCase.noise(),
            seed);
    return rounded(testCase, exposure.sharp(), exposure.blurred(), exposure.kernel());
  }

  /** Keeps the values used last, as points that share an image come one after another. */
  static <K, V> LoadingCache<K, V> cache(Function<K, V> loader, ToLongFunction<V> bytes) {
    return CacheBuilder.newBuilder()
        .concurrencyLevel(1) // More segments would each get a share of the limit.
        .maximumWeight(Math.min(128 << 20, Runtime.getRuntime().maxMemory() / 16))
        .<K, V>weigher((key, value) -> Ints.saturatedCast(bytes.applyAsLong(value)))
        .build(CacheLoader.from(loader::apply));
  }

  private List<Plane> prepare(PreparedImage image) {
    return Planes.map(
        data.load(image.hash(), image.white(), image.channels()).sharp(),
        plane -> prepared(plane, image.prepare()));
  }

  private static Instance rounded(
      Case testCase, List<Plane> sharp, List<Plane> blurred, @Nullable Kernel kernel) {
    Integer bits = testCase.bits();
    return new Instance(
        testCase,
        sharp,
        bits == null ? blurred : Planes.map(blurred, plane -> Blur.rounded(plane, bits)),
        kernel);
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
