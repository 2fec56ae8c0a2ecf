package org.bdrcs.spark.dataset;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.bdrcs.base.InvalidInputException;
import org.bdrcs.spark.config.BlurSpec;
import org.bdrcs.spark.config.Locations;

/** Finds and names the files of kernels and of camera paths. */
final class BlurFiles {
  private final Locator locator;
  private final InputReader reader;
  private final Names names = new Names();

  BlurFiles(Locator locator, InputReader reader) {
    this.locator = locator;
    this.reader = reader;
  }

  /** A blur for each file that this one's location or glob stands for. */
  List<BlurSpec> expand(BlurSpec pattern) {
    String location = Objects.requireNonNull(pattern.file());
    List<HashedFile> files = pattern.hasCameraPath() ? paths(location) : kernels(location);
    // A name depends on the others that are wanted, so all are asked for before any is read.
    files.forEach(this::name);
    List<BlurSpec> blurs = new ArrayList<>();
    for (HashedFile file : files) {
      blurs.add(new BlurSpec(pattern.type(), pattern.parameters(), name(file).get(), file.hash()));
    }
    return blurs;
  }

  Supplier<String> name(HashedFile file) {
    return names.ask(Locations.stem(file.location()), file.location(), file.hash());
  }

  private List<HashedFile> kernels(String pattern) {
    List<String> locations = locator.expand(pattern);
    reader.prefetch(
        locations.stream().map(each -> new FileScan.Request(each, FileScan.Kind.KERNEL)));
    return locations.stream().map(reader::kernel).toList();
  }

  private List<HashedFile> paths(String pattern) {
    if (!Locations.isDataset(pattern)) {
      return locator.expand(pattern).stream().map(reader::path).toList();
    }
    String reference = Locations.datasetPart(pattern);
    List<Manifest.PinnedFile> files = Manifest.of(reference).needed(reference);
    if (files.get(0).member().logs() == null) {
      throw new InvalidInputException(pattern + " holds no camera paths; use dataset:trajectories");
    }
    return files.stream().map(file -> reader.path(locator.locate(file, reference))).toList();
  }
}
