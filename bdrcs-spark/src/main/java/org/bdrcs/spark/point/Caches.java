package org.bdrcs.spark.point;

import com.google.common.base.Throwables;
import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import com.google.common.primitives.Ints;
import com.google.common.util.concurrent.ExecutionError;
import com.google.common.util.concurrent.UncheckedExecutionException;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;

/** Keeps the images that were used last, for the next task on the same case or image. */
final class Caches {
  /** The heap that each of the two caches may take. */
  static final long BYTES = Math.min(512 << 20, Runtime.getRuntime().maxMemory() / 16);

  private Caches() {}

  static <K, V> Cache<K, V> weighing(ToLongFunction<V> bytes) {
    return CacheBuilder.newBuilder()
        .concurrencyLevel(1) // More segments would each get a share of the limit.
        .maximumWeight(BYTES)
        .<K, V>weigher((key, value) -> Ints.saturatedCast(bytes.applyAsLong(value)))
        .build();
  }

  /** The value, which one thread makes while the others wait for it. */
  static <K, V> V get(Cache<K, V> cache, K key, Supplier<V> maker) {
    try {
      return cache.get(key, maker::get);
    } catch (ExecutionException | UncheckedExecutionException | ExecutionError wrapper) {
      Throwables.throwIfUnchecked(Objects.requireNonNull(wrapper.getCause()));
      throw new IllegalStateException(wrapper);
    }
  }
}
