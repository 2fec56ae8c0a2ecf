package org.bdrcs.base;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.function.Function;
import java.util.function.Supplier;

/** Independent tasks on several threads, with results that do not depend on their number. */
@Internal
public final class Parallel {
  private Parallel() {}

  /** The function of each item, in order. One thread means the calling one. */
  public static <A, B> List<B> map(List<A> items, int threads, Function<A, B> function) {
    if (threads == 1 || items.size() <= 1) {
      return items.stream().map(function).toList();
    }
    ExecutorService pool = Executors.newFixedThreadPool(Math.min(threads, items.size()));
    try {
      List<Future<B>> results = new ArrayList<>();
      for (A item : items) {
        results.add(pool.submit(() -> function.apply(item)));
      }
      return results.stream().map(Parallel::result).toList();
    } finally {
      pool.shutdownNow();
    }
  }

  /** The task's result, with another task done beside it if there is a thread to spare. */
  public static <B> B beside(Runnable optional, int threads, Supplier<B> task) {
    if (threads == 1) {
      return task.get();
    }
    FutureTask<Boolean> other = new FutureTask<>(optional, true);
    new Thread(other).start();
    try {
      B value = task.get();
      result(other);
      return value;
    } finally {
      other.cancel(true);
    }
  }

  /** Waits for a task, and throws what it threw. An interrupt cancels the wait. */
  public static <B> B result(Future<B> task) {
    try {
      return task.get();
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      throw new CancellationException("cancelled");
    } catch (ExecutionException failed) {
      if (failed.getCause() instanceof Error error) {
        throw error;
      }
      throw failed.getCause() instanceof RuntimeException cause
          ? cause
          : new IllegalStateException(failed);
    }
  }
}
