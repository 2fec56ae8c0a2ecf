package org.bdrcs.fft;

/**
 * A back end's transform of one size, on arrays of type A. The plane is given as {@code width}
 * adjacent columns, of which number {@code origin} is its column 0. They wrap around.
 */
interface Engine<A> {
  /** The transform of a plane that is zero outside the given columns. */
  void forward(A columns, int width, int origin, Bins<A> out);

  /** The real part of the inverse, scale included. */
  void inverse(Bins<A> spectrum, A columns, int width, int origin);
}
