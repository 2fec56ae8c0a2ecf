package org.bdrcs.spark.grid;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.bdrcs.blur.Camera;
import org.bdrcs.blur.Exposure;
import org.bdrcs.blur.PathBlur;
import org.bdrcs.image.Boundary;
import org.bdrcs.image.Size;
import org.bdrcs.metrics.Channels;
import org.bdrcs.metrics.Protocol;
import org.bdrcs.spark.config.BlurSpec;
import org.bdrcs.spark.config.GridConfig;
import org.bdrcs.spark.config.KernelError;
import org.bdrcs.spark.config.LazyLists;
import org.bdrcs.spark.config.Located;
import org.bdrcs.spark.config.Preparation;
import org.bdrcs.spark.dataset.Inputs;
import org.bdrcs.spark.dataset.Source;
import org.jspecify.annotations.Nullable;

/** Expands a grid's images, blurs and noise, and checks that each kernel fits. */
final class GridCases {
  /** The most pixels that a prepared image may have. */
  private static final long MAX_PIXELS = 100_000_000;

  /**
   * A case with its sizes.
   *
   * @param size of the blurred image
   * @param kernelSize of the true kernel, if that is known; for a camera path, of its largest
   */
  record Sized(Case testCase, Size size, @Nullable Size kernelSize) {}

  /** A case before its noise and rounding. */
  private record Blurring(
      Preparation prepare,
      BlurSpec blur,
      Boundary boundary,
      @Nullable Camera camera,
      Size size,
      @Nullable Size kernelSize) {}

  private final GridConfig grid;
  private final Inputs inputs;
  private final List<Source> sources;
  private final List<Located<BlurSpec>> blurs;
  private final Map<List<Object>, Size> kernelSizes = new HashMap<>();

  GridCases(GridConfig grid, List<Source> sources, Inputs inputs) {
    this.grid = grid;
    this.inputs = inputs;
    this.sources = sources;
    this.blurs = LazyLists.concat(grid.blurs().stream().map(this::withFiles).toList(), grid.at());
    if (blurs.isEmpty() && sources.stream().anyMatch(GridCases::isSharp)) {
      throw grid.at()
          .error(
              grid.at().key()
                  + " has no blurs; add 'blurs: [{type: motion, length: 15, angle: 30}]',"
                  + " or for photographs that are blurred already write 'pairs: [{blurred: FOLDER}]'");
    }
  }

  /** What the grid's author may not expect. In a union, an inherited key need not apply. */
  List<String> notices(boolean inUnion) {
    List<String> notices = new ArrayList<>();
    boolean simulates =
        !blurs.isEmpty()
            || !grid.preparations().equals(List.of(Preparation.NONE))
            || grid.cameras().stream().anyMatch(Optional::isPresent);
    if (simulates && !inUnion && sources.stream().noneMatch(GridCases::isSharp)) {
      notices.add(
          grid.at().at("'blurs', 'prepare' and 'camera' do not apply to pairs, and are ignored"));
    }
    if (grid.repetitions() * (long) grid.seeds().size() > 1 && grid.noises().contains(0.0)) {
      notices.add(grid.at().at("seeds and repetitions only change noise, so noise 0 runs once"));
    }
    for (Source source : sources) {
      Channels scored = protocol(source).channels();
      if (grid.channels() == null && scored == Channels.MEAN && source.content().colour()) {
        notices.add(
            "colour is ignored, as methods see the mean of the channels; set 'channels' to"
                + " luma or rgb, or to mean to say so");
      } else if (grid.channels() != null && grid.channels() != scored) {
        notices.add("a data set with its own protocol is scored on luma, whatever 'channels' says");
      }
    }
    return notices;
  }

  /** The number of cases before duplicates are removed. */
  double count() {
    long noisy = grid.noises().stream().filter(noise -> noise > 0).count();
    double draws =
        (double) noisy * grid.seeds().size() * grid.repetitions() + grid.noises().size() - noisy;
    double simulations = (double) grid.preparations().size() * blurs.size() * grid.cameras().size();
    double blurrings =
        sources.stream()
            .mapToDouble(
                source -> boundaries(source, true).size() * (isSharp(source) ? simulations : 1))
            .sum();
    return blurrings * grid.bits().size() * draws * grid.kernelErrors().size();
  }

  List<Sized> expand() {
    List<Sized> cases = new ArrayList<>();
    for (Source source : sources) {
      Source.Content content = source.content();
      if (!isSharp(source)) {
        addDraws(
            cases,
            source,
            boundaries(source, true).stream()
                .map(
                    boundary ->
                        new Blurring(
                            Preparation.NONE,
                            BlurSpec.CAPTURED,
                            boundary,
                            null,
                            content.size(),
                            content.kernelSize()))
                .toList());
        continue;
      }
      for (Preparation prepare : grid.preparations()) {
        for (Located<BlurSpec> blur : blurs) {
          addDraws(cases, source, simulations(source, prepare, blur));
        }
      }
    }
    return cases;
  }

