package org.bdrcs;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import org.bdrcs.analysis.ImageAnalysis;
import org.bdrcs.analysis.InformativeRegion;
import org.bdrcs.analysis.Overview;
import org.bdrcs.base.Internal;
import org.bdrcs.base.InvalidInputException;
import org.bdrcs.base.Memory;
import org.bdrcs.blur.Blur;
import org.bdrcs.blur.Kernel;
import org.bdrcs.blur.Kernels;
import org.bdrcs.image.Boundary;
import org.bdrcs.image.Opacity;
import org.bdrcs.image.Picture;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Region;
import org.bdrcs.image.SampleRange;
import org.bdrcs.image.Size;
import org.bdrcs.image.WhiteLevel;
import org.bdrcs.io.KernelFiles;
import org.bdrcs.io.PictureHeader;
import org.bdrcs.method.BlindMethod;
import org.bdrcs.method.ForwardingObserver;
import org.bdrcs.method.Method;
import org.bdrcs.method.Methods;
import org.bdrcs.method.NonBlindMethod;
import org.bdrcs.method.Observation;
import org.bdrcs.method.Observer;
import org.bdrcs.method.Parameter;
import org.bdrcs.method.Settings;
import org.bdrcs.photo.BlurEstimator;
import org.bdrcs.photo.KnownBlur;
import org.bdrcs.photo.Rescaling;
import org.bdrcs.pipeline.InverseFilter;
import org.bdrcs.pipeline.TiledRestorer;
import org.jspecify.annotations.Nullable;

/**
 * Deblurs photographs. Immutable and thread-safe; each {@code with} method returns a changed copy.
 *
 * <pre>{@code
 * Picture sharp = Deblurrer.create().deblur(PictureFiles.read(path)).picture();
 * }</pre>
 *
 * <p>The blur is estimated from the luminance and undone in all channels. Samples may be on any
 * scale, and alpha weighs them. The result does not depend on the number of threads. Interrupting
 * the calling thread cancels the work.
 */
public final class Deblurrer {
  /** Written only before the deblurrer that holds it is made. */
  private static final class Options {
    private @Nullable String method;
    private final Map<String, Object> settings = new LinkedHashMap<>();
    private @Nullable Size kernelSize;
    private @Nullable Kernel kernel;
    private @Nullable Region region;
    private @Nullable WhiteLevel level;
    private Boundary boundary = Boundary.OPEN;
    private int threads = Runtime.getRuntime().availableProcessors();
    private DoubleConsumer progress = fraction -> {};
    private Observer observer = Observer.NONE;
  }

  /**
   * A picture whose blur is known, so that it can be restored in several ways. Not thread-safe.
   *
   * @param inverse the filter for settings that differ only in what follows the estimate
   * @param restore applies such a filter to the picture
   */
  @Internal
  public record Estimate(
      Function<Settings, InverseFilter> inverse, Function<InverseFilter, Deblurred> restore) {}

  private static final int MOST_THREADS = 1024;

  /** How long the estimate takes for a pixel, in units of restoring one sample. */
  private static final double ESTIMATE_COST = 7;

  private final Options options;

  private Deblurrer(Options options) {
    this.options = options;
  }

  /** {@code bdrcs-plus}, an open border, a kernel of unknown size, and every core. */
  public static Deblurrer create() {
    return new Deblurrer(new Options());
  }

  /** Uses a method by its name. The default is {@code bdrcs-plus}, or {@code tv} with a kernel. */
  public Deblurrer withMethod(String name) {
    return with(changed -> changed.method = name);
  }

  /** Sets one of the method's parameters to a number, a boolean, its text or a file. */
  public Deblurrer withSetting(String name, Object value) {
    return with(changed -> changed.settings.put(name, value));
  }

  /** Seeks the kernel within this size, and not in one estimated from the picture. */
  public Deblurrer withKernelSize(Size kernelSize) {
    if (kernelSize.longerSide() > Kernels.MAX_SIDE) {
      throw new InvalidInputException(
          "the kernel size "
              + kernelSize
              + " is above the limit of "
              + Kernels.MAX_SIDE
              + " a side");
    }
    return with(changed -> changed.kernelSize = kernelSize);
  }

  /** Undoes this known kernel, which needs a non-blind method. */
  public Deblurrer withKernel(Kernel kernel) {
    return with(changed -> changed.kernel = kernel);
  }

