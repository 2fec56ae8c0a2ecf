package org.bdrcs.spark.dataset;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.bdrcs.base.InvalidInputException;
import org.bdrcs.blur.Kernel;
import org.bdrcs.image.Size;
import org.bdrcs.io.KernelFiles;
import org.bdrcs.io.PictureFiles;
import org.bdrcs.spark.config.BlurSpec;
import org.bdrcs.spark.config.GridConfig;
import org.bdrcs.spark.config.Limits;
import org.bdrcs.spark.config.Located;
import org.bdrcs.spark.config.Locations;
import org.bdrcs.spark.config.PairConfig;
import org.bdrcs.spark.config.PairList;
import org.jspecify.annotations.Nullable;

/** Finds, hashes and checks the files that a config names, each once, on the driver. */
public final class Inputs {
  private static final long DEFAULT_SEND_LIMIT = 256 << 20;

  private final Storage storage;
  private final String dataFolder;
  private final Consumer<String> warnings;
  private final Names imageNames = new Names();
  private final Names kernelNames = new Names();
  private final Map<String, Asset> assets = new HashMap<>();
  private final Map<String, Size> sizes = new HashMap<>();
  private final Map<String, String> scenes = new HashMap<>();
  private final Map<String, byte[]> contents = new HashMap<>();
  private final Map<String, Source> sources = new HashMap<>();
  private final Map<String, Kernel> kernels = new HashMap<>();
  private final Map<String, String> hashes = new LinkedHashMap<>();
  private long room =
      Long.getLong(
          "spark.bdrcs.broadcastBytes",
          Math.min(DEFAULT_SEND_LIMIT, Runtime.getRuntime().maxMemory() / 8));

  public Inputs(Storage storage, String dataFolder, Consumer<String> warnings) {
    this.storage = storage;
    this.dataFolder = dataFolder;
    this.warnings = warnings;
  }

  /** The images and pairs of a grid, in its order. */
  public List<Source> sources(GridConfig grid) {
    List<Source> found = new ArrayList<>();
    for (Located<String> images : grid.images()) {
      found.addAll(images.at().blame(() -> images(images.value())));
    }
    for (Located<String> list : grid.pairLists()) {
      List<Source> pairs = list.at().blame(() -> pairs(list.value()));
      if (pairs.stream().anyMatch(pair -> pair.kind() == Source.Kind.SHARP)) {
        throw list.at().error(list.at().text() + " holds sharp images; list it under 'images'");
      }
      found.addAll(pairs);
    }
    grid.pairs().forEach(pair -> found.add(pair(pair)));
    return found.stream().distinct().toList();
  }

  /** A blur for each kernel file that this location or glob stands for. */
  public List<BlurSpec> kernelFiles(String pattern) {
    List<BlurSpec> blurs = new ArrayList<>();
    for (String location : expand(pattern)) {
      byte[] content = storage.read(location);
      String hash = Hashes.of(content);
      String name = kernelNames.choose(location, hash);
      kernels.put(hash, KernelFiles.read(content, location));
      hashes.put("kernel " + name, hash);
      blurs.add(new BlurSpec("file", Map.of(), name, hash));
    }
    return blurs;
  }

  /** The kernel files that have been found, by hash. */
  public Map<String, Kernel> kernels() {
    return kernels;
  }

  /** All that has been found. */
  public Library library() {
    return new Library(sources, kernels, contents, storage.portable());
  }

  /** The hash of each input, by its name. */
  public Map<String, String> hashes() {
    return hashes;
  }

  private List<Source> images(String pattern) {
    return Locations.isDataset(pattern)
        ? dataset(Locations.datasetPart(pattern))
        : expand(pattern).stream().map(location -> single(location, location, null)).toList();
  }

  private List<Source> pairs(String location) {
    if (Locations.isDataset(location) || isMat(location)) {
      return images(location);
    }
    String text = storage.text(location, Limits.PAIR_LIST_BYTES);
    return PairList.parse(text, location, warnings).stream().map(this::pair).toList();
  }

  private List<String> expand(String pattern) {
    List<String> locations = storage.expand(pattern);
    if (locations.isEmpty()) {
      throw new InvalidInputException(
          "found no file at " + pattern + "; paths are relative to the config's folder");
    }
    return locations;
  }

