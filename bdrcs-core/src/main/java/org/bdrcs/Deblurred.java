package org.bdrcs;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.bdrcs.base.Internal;
import org.bdrcs.blur.CameraPath;
import org.bdrcs.blur.Kernel;
import org.bdrcs.blur.VaryingBlur;
import org.bdrcs.confidence.Assessment;
import org.bdrcs.image.Picture;
import org.bdrcs.image.Region;
import org.bdrcs.method.Verdict;
import org.bdrcs.pipeline.InverseFilter;
import org.jspecify.annotations.Nullable;

/** What a {@link Deblurrer} made of a picture. */
public final class Deblurred {
  private final Picture picture;
  private final Kernel kernel;
  private final Assessment assessment;
  private final double gamma;
  private final @Nullable VaryingBlur varying;
  private final double noise;
  private final Region region;
  private final List<String> notes;

  Deblurred(Picture picture, InverseFilter inverse, double noise, Region region) {
    this.picture = picture;
    kernel = inverse.kernel();
    assessment = inverse.assessment();
    gamma = inverse.tone().gamma();
    varying = inverse.varying();
    this.noise = noise;
    this.region = region;
    notes = List.of();
  }

  private Deblurred(Picture picture, List<String> notes, Deblurred facts) {
    this.picture = picture;
    kernel = facts.kernel;
    assessment = facts.assessment;
    gamma = facts.gamma;
    varying = facts.varying;
    noise = facts.noise;
    region = facts.region;
    this.notes = notes;
  }

  Deblurred with(Picture replacement, List<String> found) {
    return new Deblurred(replacement, Stream.concat(found.stream(), notes.stream()).toList(), this);
  }

  /** What was found in the picture or wrong with its kernel, as clauses for the user. */
  @Internal
  public List<String> notes() {
    return notes;
  }

  /** The result, with the input's size, channels, depth, alpha, colour profile and metadata. */
  public Picture picture() {
    return picture;
  }

  /**
   * The kernel that was undone, or the central one if the camera turned; a single tap if the
   * picture is unchanged.
   */
  public Kernel kernel() {
    return kernel;
  }

  public Verdict verdict() {
    return assessment.verdict();
  }

  /**
   * The chance that the kernel that was found gains a decibel or more; empty if nothing judged it.
   */
  public OptionalDouble confidence() {
    return assessment.confidence();
  }

  /** The exponent from stored values to the light in which the blur was undone. */
  @Internal
  public double gamma() {
    return gamma;
  }

  /** The angle by which the camera turned about its axis, in degrees; 0 if one kernel served. */
  @Internal
  public double rollDegrees() {
    return varying == null ? 0 : Math.toDegrees(varying.path().range(CameraPath.Pose::roll));
  }

  /** The camera's path and its blur, if one kernel did not serve for the whole picture. */
  @Internal
  public Optional<VaryingBlur> varying() {
    return Optional.ofNullable(varying);
  }

  /** The standard deviation of the luminance's noise and compression error, where white is 1. */
  public double noise() {
    return noise;
  }

  /** Where the blur and the noise were estimated. */
  public Region region() {
    return region;
  }
}
