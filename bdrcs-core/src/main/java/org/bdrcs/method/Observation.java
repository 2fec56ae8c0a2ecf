package org.bdrcs.method;

import java.util.Optional;
import java.util.function.UnaryOperator;
import org.bdrcs.analysis.ImageAnalysis;
import org.bdrcs.analysis.KernelExtent;
import org.bdrcs.analysis.Overview;
import org.bdrcs.base.Internal;
import org.bdrcs.base.InvalidInputException;
import org.bdrcs.image.Boundary;
import org.bdrcs.image.Clipping;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Size;
import org.bdrcs.image.ToneCurve;
import org.jspecify.annotations.Nullable;

/** All that a blind method may know. */
public final class Observation {
  private final Plane blurred;
  private final @Nullable Size box;
  private final Boundary boundary;

  private final @Nullable Overview overview;
  private final int threads;
  private final ToneCurve declaredTone;
  private @Nullable ImageAnalysis analysis;

  private Observation(
      Plane blurred,
      @Nullable Size box,
      Boundary boundary,
      @Nullable Overview overview,
      int threads,
      ToneCurve declaredTone) {
    this.declaredTone = declaredTone;
    this.overview = overview;
    this.threads = threads;
    this.blurred = blurred;
    this.box = box;
    this.boundary = boundary;
  }

  /**
   * An image whose kernel lies within {@code box}. Even sides grow by one.
   *
   * @throws InvalidInputException if that is larger than the image
   */
  public static Observation of(Plane blurred, Size box, Boundary boundary) {
    if (!box.odd().fitsIn(blurred.size())) {
      throw new InvalidInputException(
          "the kernel size "
              + box.odd()
              + " is larger than the image, "
              + blurred.size()
              + "; choose a smaller one");
    }
    return new Observation(blurred, box.odd(), boundary, null, 1, ToneCurve.STANDARD);
  }

  /** An image whose kernel size is estimated from the image itself. */
  public static Observation withEstimatedBox(Plane blurred, Boundary boundary) {
    return new Observation(blurred, null, boundary, null, 1, ToneCurve.STANDARD);
  }

  public Plane blurred() {
    return blurred;
  }

  /** The kernel size. Its sides are odd, and it fits in the image. */
  public Size box() {
    return box != null ? box : estimatedSize();
  }

  public Boundary boundary() {
    return boundary;
  }

  /** The given size, if there is one, but at most half of the image: a fit needs the rest. */
  @Internal
  public Size largestKernel() {
    Size most = box != null ? box : blurred.size();
    return new Size(
        Math.min(most.rows(), (blurred.rows() / 2 - 1) | 1),
        Math.min(most.cols(), (blurred.cols() / 2 - 1) | 1));
  }

  /** Whether the kernel size is only a guess, which a method may revise. */
  public boolean boxIsEstimated() {
    return box == null;
  }

  /**
   * This observation of a photograph's region, with a reduced copy of the whole, more threads, and
   * the file's tone curve.
   */
  @Internal
  public Observation inPhotograph(@Nullable Overview whole, int mostThreads, ToneCurve tone) {
    return new Observation(blurred, box, boundary, whole, mostThreads, tone);
  }

  /**
   * The curve that the image has if it has any. The data decide whether the blur lies behind it.
   */
  @Internal
  public ToneCurve declaredTone() {
    return declaredTone;
  }

  /**
   * The curve to suppose until a kernel can tell: JPEG files mostly have one, and other data need
   * not.
   */
  @Internal
  public ToneCurve likelyTone() {
    return mayHaveTone() && analysis().isCompressed() ? declaredTone : ToneCurve.LINEAR;
  }

  /** No camera stores values above white. */
  @Internal
  public boolean mayHaveTone() {
    return !declaredTone.equals(ToneCurve.LINEAR)
        && analysis().statistics().white() <= Clipping.WHITE;
  }

  /** This observation with other values in its image and its overview. */
  @Internal
  public Observation mapped(UnaryOperator<Plane> curve) {
    Overview whole =
        overview == null
            ? null
            : new Overview(
                curve.apply(overview.image()),
                overview.scale(),
                overview.picture(),
                overview.observed());
    return new Observation(curve.apply(blurred), box, boundary, whole, threads, declaredTone);
  }

  @Internal
  public Optional<Overview> overview() {
    return Optional.ofNullable(overview);
  }

  /** The threads that a stage may use. Its result must not depend on their number. */
  @Internal
  public int threads() {
    return threads;
  }

  /** The image's analysis, which is made on the first call and shared by all stages. */
  @Internal
  public synchronized ImageAnalysis analysis() {
    if (analysis == null) {
      analysis = new ImageAnalysis(blurred, boundary);
    }
    return analysis;
  }

  private synchronized Size estimatedSize() {
    return KernelExtent.likelySize(analysis().cepstrum(), blurred.size());
  }
}