  /** Estimates the blur here, and not on the most informative region. */
  public Deblurrer withRegion(Region region) {
    return with(changed -> changed.region = region);
  }

  /**
   * Takes this level for the picture's, as for one plane of a stack, and not one found in the
   * picture.
   */
  @Internal
  public Deblurrer withWhiteLevel(WhiteLevel level) {
    return with(changed -> changed.level = level);
  }

  public Deblurrer withBoundary(Boundary boundary) {
    return with(changed -> changed.boundary = boundary);
  }

  public Deblurrer withThreads(int threads) {
    if (threads < 1 || threads > MOST_THREADS) {
      throw new InvalidInputException(
          "threads must be from 1 to " + MOST_THREADS + ", not " + threads);
    }
    return with(changed -> changed.threads = threads);
  }

  /** Tells {@code listener}, on the calling thread, the share of the work that is done. */
  public Deblurrer withProgress(DoubleConsumer listener) {
    return with(changed -> changed.progress = listener);
  }

  /** Lets an observer watch the estimate. */
  @Internal
  public Deblurrer withObserver(Observer observer) {
    return with(changed -> changed.observer = observer);
  }

  /**
   * Deblurs a picture, and leaves it as it is.
   *
   * @throws InvalidInputException if the options contradict each other or do not fit the picture,
   *     if a sample is not finite, or if the heap is too small
   */
  public Deblurred deblur(Picture picture) {
    Estimate estimate = estimate(picture);
    return estimate.restore().apply(estimate.inverse().apply(settings(method())));
  }

  /** The first half of {@link #deblur}. */
  @Internal
  public Estimate estimate(Picture picture) {
    Method method = method();
    Settings settings = settings(method);
    requireFit(picture.size());
    requireFinite(picture);
    WhiteLevel level =
        options.level != null ? options.level : WhiteLevel.guess(SampleRange.of(picture), null);
    Picture seen = level.normalise(Opacity.varies(picture) ? Opacity.filled(picture) : picture);
    Estimate found = estimateNormalised(seen, level, method, settings);
    return new Estimate(
        found.inverse(),
        found
            .restore()
            .andThen(
                result ->
                    result.with(
                        result.picture().equals(seen)
                            ? picture
                            : Rescaling.undo(result.picture(), seen, picture, level))));
  }

  private Estimate estimateNormalised(
      Picture picture, WhiteLevel level, Method method, Settings settings) {
    Boundary boundary = options.boundary;
    Kernel known = options.kernel;
    Size kernelSize = known == null ? options.kernelSize : known.size();
    Size wanted = BlurEstimator.regionSize(picture.size(), kernelSize, boundary);
    Region region = options.region == null ? InformativeRegion.of(picture, wanted) : options.region;
    if (known != null) {
      return new Estimate(
          later -> new KnownBlur(known, (NonBlindMethod) method, later, boundary).inverse(level),
          inverse ->
              new Deblurred(
                  TiledRestorer.restore(
                      picture, region, inverse, boundary, options.threads, options.progress),
                  inverse,
                  new ImageAnalysis(picture.luminance(region), boundary).noise(),
                  region));
    }
    Memory.require(
        BlurEstimator.workBytes(region.size(), kernelSize == null ? Size.square(1) : kernelSize),
        "estimating the blur on " + region.size() + " pixels");
    Plane luma = picture.luminance(region);
    Observation observation =
        kernelSize == null
            ? Observation.withEstimatedBox(luma, boundary)
            : Observation.of(luma, kernelSize, boundary);
    boolean regionOnly = options.region != null || region.size().equals(picture.size());
    observation =
        observation.inPhotograph(
            regionOnly ? null : Overview.of(picture), options.threads, picture.tone());
    double estimating = ESTIMATE_COST * region.size().area();
    double restoring = (double) picture.size().area() * picture.channels().size() / options.threads;
    double first = estimating / (estimating + restoring);
    Function<Settings, InverseFilter> inverses =
        BlurEstimator.estimate(picture, observation, (BlindMethod) method, settings, scaled(first));
    double noise = observation.analysis().noise();
    return new Estimate(
        inverses,
        inverse -> new Deblurred(undo(picture, region, inverse, first), inverse, noise, region));
  }

