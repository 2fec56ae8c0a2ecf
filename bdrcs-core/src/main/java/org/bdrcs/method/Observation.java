package org.bdrcs.method;

import java.util.Optional;
import org.bdrcs.analysis.ImageAnalysis;
import org.bdrcs.analysis.Overview;
import org.bdrcs.base.Internal;
import org.bdrcs.base.InvalidInputException;
import org.bdrcs.image.Boundary;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Size;
import org.jspecify.annotations.Nullable;

/** All that a blind method may know. */
public final class Observation {
  private final Plane blurred;
  private final @Nullable Size box;
  private final Boundary boundary;

  private final @Nullable Overview overview;
  private final int threads;
  private @Nullable ImageAnalysis analysis;

  private Observation(
      Plane blurred,
      @Nullable Size box,
      Boundary boundary,
      @Nullable Overview overview,
      int threads) {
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
    return new Observation(blurred, box.odd(), boundary, null, 1);
  }

  /** An image whose kernel size is estimated from the image itself. */
  public static Observation withEstimatedBox(Plane blurred, Boundary boundary) {
    return new Observation(blurred, null, boundary, null, 1);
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

  /** Whether the kernel size is only a guess, which a method may revise. */
  public boolean boxIsEstimated() {
    return box == null;
  }

  /**
   * This observation of a photograph's region, with a reduced copy of the whole and more threads.
   */
  @Internal
  public Observation inPhotograph(@Nullable Overview whole, int mostThreads) {
    return new Observation(blurred, box, boundary, whole, mostThreads);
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
    return analysis().cepstrum().likelySize();
  }
}
