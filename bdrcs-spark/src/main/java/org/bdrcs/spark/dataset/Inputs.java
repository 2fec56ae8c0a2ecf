package org.bdrcs.spark.dataset;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.bdrcs.base.InvalidInputException;
import org.bdrcs.blur.CameraPath;
import org.bdrcs.blur.Kernel;
import org.bdrcs.image.Size;
import org.bdrcs.io.TextFiles;
import org.bdrcs.metrics.Protocol;
import org.bdrcs.spark.config.BlurSpec;
import org.bdrcs.spark.config.GridConfig;
import org.bdrcs.spark.config.Limits;
import org.bdrcs.spark.config.Located;
import org.bdrcs.spark.config.Locations;
import org.bdrcs.spark.config.PairConfig;
import org.bdrcs.spark.config.PairList;
import org.jspecify.annotations.Nullable;

/** Finds and names the images and pairs that a config asks for, and keeps each input's hash. */
public final class Inputs {
  /** Sees a grid's largest image before the others are hashed, and may refuse it. */
  @FunctionalInterface
  public interface Admission {
    void check(GridConfig grid, String location, Size size, boolean pair);
  }

  private final Storage storage;
  private final Admission admission;
  private final Consumer<String> warnings;
  private final InputReader reader;
  private final Locator locator;
  private final BlurFiles blurFiles;
  private final PairFolder folders;
  private final Names imageNames = new Names();
  private final Names sceneNames = new Names();
  private final Map<String, Supplier<String>> scenes = new HashMap<>();
  private final Map<String, String> hashes = new LinkedHashMap<>();

  public Inputs(
      Storage storage,
      FileScan.Scanner scanner,
      ScanCache cache,
      Admission admission,
      String dataFolder,
      Consumer<String> warnings) {
    this.storage = storage;
    this.admission = admission;
    this.warnings = warnings;
    this.reader = new InputReader(storage, scanner, cache, warnings);
    locator = new Locator(storage, reader, dataFolder, warnings);
    blurFiles = new BlurFiles(locator, reader);
    folders = new PairFolder(storage, warnings);
  }

  /** The images and pairs of each grid, in its order. They are named once all are known. */
  public List<List<Source>> sources(List<GridConfig> grids) {
    List<List<Supplier<Source>>> found = grids.stream().map(this::find).toList();
    List<List<Source>> named =
        found.stream().map(grid -> distinct(grid.stream().map(Supplier::get))).toList();
    named.forEach(
        grid -> grid.forEach(source -> hashes.put(source.name(), source.content().hash())));
    return named;
  }

  /** A blur for each file of a kernel or a path that this one's location or glob stands for. */
  public List<BlurSpec> blurFiles(BlurSpec pattern) {
    List<BlurSpec> blurs = blurFiles.expand(pattern);
    String kind = pattern.hasCameraPath() ? "path " : "kernel ";
    blurs.forEach(blur -> hashes.put(kind + blur.file(), Objects.requireNonNull(blur.hash())));
    return blurs;
  }

  public ResultFolder results(String folder) {
    return new ResultFolder(folder, storage, reader);
  }

  /** The kernel files that have been found, by hash. */
  public Map<String, Kernel> kernels() {
    return reader.kernels();
  }

  /** Likewise the camera paths. */
  public Map<String, CameraPath> paths() {
    return reader.paths();
  }

  /** All that has been found. */
  public InputData data() {
    return reader.data();
  }

  /** The hash of each input, by its name. */
  public Map<String, String> hashes() {
    return hashes;
  }

  private static List<Source> distinct(Stream<Source> sources) {
    Set<String> names = new HashSet<>();
    return sources.filter(source -> names.add(source.name())).toList();
  }

