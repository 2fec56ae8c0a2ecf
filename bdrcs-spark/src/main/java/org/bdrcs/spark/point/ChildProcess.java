package org.bdrcs.spark.point;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.primitives.Bytes;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;

/**
 * A user's program, which leaves nothing running and whose output takes no room but for its end.
 */
final class ChildProcess implements AutoCloseable {
  private static final int TAIL_BYTES = 400;
  private static final long DRAIN_MILLIS = 1000;

  /** A program may start others faster than they are found. */
  private static final int MOST_SEARCHES = 20;

  /** A point has one core, and numerical libraries would each take all. */
  private static final List<String> THREAD_VARIABLES =
      List.of("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS");

  private static final Set<ChildProcess> RUNNING = ConcurrentHashMap.newKeySet();

  static {
    Runtime.getRuntime().addShutdownHook(new Thread(() -> RUNNING.forEach(ChildProcess::close)));
  }

  /**
   * A variable that its descendants inherit, by which they are found once their parents are gone.
   */
  private final String mark = "BDRCS_CHILD_" + UUID.randomUUID().toString().replace("-", "");

  private final Process process;
  private final Thread drain;
  private byte[] tail = new byte[0];

  /**
   * Starts a program.
   *
   * @param gpus the addresses of those that it may use; none to leave that as it is
   */
  @SuppressWarnings("FutureReturnValueIgnored") // Closing gives nothing and throws nothing.
  static ChildProcess start(ProcessBuilder builder, List<String> gpus) throws IOException {
    THREAD_VARIABLES.forEach(name -> builder.environment().putIfAbsent(name, "1"));
    if (!gpus.isEmpty()) {
      builder.environment().put("CUDA_VISIBLE_DEVICES", String.join(",", gpus));
    }
    ChildProcess child = new ChildProcess(builder);
    RUNNING.add(child);
    child.drain.start();
    // What it leaves behind would hold its pipes open.
    child.process.toHandle().onExit().thenRun(child::close);
    return child;
  }

  private ChildProcess(ProcessBuilder builder) throws IOException {
    builder.environment().put(mark, "1");
    process = builder.start();
    InputStream log =
        builder.redirectErrorStream() ? process.getInputStream() : process.getErrorStream();
    drain = new Thread(() -> keepTail(log), "bdrcs-output");
    drain.setDaemon(true);
  }

  Process process() {
    return process;
  }

  /** Ends the program. Returns a colon and its last output, or nothing if it printed nothing. */
  String closeAndQuoteOutput() throws InterruptedException {
    close();
    drain.join(DRAIN_MILLIS);
    synchronized (this) {
      String text = new String(tail, UTF_8).strip();
      return text.isEmpty() ? "" : ": " + text;
    }
  }

  private void keepTail(InputStream log) {
    byte[] buffer = new byte[1 << 16];
    try (log) {
      for (int count = log.read(buffer); count >= 0; count = log.read(buffer)) {
        byte[] latest = Arrays.copyOfRange(buffer, Math.max(0, count - TAIL_BYTES), count);
        synchronized (this) {
          byte[] both = Bytes.concat(tail, latest);
          tail = Arrays.copyOfRange(both, Math.max(0, both.length - TAIL_BYTES), both.length);
        }
      }
    } catch (IOException closedWithItsProcess) {
      // The tail so far is all there is.
    }
  }

  @Override
  public void close() {
    synchronized (process) {
      if (!RUNNING.remove(this)) {
        return;
      }
      List<ProcessHandle> family = process.isAlive() ? process.descendants().toList() : List.of();
      process.toHandle().destroyForcibly();
      family.forEach(ProcessHandle::destroyForcibly);
      Set<ProcessHandle> killed = new HashSet<>();
      for (int search = 0; search < MOST_SEARCHES; search++) {
        List<ProcessHandle> marked = ProcessHandle.allProcesses().filter(this::hasMark).toList();
        marked.forEach(ProcessHandle::destroyForcibly);
        if (!killed.addAll(marked)) {
          break;
        }
      }
    }
  }

  private boolean hasMark(ProcessHandle other) {
    try {
      return Files.readString(
              Path.of("/proc/" + other.pid() + "/environ"), StandardCharsets.ISO_8859_1)
          .contains(mark);
    } catch (IOException notOursOrNotLinux) {
      return false;
    }
  }
}
