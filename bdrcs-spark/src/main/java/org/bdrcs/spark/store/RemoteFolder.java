package org.bdrcs.spark.store;

import com.google.common.io.ByteStreams;
import java.io.Closeable;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.apache.hadoop.fs.FileSystem;
import org.bdrcs.spark.dataset.FileTree;
import org.bdrcs.spark.dataset.Storage;

/**
 * A run's folder on a Hadoop file system, and a temporary copy of it on this machine.
 *
 * <p>Object stores cannot append, so new results go up as small parts, which are joined now and
 * then and at the end. At every moment each result that went up is in some file that a reader
 * takes. Any call that fails may be repeated. Not thread-safe.
 */
final class RemoteFolder implements Closeable {
  private static final int MAX_PARTS = 500;
  private static final int PULLS = 5;

  /** What a sweep or a report reads, adds to, or may have to remove. */
  private static final Pattern PULLED =
      Pattern.compile("run\\.json|plan\\.json|(images|report)\\.index|spark\\.log|chosen.*\\.yaml");

  private static final List<String> PULLED_FOLDERS =
      List.of(RunFolder.SAMPLES, "charts", "tables", "pictures");

  private final FileTree files;
  private final FileSystem system;
  private final org.apache.hadoop.fs.Path root;
  private final Path temporary;
  private final RunFolder local;
  private final List<String> parts = new ArrayList<>();
  private final Map<String, FileTime> sent = new HashMap<>();
  private long sentBytes;
  private long partNumber = Instant.now().toEpochMilli();

  RemoteFolder(String uri, Storage storage) throws IOException {
    files = storage.hadoop();
    system = storage.hadoop().fileSystem(uri);
    root = new org.apache.hadoop.fs.Path(uri);
    temporary = Files.createTempDirectory("bdrcs-run-");
    local = new RunFolder(Files.createDirectories(temporary.resolve(root.getName())));
  }

  RunFolder local() {
    return local;
  }

  Lease lease(String name) {
    return new Lease(system, root, name);
  }

  /** Copies the run down, without its kept images. It starts again if a sweep moves a file away. */
  void pull() throws IOException {
    for (int pulls = 1; ; pulls++) {
      try {
        pullOnce();
        return;
      } catch (FileNotFoundException moved) {
        if (pulls == PULLS) {
          throw moved;
        }
      }
    }
  }

  private void pullOnce() throws IOException {
    FileUtils.cleanDirectory(local.path().toFile());
    parts.clear();
    sent.clear();
    for (String name : list("")) {
      if (RunFolder.holdsResults(name) || PULLED.matcher(name).matches()) {
        download(name);
      }
      if (name.startsWith(RunFolder.PART_PREFIX)) {
        parts.add(name);
      }
    }
    for (String folder : PULLED_FOLDERS) {
      for (String name : list(folder)) {
        download(folder + "/" + name);
      }
    }
  }

  /** Sends what the first {@code length} bytes of the results have gained. */
  void pushNewResults(long length) throws IOException {
    if (parts.size() >= MAX_PARTS) {
      pushAllResults(length);
    } else if (length > sentBytes) {
      pushPart(sentBytes, length);
    }
  }

  /** Sends the results as one file. */
  void pushAllResults(long length) throws IOException {
    String whole = pushPart(0, length);
    delete(RunFolder.RESULTS);
    if (!system.rename(remote(whole), remote(RunFolder.RESULTS))) {
      throw new IOException("cannot rename " + remote(whole));
    }
    for (String part : parts) {
      delete(part);
    }
    parts.clear();
  }

  private String pushPart(long from, long to) throws IOException {
    String name = RunFolder.PART_PREFIX + partNumber++ + ".jsonl";
    try (InputStream in = Files.newInputStream(local.resultsFile());
        OutputStream out = system.create(remote(name), true)) {
      parts.add(name);
      in.skipNBytes(from);
      ByteStreams.limit(in, to - from).transferTo(out);
    }
    sentBytes = to;
    return name;
  }

  /**
   * Sends the files that have changed, other than the results, and removes those that have gone.
   */
  void pushOtherFiles(boolean withLog) throws IOException {
    for (String folder : Stream.concat(Stream.of(""), PULLED_FOLDERS.stream()).toList()) {
      for (String name : RunFolder.names(local.path().resolve(folder))) {
        if (!name.startsWith(".")
            && !RunFolder.holdsResults(name)
            && !PULLED_FOLDERS.contains(name)
            && (withLog || !name.endsWith(".log"))) {
          pushIfChanged(folder.isEmpty() ? name : folder + "/" + name);
        }
      }
    }
    for (String name : List.copyOf(sent.keySet())) {
      if (!RunFolder.holdsResults(name) && !Files.exists(local.path().resolve(name))) {
        delete(name);
        sent.remove(name);
      }
    }
  }

  private void pushIfChanged(String name) throws IOException {
    Path file = local.path().resolve(name);
    try (InputStream in = Files.newInputStream(file)) {
      FileTime changed = Files.getLastModifiedTime(file);
      if (!changed.equals(sent.get(name))) {
        try (OutputStream out = system.create(remote(name), true)) {
          in.transferTo(out);
        }
        sent.put(name, changed);
      }
    } catch (NoSuchFileException removedMeanwhile) {
      sent.putIfAbsent(name, FileTime.fromMillis(0));
    }
  }

  private void download(String name) throws IOException {
    Path file = local.path().resolve(name);
    Files.createDirectories(file.getParent());
    try (InputStream in = system.open(remote(name))) {
      Files.copy(in, file);
    }
    sent.put(name, Files.getLastModifiedTime(file));
  }

  private void delete(String name) throws IOException {
    system.delete(remote(name), false);
  }

  /** The names of the files in one folder of the run. */
  List<String> list(String folder) throws IOException {
    return files.fileNames((folder.isEmpty() ? root : remote(folder)).toString());
  }

  /** Removes the copy. */
  @Override
  public void close() {
    FileUtils.deleteQuietly(temporary.toFile());
  }

  private org.apache.hadoop.fs.Path remote(String name) {
    return new org.apache.hadoop.fs.Path(root, name);
  }
}
