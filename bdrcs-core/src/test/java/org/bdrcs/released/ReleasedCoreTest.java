package org.bdrcs.released;

import static java.util.stream.Collectors.partitioningBy;
import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.assertj.core.api.SoftAssertions;
import org.bdrcs.method.BlindMethod;
import org.bdrcs.method.Methods;
import org.bdrcs.method.Settings;
import org.junit.jupiter.api.Test;

/** Code and configs written for release 0.1.0 keep working. Never edit its lists to pass. */
class ReleasedCoreTest {
  private static final Set<String> CURRENT = CoreSurface.api();

  @Test
  void noStableSignatureIsGone() throws IOException {
    assertThat(releasedApi().get(false)).hasSizeGreaterThan(200).filteredOn(this::isGone).isEmpty();
  }

  @Test
  void usersImplementationsNeedNoNewMethod() throws IOException {
    Map<Boolean, List<String>> released = releasedApi();
    Set<String> types = released.get(false).stream().map(this::subject).collect(toSet());
    assertThat(CURRENT)
        .filteredOn(fact -> fact.contains(CoreSurface.REQUIRES) && types.contains(subject(fact)))
        .isNotEmpty()
        .isSubsetOf(released.get(true));
  }

  @Test
  void everyMethodStillTakesItsParametersAndTheirValues() throws IOException {
    Methods methods = Methods.load();
    SoftAssertions softly = new SoftAssertions();
    for (String line : released("methods.txt")) {
      String[] words = line.split(" ", -1);
      softly
          .assertThatCode(
              () -> {
                var method = methods.named(words[0]);
                if (words.length == 2) {
                  assertThat(method instanceof BlindMethod).isEqualTo(words[1].equals("blind"));
                } else {
                  Settings.of(method, Map.of(words[1], words[2]));
                }
              })
          .as(line)
          .doesNotThrowAnyException();
    }
    softly.assertAll();
  }

  private boolean isGone(String fact) {
    return !CURRENT.contains(fact);
  }

  private String subject(String fact) {
    return fact.substring(0, fact.indexOf(' '));
  }

  /** Split by whether a line demands something of the user. */
  private static Map<Boolean, List<String>> releasedApi() throws IOException {
    return released("api.txt").stream()
        .collect(partitioningBy(fact -> fact.contains(CoreSurface.REQUIRES)));
  }

  private static List<String> released(String name) throws IOException {
    return Files.readAllLines(Path.of("src/test/resources/released", name));
  }
}
