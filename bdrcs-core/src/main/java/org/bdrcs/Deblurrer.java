package org.bdrcs;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.bdrcs.analysis.ImageAnalysis;
import org.bdrcs.analysis.InformativeRegion;
import org.bdrcs.analysis.Overview;
import org.bdrcs.base.Internal;
import org.bdrcs.base.InvalidInputException;
import org.bdrcs.base.Memory;
import org.bdrcs.blur.Kernel;
import org.bdrcs.blur.Kernels;
import org.bdrcs.confidence.Assessment;
import org.bdrcs.image.Boundary;
import org.bdrcs.image.Picture;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Region;
import org.bdrcs.image.SampleRange;
import org.bdrcs.image.Size;
import org.bdrcs.image.WhiteLevel;
import org.bdrcs.io.PictureHeader;
import org.bdrcs.method.BlindMethod;
import org.bdrcs.method.ForwardingObserver;
import org.bdrcs.method.Method;
import org.bdrcs.method.NonBlindMethod;
import org.bdrcs.method.Observation;
import org.bdrcs.method.Observer;
import org.bdrcs.method.Settings;
import org.bdrcs.method.Verdict;
import org.bdrcs.photo.BlurEstimator;
import org.bdrcs.photo.KnownBlur;
import org.bdrcs.photo.Misfit;
import org.bdrcs.photo.Observed;
import org.bdrcs.photo.Rescaling;
import org.bdrcs.pipeline.InverseFilter;
import org.bdrcs.pipeline.TiledRestorer;

/**
 * Deblurs photographs. Immutable and thread-safe; each {@code with} method returns a changed copy.
 *
 * <pre>{@code
 * Picture sharp = Deblurrer.create().deblur(PictureFiles.read(path)).picture();
 * }</pre>
 *
 * <p>The blur is estimated from the luminance and undone in all channels. Samples may be on any
 * scale, and alpha weighs them. Pixels that are NaN, hot, or part of a filled margin are left out
 * of the fit, and keep their values. The result does not depend on the number of threads.
 * Interrupting the calling thread cancels the work.
 */
public final class Deblurrer {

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
    return with(changed -> changed.methodName = name);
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

  /** Takes the pixels at which this picture is black as unobserved. */
  @Internal
  public Deblurrer withMask(Picture mask) {
    return with(changed -> changed.mask = mask);
  }

  /**
   * Takes the picture and a known kernel as they are: no bad pixels are sought, and no fit is
   * checked.
   */
  @Internal
  public Deblurrer withoutChecks() {
    return with(changed -> changed.trusting = true);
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
   *     if no pixel is observed, or if the heap is too small
   */
  public Deblurred deblur(Picture picture) {
    Estimate estimate = estimate(picture, !options.trusting);
    return estimate.restore().apply(estimate.inverse().apply(options.settings(options.method())));
  }

  /**
   * The first half of {@link #deblur}, without its checks: a benchmark measures a method on the
   * data as they are.
   */
  @Internal
  public Estimate estimate(Picture picture) {
    return estimate(picture, false);
  }

  /** The picture as the method will see it, with its unobserved pixels filled in. */
  @Internal
  public Picture observed(Picture picture) {
    return observed(picture, !options.trusting).picture();
  }

  private Observed observed(Picture picture, boolean checked) {
    options.requireFit(picture.size());
    Observed marked = Observed.marked(picture, options.mask);
    return checked ? marked.screened(options.kernel) : marked;
  }

  private Estimate estimate(Picture picture, boolean checked) {
    Method method = options.method();
    Settings settings = options.settings(method);
    Observed observed = observed(picture, checked);
    List<String> notes = observed.notes();
    WhiteLevel level =
        options.level != null
            ? options.level
            : WhiteLevel.guess(SampleRange.of(observed.picture()), null);
    Picture seen = level.normalise(observed.picture());
    Estimate found = estimateNormalised(seen, level, method, settings, checked);
    return new Estimate(
        found.inverse(),
        found
            .restore()
            .andThen(
                result ->
                    result.picture().equals(seen)
                        ? result.with(picture, List.of())
                        : result.with(
                            Rescaling.undo(result.picture(), seen, picture, level), notes)));
  }

  private Estimate estimateNormalised(
      Picture picture, WhiteLevel level, Method method, Settings settings, boolean checked) {
    Boundary boundary = options.boundary;
    Kernel known = options.kernel;
    Size kernelSize = known == null ? options.kernelSize : known.size();
    Size wanted = BlurEstimator.regionSize(picture.size(), kernelSize, boundary);
    Region region = options.region == null ? InformativeRegion.of(picture, wanted) : options.region;
    if (known != null) {
      return new Estimate(
          later -> new KnownBlur(known, (NonBlindMethod) method, later, boundary).inverse(level),
          inverse -> undoKnown(picture, region, inverse, checked));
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
            regionOnly ? null : Overview.of(picture, region), options.threads, picture.tone());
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

  private Deblurred undoKnown(
      Picture picture, Region region, InverseFilter inverse, boolean checked) {
    Boundary boundary = options.boundary;
    Picture restored =
        TiledRestorer.restore(
            picture, region, inverse, boundary, options.threads, options.progress);
    double noise = new ImageAnalysis(picture.luminance(region), boundary).noise();
    Verdict verdict =
        checked
            ? Misfit.judge(picture, restored, region, inverse.kernel(), boundary, noise)
            : Verdict.RESTORED;
    boolean refused = verdict.leavesImageUnchanged();
    InverseFilter judged =
        InverseFilter.uniform(
            refused ? Kernel.identity() : inverse.kernel(),
            Assessment.of(verdict),
            UnaryOperator.identity());
    return new Deblurred(refused ? picture : restored, judged, noise, region);
  }

  /** Undoes an estimated blur. Progress is reported from the share {@code first} up to 1. */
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
    options.settings(options.method());
  }

  /** Refuses a picture that does not suit the options or the heap, before it is decoded. */
  @Internal
  public void check(PictureHeader header) {
    Size size = header.size();
    options.requireFit(size);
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
    Options copy = options.copy();
    change.accept(copy);
    return new Deblurrer(copy);
  }
}
