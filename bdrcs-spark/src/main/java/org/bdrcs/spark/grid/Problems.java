package org.bdrcs.spark.grid;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.bdrcs.blur.Blur;
import org.bdrcs.image.Boundary;
import org.bdrcs.image.Size;
import org.bdrcs.metrics.Protocol;
import org.bdrcs.spark.config.BlurSpec;
import org.bdrcs.spark.config.GridConfig;
import org.bdrcs.spark.config.Located;
import org.bdrcs.spark.config.Preparation;
import org.bdrcs.spark.config.Views;
import org.bdrcs.spark.dataset.Inputs;
import org.bdrcs.spark.dataset.Source;
import org.jspecify.annotations.Nullable;

/** Expands a grid's images, blurs and noise, and checks that each kernel fits. */
final class Problems {
  /** The most pixels that a prepared image may have. */
  private static final long MAX_PIXELS = 100_000_000;

  /**
   * A problem with its sizes.
   *
   * @param size of the blurred image
   * @param kernelSize of the true kernel, if that is known
   */
  record Sized(Problem problem, Size size, @Nullable Size kernelSize) {}

  private final GridConfig grid;
  private final Inputs inputs;
  private final List<Source> sources;
  private final List<Located<BlurSpec>> blurs;
  private final Map<BlurSpec, Size> kernelSizes = new HashMap<>();

  Problems(GridConfig grid, Inputs inputs) {
    this.grid = grid;
    this.inputs = inputs;
    this.sources = inputs.sources(grid);
    this.blurs = Views.concat(grid.blurs().stream().map(this::withFiles).toList(), grid.at());
    if (blurs.isEmpty() && sources.stream().anyMatch(Problems::isSharp)) {
      throw grid.at()
          .error(
              grid.at().key()
                  + " has no blurs; add 'blurs: [{type: motion, length: 15, angle: 30}]'");
    }
  }

  /** Whether the grid sets something that only sharp images heed, and has none. */
  boolean ignoresBlurs() {
    return sources.stream().noneMatch(Problems::isSharp)
        && !(blurs.isEmpty() && grid.preparations().equals(List.of(Preparation.NONE)));
  }

  /** The number of problems before duplicates are removed. */
  double count() {
    long noisy = grid.noises().stream().filter(noise -> noise > 0).count();
    double draws =
        (double) noisy * grid.seeds().size() * grid.repetitions() + grid.noises().size() - noisy;
    double blurrings =
        sources.stream()
            .mapToDouble(
                source ->
                    boundaries(source).size()
                        * (isSharp(source)
                            ? (double) grid.preparations().size() * blurs.size()
                            : 1))
            .sum();
    return blurrings * grid.bits().size() * draws;
  }

  List<Sized> expand() {
    List<Sized> problems = new ArrayList<>();
    for (Source source : sources) {
      if (!isSharp(source)) {
        addDraws(
            problems,
            source,
            Preparation.NONE,
            BlurSpec.CAPTURED,
            source.size(),
            source.kernelSize());
        continue;
      }
      for (Preparation prepare : grid.preparations()) {
        Size size = prepared(source, prepare);
        for (Located<BlurSpec> blur : blurs) {
          addDraws(
              problems, source, prepare, blur.value(), size, fittingKernel(blur, source, size));
        }
      }
    }
    return problems;
  }

  private void addDraws(
      List<Sized> problems,
      Source source,
      Preparation prepare,
      BlurSpec blur,
      Size size,
      @Nullable Size kernel) {
    String hash = source.hash();
    for (double noise : grid.noises()) {
      // Without noise every seed and repetition would give the same point.
      List<Long> seeds = noise > 0 ? grid.seeds() : List.of(0L);
      int repetitions = noise > 0 ? grid.repetitions() : 1;
      for (Boundary boundary : boundaries(source)) {
        Size seen =
            kernel != null && isSharp(source) && boundary == Boundary.OPEN
                ? Blur.validRegion(size, kernel).size()
                : size;
        for (OptionalInt bits : grid.bits()) {
          Integer depth = bits.isPresent() ? bits.getAsInt() : null;
          for (long seed : seeds) {
            for (int repetition = 1; repetition <= repetitions; repetition++) {
              Problem problem =
                  new Problem(
                      source.name(),
                      source.scene(),
                      hash,
                      prepare,
                      blur,
                      noise,
                      boundary,
                      depth,
                      seed,
                      repetition,
                      null,
                      null,
                      Protocol.DEFAULT,
                      source.sceneKind(),
                      source.kernelName(),
                      null);
              problems.add(new Sized(problem, seen, kernel));
            }
          }
        }
      }
    }
  }

  private List<Located<BlurSpec>> withFiles(List<Located<BlurSpec>> item) {
    if (item.get(0).value().file() == null) {
      return item;
    }
    return item.stream()
        .flatMap(
            blur ->
                blur.at().blame(() -> inputs.kernelFiles(blur.value().label())).stream()
                    .map(file -> new Located<>(file, blur.at())))
        .toList();
  }

  private List<Boundary> boundaries(Source source) {
    if (source.kind() == Source.Kind.LEVIN || grid.boundaries().isEmpty()) {
      return List.of(isSharp(source) ? Boundary.CIRCULAR : Boundary.OPEN);
    }
    return grid.boundaries();
  }

  private Size prepared(Source source, Preparation prepare) {
    Size inner = prepare.size() == null ? source.size() : Size.square(prepare.size());
    Size size = new Size(inner.rows() + 2 * prepare.pad(), inner.cols() + 2 * prepare.pad());
    if ((long) size.rows() * size.cols() > MAX_PIXELS) {
      throw grid.at()
          .error(
              source.name()
                  + " would be "
                  + size
                  + ", past the limit of 100 megapixels; set a smaller 'prepare: {size: ...}'");
    }
    return size;
  }

  private Size fittingKernel(Located<BlurSpec> blur, Source source, Size image) {
    Size kernel =
        kernelSizes.computeIfAbsent(
            blur.value(),
            spec -> blur.at().blame(() -> TrueKernels.of(spec, inputs.kernels()).size()));
    if (!kernel.fitsIn(image)) {
      throw blur.at()
          .error(
              "the kernel "
                  + blur.value().label()
                  + ", "
                  + kernel
                  + ", is larger than the image "
                  + source.name()
                  + ", "
                  + image
                  + "; use a smaller blur or a larger image");
    }
    return kernel;
  }

  private static boolean isSharp(Source source) {
    return source.kind() == Source.Kind.SHARP;
  }
}
