package org.bdrcs.spark.point;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeoutException;
import org.apache.commons.io.FileUtils;
import org.bdrcs.spark.config.Locations;
import org.bdrcs.spark.config.MethodConfig;
import org.bdrcs.spark.config.Numbers;
import org.bdrcs.spark.dataset.Storage;
import org.bdrcs.spark.grid.PythonFunction;
import org.bdrcs.spark.grid.UserFiles;
import org.jspecify.annotations.Nullable;

/**
 * An executor's Python workers. Functions of one script share them, and each lives until this is
 * closed, unless it hangs or crashes. Thread-safe.
 */
final class PythonWorkers implements AutoCloseable {
  /** Importing a framework and a checkpoint may take this long, however short a point's limit. */
  private static final double LEAST_IMPORT_SECONDS = 120;

  /** The workers of one script on one set of GPUs. */
  private static final class Pool {
    final Semaphore places;
    final Deque<PythonWorker> idle = new ConcurrentLinkedDeque<>();
    @Nullable Path scratch;
    @Nullable Path folder;

    /** Each point would wait as long for an import that hangs. */
    volatile @Nullable IOException hang;

    Pool(int workers) {
      places = new Semaphore(workers, true);
    }
  }

  /** The use of one worker. */
  static final class Lease implements AutoCloseable {
    private final Pool pool;
    private final PythonWorker worker;

    private Lease(Pool pool, PythonWorker worker) {
      this.pool = pool;
      this.worker = worker;
    }

    PythonWorker worker() {
      return worker;
    }

    @Override
    public void close() {
      if (worker.isReady()) {
        pool.idle.push(worker);
      } else {
        worker.close();
      }
      pool.places.release();
    }
  }

  private final Map<List<Object>, Pool> pools = new ConcurrentHashMap<>();
  private final Thread atExit = new Thread(this::endAll);

  /**
   * A worker that has imported the function's script. It waits for one if their number is capped.
   */
  Lease lease(PythonFunction function, List<String> gpus, double timeLimit)
      throws IOException, ExecutionException {
    Pool pool = pool(function, gpus);
    try {
      pool.places.acquire();
    } catch (InterruptedException cancelled) {
      Thread.currentThread().interrupt();
      throw new CancellationException("cancelled");
    }
    Lease lease = null;
    try {
      PythonWorker idle = pool.idle.poll();
      while (idle != null && !idle.isReady()) {
        idle = pool.idle.poll();
      }
      lease =
          new Lease(
              pool,
              idle != null
                  ? idle
                  : start(pool, function, gpus, Math.max(LEAST_IMPORT_SECONDS, timeLimit)));
      return lease;
    } finally {
      if (lease == null) {
        pool.places.release();
      }
    }
  }

  private synchronized Pool pool(PythonFunction function, List<String> gpus) {
    if (pools.isEmpty()) {
      Runtime.getRuntime().addShutdownHook(atExit);
    }
    MethodConfig.Python config = function.config();
    return pools.computeIfAbsent(
        List.of(
            function.files().directory(),
            function.files().hashes(),
            function.script(),
            String.valueOf(config.interpreter()),
            config.workers(),
            gpus),
        absent -> new Pool(config.workers()));
  }

  private static PythonWorker start(
      Pool pool, PythonFunction function, List<String> gpus, double seconds)
      throws IOException, ExecutionException {
    IOException hang = pool.hang;
    if (hang != null) {
      throw hang;
    }
    PythonWorker worker = spawn(pool, function, gpus);
    boolean loaded = false;
    try {
      loaded =
          TimeLimit.call(
              seconds,
              () -> {
                worker.load(function);
                return true;
              });
      return worker;
    } catch (TimeoutException late) {
      hang =
          new IOException(
              "importing " + function.script() + " took over " + Numbers.plain(seconds) + " s",
              late);
      pool.hang = hang;
      throw hang;
    } finally {
      if (!loaded) {
        worker.close();
      }
    }
  }

  /** In its own directory a script also finds what it was not seen to use. */
  private static PythonWorker spawn(Pool pool, PythonFunction function, List<String> gpus)
      throws IOException {
    synchronized (pool) {
      if (pool.scratch == null || pool.folder == null) {
        pool.scratch = Files.createTempDirectory("bdrcs-python-").toAbsolutePath();
        PythonWorker.install(pool.scratch);
        UserFiles files = function.files();
        pool.folder =
            files.areInPlace(Storage.ofThisProcess())
                ? Locations.path(files.directory())
                : files.copyTo(pool.scratch.resolve("work"));
      }
      return new PythonWorker(function, pool.scratch, pool.folder, gpus);
    }
  }

  private void endAll() {
    for (Pool pool : pools.values()) {
      pool.idle.forEach(PythonWorker::close);
      synchronized (pool) {
        if (pool.scratch != null) {
          FileUtils.deleteQuietly(pool.scratch.toFile());
        }
      }
    }
  }

  @Override
  public synchronized void close() {
    endAll();
    pools.clear();
    try {
      Runtime.getRuntime().removeShutdownHook(atExit);
    } catch (IllegalStateException shuttingDown) {
      // The JVM is exiting, and the hook ends the workers.
    }
  }
}
