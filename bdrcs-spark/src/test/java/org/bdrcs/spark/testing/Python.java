package org.bdrcs.spark.testing;

import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;

/** The Python of the tests. */
public final class Python {
  private static final Map<String, Optional<String>> FOUND = new ConcurrentHashMap<>();

  private Python() {}

  /** One with these modules. Without any the test is skipped, except in CI, which installs them. */
  public static String with(String modules) {
    Optional<String> found =
        FOUND.computeIfAbsent(
            modules,
            absent ->
                Stream.of("python3", "/usr/bin/python3")
                    .filter(each -> imports(each, modules))
                    .findFirst());
    Assumptions.assumeTrue(
        found.isPresent() || System.getenv("CI") != null, "no Python has " + modules);
    return found.orElseThrow(() -> new AssertionError("no Python has " + modules));
  }

  private static boolean imports(String python, String modules) {
    try {
      return new ProcessBuilder(python, "-c", "import " + modules).start().waitFor() == 0;
    } catch (IOException absent) {
      return false;
    } catch (InterruptedException cancelled) {
      throw new IllegalStateException(cancelled);
    }
  }
}
