package org.bdrcs.spark.dataset;

import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.bdrcs.io.AtomicFiles;
import org.bdrcs.spark.config.Locations;

/** Local paths go through java.nio, since Hadoop's local file system needs winutils on Windows. */
final class LocalFiles implements FileTree {
  @Override
  public Optional<Item> find(String location) throws IOException {
    try {
      return item(existing(location));
    } catch (InvalidPathException aGlobOnWindows) {
      return Optional.empty();
    }
  }

  @Override
  public List<Item> list(String folder) throws IOException {
    List<Item> items = new ArrayList<>();
    try (var children = Files.newDirectoryStream(existing(folder))) {
      for (Path child : children) {
        item(child).ifPresent(items::add);
      }
    }
    return items;
  }

  @Override
  public byte[] read(String location) throws IOException {
    return Files.readAllBytes(existing(location));
  }

  @Override
  public InputStream open(String location, long offset) throws IOException {
    return Channels.newInputStream(Files.newByteChannel(existing(location)).position(offset));
  }

  @Override
  public void write(String location, AtomicFiles.Content content) {
    AtomicFiles.write(Locations.path(location), content);
  }

  @Override
  public void delete(String location) throws IOException {
    Files.deleteIfExists(Path.of(location));
  }

  /** A copy may keep the length and the date of another file, but not its time of last change. */
  @Override
  public String version(String location) throws IOException {
    Path file = existing(location);
    return file.getFileSystem().supportedFileAttributeViews().contains("unix")
        ? Files.getAttribute(file, "unix:ctime").toString()
        : "";
  }

  /** macOS stores "ö" as two characters and others as one, so a list and its files may differ. */
  private static Path existing(String location) {
    Path typed = Path.of(location);
    if (Files.exists(typed)) {
      return typed;
    }
    return Stream.of(Normalizer.Form.NFC, Normalizer.Form.NFD)
        .map(form -> Path.of(Normalizer.normalize(location, form)))
        .filter(Files::exists)
        .findFirst()
        .orElse(typed);
  }

  private static Optional<Item> item(Path path) throws IOException {
    boolean folder = Files.isDirectory(path);
    return folder || Files.isRegularFile(path)
        ? Optional.of(
            new Item(
                String.valueOf(path.getFileName()),
                folder,
                Files.size(path),
                Files.getLastModifiedTime(path).toMillis()))
        : Optional.empty();
  }
}
