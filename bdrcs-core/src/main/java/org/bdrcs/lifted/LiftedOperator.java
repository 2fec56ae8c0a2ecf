package org.bdrcs.lifted;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.bdrcs.fft.Bins;
import org.bdrcs.fft.Transform;
import org.jspecify.annotations.Nullable;

/**
 * The operator of the paper's eq. 3 on factors, A(Z Hᵀ) = Σⱼ (B zⱼ) ∗ (C hⱼ), and its adjoint. Its
 * values are spectra, one for each plane of the basis. Not thread-safe.
 */
public final class LiftedOperator<A> {
  /** The spectra of a pair of factors' columns. */
  public static final class Transformed<A> {
    private final List<Bins<A>> kernels;
    private final List<List<Bins<A>>> images;

    private Transformed(List<Bins<A>> kernels, List<List<Bins<A>>> images) {
      this.kernels = kernels;
      this.images = images;
    }

    /** The transforms are linear, so a step along a line needs no new ones. */
    void addScaled(double factor, Transformed<A> other) {
      for (int j = 0; j < kernels.size(); j++) {
        kernels.get(j).addScaled(factor, other.kernels.get(j));
        for (int plane = 0; plane < images.size(); plane++) {
          images.get(plane).get(j).addScaled(factor, other.images.get(plane).get(j));
        }
      }
    }
  }

  private final Transform<A> fft;
  private final KernelSupport support;
  private final ImageBasis basis;
  private final double @Nullable [] mask;
  private final double[] boxed;
  private final double[] grid;
  private final Bins<A> work;
  private @Nullable Bins<A> filter;

  /** The operator keeps {@code basis}, and follows it if its container changes. */
  public LiftedOperator(Transform<A> fft, KernelSupport support, ImageBasis basis) {
    this(fft, support, basis, null);
  }

  /** An operator whose values count only where {@code mask} is 1, not 0; null means everywhere. */
  public LiftedOperator(
      Transform<A> fft, KernelSupport support, ImageBasis basis, double @Nullable [] mask) {
    this.mask = mask;
    this.fft = fft;
    this.support = support;
    this.basis = basis;
    boxed = new double[support.box().area()];
    grid = new double[fft.size().area()];
    work = fft.newSpectrum();
  }

  public Transform<A> fft() {
    return fft;
  }

  /** From now on every value is multiplied by this spectrum, before the mask. */
  public void filterBy(Bins<A> spectrum) {
    filter = spectrum;
  }

  /** One empty spectrum for each plane. */
  public List<Bins<A>> newValue() {
    return newSpectra(basis.planes());
  }

  /** The sum of squares over the pixels of every plane. */
  public double squaredNorm(List<Bins<A>> value) {
    double sum = 0;
    for (Bins<A> plane : value) {
      sum += fft.dot(plane, plane);
    }
    return sum;
  }

  public Transformed<A> newTransformed(int rank) {
    List<List<Bins<A>>> images =
        Stream.generate(() -> newSpectra(rank)).limit(basis.planes()).toList();
    return new Transformed<>(newSpectra(rank), images);
  }

  public void transform(Factors factors, Transformed<A> out) {
    for (int j = 0; j < factors.rank(); j++) {
      support.scatter(factors.z()[j], boxed);
      fft.forwardBox(boxed, support.box(), out.kernels.get(j));
      for (int plane = 0; plane < basis.planes(); plane++) {
        basis.synthesise(factors.h()[j], plane, grid);
        Bins<A> image = out.images.get(plane).get(j);
        fft.forward(grid, image);
        if (filter != null) {
          image.setProduct(filter, image);
        }
      }
    }
  }

  /** Overwrites {@code out} with one plane of A(Z Hᵀ). */
  public void setValue(Transformed<A> at, int plane, Bins<A> out) {
    out.setProduct(at.kernels.get(0), at.images.get(plane).get(0));
    for (int j = 1; j < at.kernels.size(); j++) {
      out.addProduct(at.kernels.get(j), at.images.get(plane).get(j));
    }
  }

  /** The terms in t and t² of one plane of the masked value at {@code at} + t · {@code heading}. */
  void expand(
      Transformed<A> at, Transformed<A> heading, int plane, Bins<A> linear, Bins<A> quadratic) {
    Bins.expand(
        at.kernels,
        heading.kernels,
        at.images.get(plane),
        heading.images.get(plane),
        linear,
        quadratic);
    restrict(linear);
    restrict(quadratic);
  }

  /** Applies the mask to a plane of a value. It costs two transforms, so sum the terms first. */
  void restrict(Bins<A> value) {
    if (mask != null) {
      fft.inverse(value, grid);
      for (int i = 0; i < grid.length; i++) {
        grid[i] *= mask[i];
      }
      fft.forward(grid, value);
    }
  }

  /** Overwrites {@code out} with A*(p) H and A*(p)ᵀ Z, the two products that a gradient needs. */
  public void adjoint(List<Bins<A>> p, Transformed<A> at, Factors out) {
    for (int j = 0; j < out.rank(); j++) {
      work.setConjugateProduct(at.images.get(0).get(j), p.get(0));
      for (int plane = 1; plane < p.size(); plane++) {
        work.addConjugateProduct(at.images.get(plane).get(j), p.get(plane));
      }
      fft.inverseBox(work, support.box(), boxed);
      support.gather(boxed, out.z()[j]);
      Arrays.fill(out.h()[j], 0);
      for (int plane = 0; plane < p.size(); plane++) {
        work.setConjugateProduct(at.kernels.get(j), p.get(plane));
        if (filter != null) {
          work.setConjugateProduct(filter, work);
        }
        fft.inverse(work, grid);
        basis.analyse(grid, plane, out.h()[j]);
      }
    }
  }

  private List<Bins<A>> newSpectra(int count) {
    return Stream.generate(fft::newSpectrum).limit(count).toList();
  }
}
