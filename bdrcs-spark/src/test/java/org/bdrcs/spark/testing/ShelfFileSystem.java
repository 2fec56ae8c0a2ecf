package org.bdrcs.spark.testing;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.net.URI;
import java.nio.file.AccessDeniedException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.permission.FsPermission;
import org.apache.hadoop.util.Progressable;
import org.apache.spark.TaskContext;

/**
 * Local files under the scheme {@code shelf}. Like an object store, it cannot append. It refuses to
 * write a file named {@code forbidden}.
 */
public final class ShelfFileSystem extends RawLocalFileSystem {
  /** How many more times the opening of a file by a task fails. */
  public static final AtomicInteger FAILING_READS = new AtomicInteger();

  /** While this is set, tasks find no file, as on a cluster without a shared disk. */
  public static final AtomicBoolean HIDDEN_FROM_TASKS = new AtomicBoolean();

  /** Each file that was opened or made, as in "task reads a.png" or "driver writes b.png". */
  public static final List<String> ACCESSES = new CopyOnWriteArrayList<>();

  /** While this is held, no result can be written. */
  public static final Semaphore UPLOADS = new Semaphore(1);

  /** Registers the scheme as spark-submit would, and gives the URI of a local path. */
  public static String uri(Path path) {
    System.setProperty("spark.hadoop.fs.shelf.impl", ShelfFileSystem.class.getName());
    return "shelf://" + path.toAbsolutePath();
  }

  @Override
  public URI getUri() {
    return URI.create("shelf:///");
  }

  @Override
  public FSDataOutputStream append(
      org.apache.hadoop.fs.Path file, int buffer, Progressable progress) throws IOException {
    throw new IOException("append is not supported");
  }

  @Override
  public FileStatus getFileStatus(org.apache.hadoop.fs.Path file) throws IOException {
    requireVisible(file);
    return super.getFileStatus(file);
  }

  private static void requireVisible(org.apache.hadoop.fs.Path file) throws IOException {
    if (TaskContext.get() != null && HIDDEN_FROM_TASKS.get()) {
      // Long enough for another task to want the same file.
      LockSupport.parkNanos(20_000_000);
      throw new FileNotFoundException(file.toString());
    }
  }

  private static void note(String verb, org.apache.hadoop.fs.Path file) throws IOException {
    requireVisible(file);
    ACCESSES.add((TaskContext.get() == null ? "driver " : "task ") + verb + " " + file.getName());
  }

  @Override
  public void setPermission(org.apache.hadoop.fs.Path file, FsPermission permission) {
    // It would start a chmod process for every file.
  }

  @Override
  public FSDataInputStream open(org.apache.hadoop.fs.Path file, int buffer) throws IOException {
    note("reads", file);
    if (TaskContext.get() != null
        && FAILING_READS.getAndUpdate(left -> Math.max(0, left - 1)) > 0) {
      throw new IOException("connection reset");
    }
    return super.open(file, buffer);
  }

  @Override
  public FSDataOutputStream create(org.apache.hadoop.fs.Path file, boolean overwrite)
      throws IOException {
    note("writes", file);
    if (file.getName().startsWith("forbidden")) {
      throw new AccessDeniedException(file.toString());
    }
    if (file.getName().startsWith("results")) {
      UPLOADS.acquireUninterruptibly();
      UPLOADS.release();
    }
    return super.create(file, overwrite);
  }
}
