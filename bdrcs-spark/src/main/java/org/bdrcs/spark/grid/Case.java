package org.bdrcs.spark.grid;

import com.google.common.collect.Interner;
import com.google.common.collect.Interners;
import java.io.Serializable;
import java.util.Objects;
import java.util.Optional;
import org.bdrcs.blur.Camera;
import org.bdrcs.image.Boundary;
import org.bdrcs.metrics.Channels;
import org.bdrcs.metrics.Protocol;
import org.bdrcs.metrics.Scoring;
import org.bdrcs.spark.config.BlurSpec;
import org.bdrcs.spark.config.KernelError;
import org.bdrcs.spark.config.Preparation;
import org.bdrcs.spark.config.Reporting;
import org.jspecify.annotations.Nullable;

/**
 * One blurred image and its truth. Points with equal cases saw the very same pixels, so their
 * scores are paired.
 *
 * @param image the name in tables
 * @param scene what cross-validation holds out: the image's name, or a name that captures share
 * @param imageHash the SHA-256 of the image's file, or of a pair's files
 * @param bits the depth to which the blurred image is rounded, or null for none
 * @param repetition counted from 1; each has other noise
 * @param camera the simulated camera, or null to blur the stored values
 * @param white the sharp file's value for white, if the config gives it
 * @param protocol how results are scored
 * @param kind the kind of scene, if that is known
 * @param kernelName what tables call a pair's blur, if that is known
 * @param nameSuffix what tells this case from another of the same name; mostly null
 * @param kernelError what is wrong with the kernel that non-blind methods are told, or null
 */
public record Case(
    String image,
    String scene,
    String imageHash,
    Preparation prepare,
    BlurSpec blur,
    double noise,
    Boundary boundary,
    @Nullable Integer bits,
    long seed,
    int repetition,
    @Nullable Camera camera,
    @Nullable Double white,
    Protocol protocol,
    @Nullable String kind,
    @Nullable String kernelName,
    @Nullable String nameSuffix,
    @Nullable KernelError kernelError)
    implements Serializable {

  private static final Interner<Object> PARTS = Interners.newWeakInterner();

  public Case {
    // The first release stored none.
    protocol = Objects.requireNonNullElse(protocol, Protocol.DEFAULT);
  }

  /** The name of this case's files. Within a plan, other pixels have another name. */
  public String caseName() {
    return CaseNames.of(this);
  }

  /** The label by which a table is split, if this case has it. */
  public Optional<String> label(Reporting.Split split) {
    return Optional.ofNullable(
        switch (split) {
          case KIND -> kind;
          case KERNEL -> blur.equals(BlurSpec.CAPTURED) ? kernelName : blur.label();
        });
  }

  /** Whether the image came blurred, as half of a pair. */
  public boolean isPair() {
    return blur.type().equals(BlurSpec.CAPTURED.type());
  }

  /** Whether methods see the picture as {@code deblur} does, and not the mean of its channels. */
  public boolean inColour() {
    return protocol.channels() != Channels.MEAN;
  }

  /** Whether its aligned scores are the ones to quote. */
  public boolean isJudgedAligned() {
    Scoring scoring = protocol.scoring();
    return scoring == null ? isPair() : scoring == Scoring.REALBLUR || scoring == Scoring.ROTATION;
  }

  /** The planes that methods see. */
  public Channels seenChannels() {
    return inColour() ? Channels.RGB : Channels.MEAN;
  }

  /** The case that stands for all draws of this one's noise. */
  public Case withoutDraw() {
    long first = noise > 0 ? 1 : 0;
    // Most cases have one draw, and a copy of each would double their memory.
    return seed == first && repetition == 1 && nameSuffix == null ? this : with(first, 1, null);
  }

  /** The case that stands for all with these pixels and scores, whatever a method is told. */
  public Case withoutKernelError() {
    return kernelError == null ? this : with(seed, repetition, nameSuffix, null);
  }

  /**
   * An equal case, made of parts that others share. Cases that were read from a file share none.
   */
  public Case interned() {
    return new Case(
        shared(image),
        shared(scene),
        shared(imageHash),
        shared(prepare),
        shared(blur),
        noise,
        boundary,
        bits,
        seed,
        repetition,
        camera == null ? null : shared(camera),
        white,
        shared(protocol),
        kind == null ? null : shared(kind),
        kernelName == null ? null : shared(kernelName),
        nameSuffix,
        kernelError == null ? null : shared(kernelError));
  }

  // An interner returns an object that equals the one it was given.
  @SuppressWarnings("unchecked")
  private static <T> T shared(T part) {
    return (T) PARTS.intern(part);
  }

  Case with(long otherSeed, int otherRepetition, @Nullable String suffix) {
    return with(otherSeed, otherRepetition, suffix, kernelError);
  }

  private Case with(
      long otherSeed, int otherRepetition, @Nullable String suffix, @Nullable KernelError error) {
    return new Case(
        image,
        scene,
        imageHash,
        prepare,
        blur,
        noise,
        boundary,
        bits,
        otherSeed,
        otherRepetition,
        camera,
        white,
        protocol,
        kind,
        kernelName,
        suffix,
        error);
  }
}