  /** Undoes an estimated blur, which is the work that follows the {@code first} share. */
  private Picture undo(Picture picture, Region region, InverseFilter inverse, double first) {
    Picture restored =
        inverse.assessment().verdict().leavesImageUnchanged()
                || (inverse.kernel().size().area() == 1 && picture.channels().size() == 3)
            ? picture
            : TiledRestorer.restore(
                picture,
                region,
                inverse,
                options.boundary,
                options.threads,
                done -> options.progress.accept(first + (1 - first) * done));
    options.progress.accept(1);
    return restored;
  }

  /** Refuses options that contradict each other, before any picture is at hand. */
  @Internal
  public void check() {
    settings(method());
  }

  private Settings settings(Method method) {
    Map<String, Object> values = new LinkedHashMap<>(options.settings);
    values.replaceAll(
        (name, value) -> {
          Parameter<?> parameter = Settings.parameterOf(method, name);
          String text = String.valueOf(value);
          return parameter.namesFile(text)
              ? parameter.matrixFrom(text, () -> KernelFiles.readMatrix(Path.of(text)))
              : value;
        });
    return Settings.of(method, values);
  }

  /** Refuses a picture that does not suit the options or the heap, before it is decoded. */
  @Internal
  public void check(PictureHeader header) {
    Size size = header.size();
    requireFit(size);
    Kernel known = options.kernel;
    Size kernelSize =
        known != null
            ? known.size()
            : options.kernelSize != null ? options.kernelSize : Size.square(1);
    long estimating =
        known == null
            ? BlurEstimator.workBytes(
                BlurEstimator.regionSize(size, options.kernelSize, options.boundary), kernelSize)
            : 0;
    long restoring =
        header.heapBytes() + TiledRestorer.workBytes(size, kernelSize, options.boundary);
    Memory.require(
        header.heapBytes() + Math.max(estimating, restoring), "deblurring " + size + " pixels");
  }

  private Method method() {
    boolean blind = options.kernel == null;
    Method method =
        Methods.load().named(options.method != null ? options.method : blind ? "bdrcs-plus" : "tv");
    if (blind != method instanceof BlindMethod) {
      throw new InvalidInputException(
          blind
              ? method.name() + " is not blind, so it needs the kernel (--psf)"
              : method.name() + " is blind and takes no kernel; leave one of the two out");
    }
    if (!blind && options.kernelSize != null) {
      throw new InvalidInputException("a known kernel has its own size; leave the kernel size out");
    }
    if (options.region != null && options.boundary == Boundary.CIRCULAR) {
      throw new InvalidInputException(
          "a region has an open border; leave out it or the circular one");
    }
    return method;
  }

  private void requireFit(Size picture) {
    Region region = options.region;
    if (region != null && !region.liesIn(picture)) {
      throw new InvalidInputException(
          "the region of "
              + region.size()
              + " at row "
              + region.top()
              + ", column "
              + region.left()
              + " leaves the image, "
              + picture);
    }
    if (options.kernel != null) {
      Blur.requireFit(options.kernel.size(), picture);
    }
    if (options.kernelSize != null) {
      Blur.requireFit(options.kernelSize.odd(), region == null ? picture : region.size());
    }
  }

  private static void requireFinite(Picture picture) {
    for (float[] channel : picture.channels()) {
      for (float sample : channel) {
        if (!Float.isFinite(sample)) {
          throw new InvalidInputException("the image has the value " + sample + "; replace it");
        }
      }
    }
  }

  /** Progress within the first share of the work. It never goes back, though an estimate may. */
  private Observer scaled(double share) {
    return new ForwardingObserver(options.observer) {
      private double most;

      @Override
      public void progress(double fraction) {
        most = Math.max(most, fraction);
        options.progress.accept(share * most);
      }
    };
  }

  private Deblurrer with(Consumer<Options> change) {
    Options copy = new Options();
    copy.method = options.method;
    copy.settings.putAll(options.settings);
    copy.kernelSize = options.kernelSize;
    copy.kernel = options.kernel;
    copy.region = options.region;
    copy.level = options.level;
    copy.boundary = options.boundary;
    copy.threads = options.threads;
    copy.progress = options.progress;
    copy.observer = options.observer;
    change.accept(copy);
    return new Deblurrer(copy);
  }
}
