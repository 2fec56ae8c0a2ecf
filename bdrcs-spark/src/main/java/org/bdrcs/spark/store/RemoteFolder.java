package org.bdrcs.spark.store;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.bdrcs.spark.dataset.Storage;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a folder on a Hadoop file system in step with a local one. Object stores cannot append, so
 * new results go up as small parts, which are joined now and then and at the end. At every moment
 * each result that went up is in some file that a reader takes.
 */
final class RemoteFolder implements Destination, Closeable {
  private static final Duration PERIOD = Duration.ofSeconds(2);
  private static final int MAX_PARTS = 500;

  private final FileSystem system;
  private final org.apache.hadoop.fs.Path root;
  private final RunFolder local;
  private final List<String> parts = new ArrayList<>();
  private final Map<String, FileTime> sent = new HashMap<>();
  private @Nullable Lease lease;
  private long sentBytes;
  private long partNumber = Instant.now().toEpochMilli();
  private long lastPush = System.nanoTime();

  RemoteFolder(String uri, Storage storage) throws IOException {
    this.system = storage.hadoop().fileSystem(uri);
    this.root = new org.apache.hadoop.fs.Path(uri);
    this.local = new RunFolder(Files.createTempDirectory("bdrcs-run-"));
  }

  RunFolder local() {
    return local;
  }

  void lease() throws IOException {
    RunFolder.requireOurs(root.toString(), names(root));
    system.mkdirs(root);
    lease = Lease.take(system, root);
  }

  /** Copies down what a resumed sweep needs. */
  void pull() throws IOException {
    for (String name : names(root)) {
      if (RunFolder.holdsResults(name)
          || name.equals("run.json")
          || name.equals(ImageStore.INDEX)) {
        download(name);
      }
      if (name.startsWith(RunFolder.PART_PREFIX)) {
        parts.add(name);
      }
    }
    for (String name : names(remote(RunFolder.SAMPLES))) {
      String relative = RunFolder.SAMPLES + "/" + name;
      sent.put(relative, Files.getLastModifiedTime(download(relative)));
    }
  }

  /** Sends new results and changed files, unless that was done just now. */
  void push() throws IOException {
    Objects.requireNonNull(lease).requireHeld();
    if (System.nanoTime() - lastPush < PERIOD.toNanos()) {
      return;
    }
    if (parts.size() >= MAX_PARTS) {
      pushWhole();
    } else if (Files.size(local.resultsFile()) > sentBytes) {
      pushPart(sentBytes);
      pushOtherFiles(false);
    }
    lastPush = System.nanoTime();
  }

  /** Sends everything, with the results as one file. */
  void pushWhole() throws IOException {
    Objects.requireNonNull(lease).requireHeld();
    String whole = pushPart(0);
    system.delete(remote(RunFolder.RESULTS), false);
    if (!system.rename(remote(whole), remote(RunFolder.RESULTS))) {
      throw new IOException("cannot rename " + remote(whole));
    }
    for (String part : parts) {
      system.delete(remote(part), false);
    }
    parts.clear();
    pushOtherFiles(true);
  }

  private String pushPart(long from) throws IOException {
    String name = RunFolder.PART_PREFIX + partNumber++ + ".jsonl";
    parts.add(name);
    upload(local.resultsFile(), from, name);
    sentBytes = Files.size(local.resultsFile());
    return name;
  }

  private void pushOtherFiles(boolean withLog) throws IOException {

    try (Stream<Path> files = Files.walk(local.path())) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        String name = local.path().relativize(file).toString().replace('\\', '/');
        if (!name.startsWith(".")
            && !RunFolder.holdsResults(name)
            && (withLog || !name.endsWith(".log"))) {
          FileTime changed = Files.getLastModifiedTime(file);
          if (!changed.equals(sent.get(name))) {
            upload(file, 0, name);
            sent.put(name, changed);
          }
        }
      }
    }
    for (String name : List.copyOf(sent.keySet())) {
      if (name.startsWith(RunFolder.SAMPLES) && !Files.exists(local.path().resolve(name))) {
        system.delete(remote(name), false);
        sent.remove(name);
      }
    }
  }

  private void upload(Path file, long from, String name) throws IOException {
    try (InputStream in = Files.newInputStream(file);
        OutputStream out = system.create(remote(name), true)) {
      in.skipNBytes(from);
      in.transferTo(out);
    }
  }

  private Path download(String name) throws IOException {
    Path file = local.path().resolve(name);
    Files.createDirectories(file.getParent());
    try (InputStream in = system.open(remote(name))) {
      Files.copy(in, file);
    }
    return file;
  }

  private List<String> names(org.apache.hadoop.fs.Path folder) throws IOException {
    return system.exists(folder)
        ? Arrays.stream(system.listStatus(folder))
            .filter(FileStatus::isFile)
            .map(status -> status.getPath().getName())
            .toList()
        : List.of();
  }

  @Override
  public void write(String name, byte[] content) throws IOException {
    try (OutputStream out = system.create(remote(name), true)) {
      out.write(content);
    }
  }

  @Override
  public void delete(String name) throws IOException {
    system.delete(remote(name), false);
  }

  @Override
  public List<String> list(String folder) throws IOException {
    return names(remote(folder));
  }

  @Override
  public void close() throws IOException {
    FileUtils.deleteQuietly(local.path().toFile());
    if (lease != null) {
      lease.close();
    }
  }

  private org.apache.hadoop.fs.Path remote(String name) {
    return new org.apache.hadoop.fs.Path(root, name);
  }
}