  private List<Blurring> simulations(Source source, Preparation prepare, Located<BlurSpec> blur) {
    Size size = prepared(source, prepare);
    Size kernel = fittingKernel(blur, source, size);
    BlurSpec spec = blur.value();
    List<Blurring> blurrings = new ArrayList<>();
    for (Optional<Camera> camera : grid.cameras()) {
      boolean photograph = camera.isPresent() || spec.roll() != 0 || spec.hasCameraPath();
      for (Boundary boundary : boundaries(source, photograph)) {
        Size seen = blur.at().locating(() -> seen(spec, size, kernel, boundary));
        blurrings.add(new Blurring(prepare, spec, boundary, camera.orElse(null), seen, kernel));
      }
    }
    return blurrings;
  }

  private static Size seen(BlurSpec blur, Size image, Size kernel, Boundary boundary) {
    if (blur.hasCameraPath()) {
      PathBlur.requireOpen(boundary);
    }
    return Exposure.region(image, kernel, blur.roll(), boundary).size();
  }

  private void addDraws(List<Sized> cases, Source source, List<Blurring> blurrings) {
    String hash = source.content().hash();
    Protocol protocol = protocol(source);
    for (double noise : grid.noises()) {
      // Without noise every seed and repetition would give the same point.
      List<Long> seeds = noise > 0 ? grid.seeds() : List.of(0L);
      int repetitions = noise > 0 ? grid.repetitions() : 1;
      for (Blurring blurring : blurrings) {
        for (Optional<Integer> bits : grid.bits()) {
          for (long seed : seeds) {
            for (int repetition = 1; repetition <= repetitions; repetition++) {
              for (KernelError error : grid.kernelErrors()) {
                Case testCase =
                    new Case(
                        source.name(),
                        source.scene(),
                        hash,
                        blurring.prepare(),
                        blurring.blur(),
                        noise,
                        blurring.boundary(),
                        bits.orElse(null),
                        seed,
                        repetition,
                        blurring.camera(),
                        source.content().white(),
                        protocol,
                        source.kind(),
                        source.kernelName(),
                        null,
                        error.equals(KernelError.NONE) ? null : error);
                cases.add(new Sized(testCase, blurring.size(), blurring.kernelSize()));
              }
            }
          }
        }
      }
    }
  }

  private Protocol protocol(Source source) {
    if (source.content().layout() == Source.Layout.BLURRED) {
      return grid.protocol().withoutReference();
    }
    return source.protocol() == null ? grid.protocol() : source.protocol().under(grid.scoring());
  }

  private List<Located<BlurSpec>> withFiles(List<Located<BlurSpec>> item) {
    if (item.get(0).value().file() == null) {
      return item;
    }
    return LazyLists.concat(
        item.stream()
            .map(
                blur ->
                    LazyLists.map(
                        blur.at().locating(() -> inputs.blurFiles(blur.value())),
                        file -> new Located<>(file, blur.at())))
            .toList(),
        grid.at());
  }

  /**
   * The published sets of captures have an open border, whatever the grid says. A blur that
   * simulates a photograph has one by default.
   */
  private List<Boundary> boundaries(Source source, boolean photograph) {
    if (source.content().layout() == Source.Layout.LEVIN
        || source.protocol() != null
        || grid.boundaries().isEmpty()) {
      return List.of(photograph ? Boundary.OPEN : Boundary.CIRCULAR);
    }
    return grid.boundaries();
  }

  /** The largest size that a grid gives an image before it is blurred. */
  static Size largest(GridConfig grid, Size image) {
    return grid.preparations().stream()
        .map(prepare -> prepared(image, prepare))
        .max(Comparator.comparingLong(size -> (long) size.rows() * size.cols()))
        .orElse(image);
  }

  private static Size prepared(Size image, Preparation prepare) {
    Size inner = prepare.size() == null ? image : Size.square(prepare.size());
    return new Size(inner.rows() + 2 * prepare.pad(), inner.cols() + 2 * prepare.pad());
  }

  private Size prepared(Source source, Preparation prepare) {
    Size size = prepared(source.content().size(), prepare);
    if ((long) size.rows() * size.cols() > MAX_PIXELS) {
      throw grid.at()
          .error(
              "%s would be %s, past the limit of 100 megapixels; set a smaller 'prepare: {size: ...}'"
                  .formatted(source.name(), size));
    }
    return size;
  }

  private Size fittingKernel(Located<BlurSpec> blur, Source source, Size image) {
    BlurSpec spec = blur.value();
    // Only a camera path's kernel grows with the image.
    Size kernel =
        kernelSizes.computeIfAbsent(
            spec.hasCameraPath() ? List.of(spec, image) : List.of(spec),
            absent -> blur.at().locating(() -> kernelSize(spec, image)));
    if (!kernel.fitsIn(image)) {
      throw blur.at()
          .error(
              "the kernel %s, %s, is larger than the image %s, %s; use a smaller blur or a larger image"
                  .formatted(blur.value().label(), kernel, source.name(), image));
    }
    return kernel;
  }

  private Size kernelSize(BlurSpec blur, Size image) {
    return blur.hasCameraPath()
        ? PathBlur.largestKernel(image, blur.cameraPath(inputs.paths()))
        : blur.trajectory(inputs.kernels()).kernel().size();
  }

  private static boolean isSharp(Source source) {
    return source.content().layout() == Source.Layout.SHARP;
  }
}
