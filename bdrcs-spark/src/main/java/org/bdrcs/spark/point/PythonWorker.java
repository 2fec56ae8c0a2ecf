package org.bdrcs.spark.point;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.bdrcs.spark.config.Locations;
import org.bdrcs.spark.grid.PythonFunction;

/**
 * A Python process that imports a user's script once, and then calls its functions one at a time.
 */
final class PythonWorker implements AutoCloseable {
  private static final List<String> SOURCES = List.of("python/_wire.py", "python/_worker.py");
  private static final String START =
      "import sys; sys.path.append(sys.argv[1]); from bdrcs_worker._worker import main; main()";

  private final ChildProcess child;

  /** Whether it has been asked something and has not answered, as after a time limit. */
  private volatile boolean busy = true;

  /**
   * Starts Python in a folder that has the function's files.
   *
   * @param scratch where {@link #install} has written
   */
  PythonWorker(PythonFunction function, Path scratch, Path folder, List<String> gpus)
      throws IOException {
    String interpreter = interpreter(function);
    try {
      child =
          ChildProcess.start(
              new ProcessBuilder(interpreter, "-B", "-u", "-c", START, scratch.toString())
                  .directory(folder.toFile()),
              gpus);
    } catch (IOException notStarted) {
      throw new IOException(
          "%s cannot start %s; set 'interpreter' to a Python with NumPy that every executor has"
              .formatted(function.name(), interpreter),
          notStarted);
    }
  }

  /** Writes the worker's own code into a folder. */
  static void install(Path scratch) throws IOException {
    Path folder = Files.createDirectory(scratch.resolve("bdrcs_worker"));
    for (String source : SOURCES) {
      try (InputStream in =
          Objects.requireNonNull(PythonWorker.class.getResourceAsStream(source))) {
        Files.copy(in, folder.resolve(Locations.fileName(source)));
      }
    }
  }

  private static String interpreter(PythonFunction function) {
    String named = function.config().interpreter();
    if (named != null) {
      return named.contains("/") ? Locations.resolve(function.config().directory(), named) : named;
    }
    return Stream.of(System.getenv("BDRCS_PYTHON"), System.getenv("PYSPARK_PYTHON"))
        .filter(value -> value != null && !value.isBlank())
        .findFirst()
        .orElse(File.separatorChar == '/' ? "python3" : "python");
  }

  /** Waits for Python to start, and has it import the script. */
  void load(PythonFunction function) throws IOException, InterruptedException {
    InputStream in = child.process().getInputStream();
    for (String seen = ""; !seen.endsWith(Message.GREETING); ) {
      int next = in.read();
      if (next < 0) {
        throw ended(function);
      }
      seen = seen.substring(Math.max(0, seen.length() - Message.GREETING.length())) + (char) next;
    }
    Message request = Message.of(List.of());
    request.header().put("script", function.script());
    ask(function, request);
  }

  /** The answer to a request. An exception in Python becomes one here, and the worker lives on. */
  Message ask(PythonFunction function, Message request) throws IOException, InterruptedException {
    busy = true;
    Message answer;
    try {
      request.write(child.process().getOutputStream());
      answer = Message.read(child.process().getInputStream());
    } catch (IOException gone) {
      throw ended(function);
    }
    busy = false;
    if (answer.header().has("error")) {
      throw new IOException(function.name() + " " + answer.header().get("error").asText());
    }
    return answer;
  }

  boolean isReady() {
    return !busy && child.process().isAlive();
  }

  private IOException ended(PythonFunction function) throws InterruptedException {
    String code =
        child.process().waitFor(1, TimeUnit.SECONDS)
            ? " with code " + child.process().exitValue()
            : "";
    return new IOException(
        "the Python of " + function.name() + " ended" + code + child.closeAndQuoteOutput());
  }

  @Override
  public void close() {
    child.close();
  }
}