  private List<Supplier<Source>> find(GridConfig grid) {
    List<Supplier<Source>> found = new ArrayList<>();
    for (Located<String> images : grid.images()) {
      found.addAll(images.at().locating(() -> images(images, grid, grid.white())));
    }
    for (Located<String> pairs : grid.pairLists()) {
      found.addAll(pairs.at().locating(() -> pairs(pairs, grid)));
    }
    prefetch(grid.pairs().stream().filter(pair -> !folders.standsForMany(pair)).toList(), grid);
    for (PairConfig pair : grid.pairs()) {
      if (folders.standsForMany(pair)) {
        Located<String> folder = new Located<>(pair.blurred(), pair.at());
        found.addAll(pair.at().locating(() -> tree(folder, folders.between(pair), grid)));
      } else {
        found.add(pair(pair, null, grid.white(), null));
      }
    }
    return found;
  }

  private List<Supplier<Source>> images(
      Located<String> item, GridConfig grid, @Nullable Double white) {
    if (Locations.isDataset(item.value())) {
      return dataset(item, false);
    }
    List<String> locations = locator.expand(item.value());
    reader.prefetch(
        locations.stream()
            .filter(each -> !isMat(each))
            .map(each -> FileScan.Request.sharp(each, white)),
        (location, size) -> admission.check(grid, location, size, false));
    return locations.stream()
        .map(location -> single(location, location, white, null, null))
        .toList();
  }

  private List<Supplier<Source>> pairs(Located<String> item, GridConfig grid) {
    Double white = grid.white();
    String location = item.value();
    if (Locations.isDataset(location)) {
      return dataset(item, true);
    }
    if (isMat(location)) {
      return images(item, grid, null);
    }
    if (storage.isFolder(location)) {
      return tree(item, folders.under(item), grid);
    }
    String text =
        TextFiles.decodeOrWindows1252(
            storage.read(location, Limits.PAIR_LIST_BYTES), location, warnings);
    Map<String, PairConfig> listed = folders.listed(text, item);
    if (!listed.isEmpty()) {
      return tree(item, listed, grid);
    }
    List<PairConfig> pairs = PairList.parse(text, location, warnings);
    prefetch(pairs, grid);
    return pairs.stream().map(pair -> pair(pair, null, white, null)).toList();
  }

  /** Pairs that are named by their paths in a folder. */
  private List<Supplier<Source>> tree(
      Located<String> folder, Map<String, PairConfig> pairs, GridConfig grid) {
    prefetch(pairs.values(), grid);
    noteClips(folder, pairs, grid.white());
    return pairs.entrySet().stream()
        .map(found -> pair(found.getValue(), found.getKey(), grid.white(), null))
        .toList();
  }

  /** Settles the scenes of a folder's frames before its pairs ask for theirs. */
  private void noteClips(
      Located<String> folder, Map<String, PairConfig> pairs, @Nullable Double white) {
    Map<String, String> sharp = new LinkedHashMap<>();
    pairs.forEach((path, pair) -> sharp.put(path, reader.pair(pair, white).files().get(0).hash()));
    Map<String, String> clips = Clips.among(sharp);
    clips.forEach(
        (path, clip) -> {
          String place = Locations.child(folder.value(), clip);
          scenes.computeIfAbsent(
              sharp.get(path), absent -> sceneNames.ask(clip, place, Hashes.of(List.of(place))));
        });
    int count = new HashSet<>(clips.values()).size();
    if (count < clips.size()) {
      warnings.accept(
          folder
              .at()
              .at(
                  ("%s numbered images are taken for the frames of %s clip(s), each one scene;"
                          + " if they are unrelated, give a list of pairs instead")
                      .formatted(clips.size(), count)));
    }
  }

  private void prefetch(Collection<PairConfig> pairs, GridConfig grid) {
    reader.prefetch(
        pairs.stream().flatMap(pair -> InputReader.filesOf(pair, grid.white())),
        (location, size) -> admission.check(grid, location, size, true));
  }

