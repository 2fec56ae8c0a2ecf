package org.bdrcs.fft;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The vector shape in use: the machine's widest, up to one line of a strip.
 *
 * <p>The build copies each class in this source folder for the other precision, by replacing the
 * type's name. The classes pass no vector to a method of their own, because a call that is not
 * inlined puts its vectors on the heap. They use no fused multiply-add either: it is emulated very
 * slowly on processors without one.
 */
final class FloatLanes {
  static final VectorSpecies<Float> SPECIES =
      FloatVector.SPECIES_PREFERRED.length() > FloatLoops.WIDTH
          ? FloatVector.SPECIES_512
          : FloatVector.SPECIES_PREFERRED;

  /**
   * A vector is cast to this class before it is stored, and so is a running sum before it is added
   * to. Scalars are broadcast by hand. JDK 17 cannot guess the class once it has seen both
   * precisions, or when it compiles early, and would go through the heap at a third of the speed.
   */
  static final Class<? extends FloatVector> EXACT =
      SPECIES.vectorType().asSubclass(FloatVector.class);

  static final int COUNT = SPECIES.length();

  private FloatLanes() {}
}
