package org.bdrcs.spark.point;

import com.google.common.util.concurrent.ThreadFactoryBuilder;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/**
 * Runs a method on a thread of its own, so that even one that ignores interrupts cannot hold up a
 * task. Java cannot end such a thread; it is left behind, and dies with its JVM.
 */
final class TimeLimit {
  /** Long enough for a method to notice, and for an external program to be killed. */
  private static final long GRACE_MILLIS = 1000;

  private static final ExecutorService THREADS =
      Executors.newCachedThreadPool(
          new ThreadFactoryBuilder().setNameFormat("bdrcs-point").setDaemon(true).build());

  private TimeLimit() {}

  /**
   * The result of {@code work}.
   *
   * @throws ExecutionException with whatever it threw
   * @throws CancellationException if the calling thread is interrupted
   */
  static <T> T call(double seconds, Callable<T> work) throws ExecutionException, TimeoutException {
    ClassLoader loader = Thread.currentThread().getContextClassLoader();
    CountDownLatch ended = new CountDownLatch(1);
    Future<T> future =
        THREADS.submit(
            () -> {
              try {
                Thread.currentThread().setContextClassLoader(loader);
                return work.call();
              } finally {
                ended.countDown();
              }
            });
    try {
      return future.get((long) (seconds * 1e9), TimeUnit.NANOSECONDS);
    } catch (TimeoutException late) {
      stop(future, ended);
      throw late;
    } catch (InterruptedException cancelled) {
      stop(future, ended);
      Thread.currentThread().interrupt();
      throw new CancellationException("cancelled");
    }
  }

  private static void stop(Future<?> future, CountDownLatch ended) {
    future.cancel(true);
    try {
      if (!ended.await(GRACE_MILLIS, TimeUnit.MILLISECONDS)) {
        System.getLogger(TimeLimit.class.getName())
            .log(System.Logger.Level.DEBUG, "a method ignored its interrupt, and runs on");
      }
    } catch (InterruptedException cancelled) {
      Thread.currentThread().interrupt();
    }
  }
}