  private List<Supplier<Source>> dataset(Located<String> item, boolean onlyPairs) {
    String reference = Locations.datasetPart(item.value());
    Manifest set = Manifest.of(reference);
    List<Supplier<Source>> found = new ArrayList<>();
    for (Manifest.Member member : set.select(reference)) {
      if (member.logs() != null) {
        throw new InvalidInputException(
            "%s holds camera paths; write 'blurs: [{type: trajectory, path: %s}]'"
                .formatted(item.value(), item.value()));
      }
      List<String> files =
          set.filesOf(member).stream().map(file -> locator.locate(file, reference)).toList();
      if (member.sharp() != null) {
        PairConfig pair =
            new PairConfig(
                item.at(),
                files.get(1),
                files.get(0),
                files.size() == 3 ? files.get(2) : null,
                null,
                member.scene(),
                member.kind(),
                member.kernelName());
        found.add(pair(pair, null, null, set));
      } else if (!onlyPairs || isMat(member.name())) {
        found.add(
            single(
                files.get(0),
                set.name() + "/" + member.name(),
                null,
                member.scene(),
                member.kernelName()));
      } else {
        throw new InvalidInputException(
            item.value() + " holds sharp images; list it under 'images'");
      }
    }
    return found;
  }

  private Supplier<Source> single(
      String location,
      String namedAs,
      @Nullable Double white,
      @Nullable String scene,
      @Nullable String kernelName) {
    Source.Content content =
        isMat(location) ? reader.levin(location) : reader.sharp(location, white);
    String stem = Locations.stem(namedAs);
    Supplier<String> name = imageNames.ask(stem, namedAs, content.hash());
    Supplier<String> group = scene == null ? scene(stem, namedAs, content.hash()) : () -> scene;
    return () -> new Source(name.get(), group.get(), null, kernelName, null, content);
  }

  /** A pair, which wants the name {@code path} if it has one, and else that of its blurred file. */
  private Supplier<Source> pair(
      PairConfig pair, @Nullable String path, @Nullable Double white, @Nullable Manifest set) {
    Source.Content content = pair.at().locating(() -> reader.pair(pair, white));
    List<HashedFile> files = content.files();
    if (pair.name() != null && !imageNames.claim(pair.name(), content.hash())) {
      throw pair.at().error("another image is named '" + pair.name() + "'; rename this pair");
    }
    Supplier<String> name =
        given(
            pair.name(),
            () ->
                imageNames.ask(
                    path == null ? Locations.stem(pair.blurred()) : path,
                    pair.blurred(),
                    content.hash()));
    String truth = Objects.requireNonNullElse(pair.sharp(), pair.blurred());
    Supplier<String> scene =
        given(
            pair.scene(),
            () -> scene(path == null ? Locations.stem(truth) : path, truth, files.get(0).hash()));
    Optional<HashedFile> kernel = files.stream().skip(2).findFirst();
    Optional<Supplier<String>> kernelName = kernel.map(blurFiles::name);
    Protocol protocol =
        set == null
            ? null
            : set.protocol(kernel.map(file -> reader.kernels().get(file.hash())).orElse(null));
    return () ->
        new Source(
            name.get(),
            scene.get(),
            pair.kind(),
            pair.kernelName() != null
                ? pair.kernelName()
                : kernelName.map(Supplier::get).orElse(null),
            protocol,
            content);
  }

  private static Supplier<String> given(
      @Nullable String name, Supplier<Supplier<String>> otherwise) {
    return name == null ? otherwise.get() : () -> name;
  }

  /** Copies of one sharp image are one scene, or a held-out image would stay in training. */
  private Supplier<String> scene(String wanted, String location, String sharpHash) {
    return scenes.computeIfAbsent(
        sharpHash,
        absent ->
            given(
                Clips.ofGoPro(location).orElse(null),
                () -> sceneNames.ask(wanted, location, sharpHash)));
  }

  private static boolean isMat(String location) {
    return location.toLowerCase(Locale.ROOT).endsWith(".mat");
  }
}