  private List<Source> dataset(String reference) {
    String[] parts = reference.split("/", 2);
    Manifest manifest = Manifest.named(parts[0]);
    List<Source> found = new ArrayList<>();
    for (Manifest.Member file : manifest.select(parts.length > 1 ? parts[1] : "*")) {
      String fetch = "run 'bdrcs datasets fetch " + manifest.name() + "'";
      String location =
          manifest
              .locate(file, dataFolder, storage)
              .orElseThrow(
                  () ->
                      new InvalidInputException(
                          Locations.child(dataFolder, manifest.name() + "/" + file.name())
                              + " is missing; "
                              + fetch
                              + ", or name the data folder with --data"));
      Source source = single(location, manifest.name() + "/" + file.name(), file.scene());
      if (!source.hash().equals(file.sha256())) {
        warnings.accept(location + " is not the published file, so scores will differ; " + fetch);
      }
      found.add(source);
    }
    return found;
  }

  private Source single(String location, String namedAs, @Nullable String scene) {
    if (isMat(location)) {
      byte[] content = storage.read(location);
      Sample sample = Sample.ofLevin(content, location);
      Asset file = keep(location, content);
      String name = imageNames.choose(namedAs, file.hash());
      Size box = Objects.requireNonNull(sample.kernel()).trimmed().size();
      String group = scene == null ? name : scene;
      return add(
          new Source(
              name,
              group,
              Source.Kind.LEVIN,
              List.of(file),
              sample.sharp().size(),
              box,
              null,
              null));
    }
    Asset file = image(location);
    String name = imageNames.choose(namedAs, file.hash());
    return add(
        new Source(
            name,
            scene(file, name),
            Source.Kind.SHARP,
            List.of(file),
            size(file),
            null,
            null,
            null));
  }

  private Source pair(PairConfig pair) {
    return pair.at().blame(() -> readPair(pair));
  }

  private Source readPair(PairConfig pair) {
    Asset sharp = image(pair.sharp());
    Asset blurred = image(pair.blurred());
    if (!size(sharp).equals(size(blurred))) {
      throw new InvalidInputException(
          pair.sharp()
              + " is "
              + size(sharp)
              + " but "
              + pair.blurred()
              + " is "
              + size(blurred)
              + "; crop a pair to one size");
    }
    List<Asset> files = new ArrayList<>(List.of(sharp, blurred));
    Size box = null;
    if (pair.kernel() != null) {
      byte[] content = storage.read(pair.kernel());
      box = KernelFiles.read(content, pair.kernel()).trimmed().size();
      files.add(keep(pair.kernel(), content));
    }
    String hash = Source.hashOf(files);
    String name = pair.name() == null ? imageNames.choose(pair.blurred(), hash) : pair.name();
    if (!imageNames.claim(name, hash)) {
      throw new InvalidInputException("another image is named '" + name + "'; rename this pair");
    }
    String scene =
        pair.scene() == null
            ? scene(sharp, imageNames.choose(pair.sharp(), sharp.hash()))
            : pair.scene();
    String kernelName = pair.kernelName();
    if (kernelName == null && pair.kernel() != null) {
      kernelName = kernelNames.choose(pair.kernel(), files.get(2).hash());
    }
    return add(
        new Source(
            name,
            scene,
            Source.Kind.PAIR,
            List.copyOf(files),
            size(sharp),
            box,
            pair.kind(),
            kernelName));
  }

  /** Copies of one sharp image are one scene, or a held-out image would stay in training. */
  private String scene(Asset sharp, String name) {
    return scenes.computeIfAbsent(sharp.hash(), absent -> name);
  }

  private Source add(Source source) {
    sources.putIfAbsent(source.hash(), source);
    hashes.put(source.name(), source.hash());
    return source;
  }

  private Asset image(String location) {
    Asset known = assets.get(location);
    if (known != null) {
      return known;
    }
    byte[] content = storage.read(location);
    Asset file = keep(location, content);
    // Decoding finds a truncated file now, but would hold up a set too large to send.
    sizes.computeIfAbsent(
        file.hash(),
        hash ->
            contents.containsKey(hash)
                ? PictureFiles.read(content, location).size()
                : PictureFiles.header(content, location).size());
    assets.put(location, file);
    return file;
  }

  private Size size(Asset image) {
    return Objects.requireNonNull(sizes.get(image.hash()));
  }

  private Asset keep(String location, byte[] content) {
    String hash = Hashes.of(content);
    if (content.length <= room && contents.putIfAbsent(hash, content) == null) {
      room -= content.length;
    }
    return new Asset(location, hash);
  }

  private static boolean isMat(String location) {
    return location.toLowerCase(Locale.ROOT).endsWith(".mat");
  }
}
