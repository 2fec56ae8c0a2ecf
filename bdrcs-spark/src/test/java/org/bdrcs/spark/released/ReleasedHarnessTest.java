package org.bdrcs.spark.released;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.bdrcs.spark.cli.Cli;
import org.bdrcs.spark.testing.Plans;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Scripts and configs written for release 0.1.0 keep working. Never edit its lists to pass. */
class ReleasedHarnessTest {
  private static final String MINIMAL =
      "{images: [a.png, b.png], blurs: {type: disk, radius: 1},"
          + " methods: {name: bdrcs, lambda: [0.01, 0.1]}}";

  @TempDir Path folder;

  @Test
  void noCommandOrFlagIsGone() throws IOException {
    assertNoneIsGone("commands.txt", HarnessSurface.commands());
  }

  @Test
  void scorePrintsWhatItDid() throws IOException {
    assertNoneIsGone("score.txt", HarnessSurface.score());
  }

  @Test
  void aSweepKeepsItsColumnsAndItsProtocolWithPrograms() throws IOException {
    assertNoneIsGone("outputs.txt", HarnessSurface.outputs(folder));
  }

  @ParameterizedTest
  @MethodSource("configs")
  void everyConfigKeyIsStillUnderstood(String keys) throws IOException {
    Cli plan = dryRun(keys).assertSucceeded();
    // An unknown column of a pair list is only warned of.
    assertThat(plan.err()).doesNotContain("did you mean");
  }

  @Test
  void aKeyThatIsGoneWouldBeRefused() throws IOException {
    dryRun("prepare: {side: 24}").assertRefused("side");
  }

  static List<String> configs() throws IOException {
    return released("configs.txt").stream().filter(line -> !line.startsWith("#")).toList();
  }

  private Cli dryRun(String keys) throws IOException {
    Plans.image(folder.resolve("a.png"), 1);
    Plans.image(folder.resolve("b.png"), 2);
    Files.writeString(folder.resolve("k.csv"), "1,2,1");
    Files.writeString(
        folder.resolve("pairs.csv"), "sharp,blurred,kernel,name,scene\na.png,b.png,k.csv,n,s");
    YAMLMapper yaml = new YAMLMapper();
    ObjectNode config = (ObjectNode) yaml.readTree(MINIMAL);
    config.setAll((ObjectNode) yaml.readTree("{" + keys + "}"));
    Path file = Files.writeString(folder.resolve("c.yaml"), yaml.writeValueAsString(config));
    return Cli.run("sweep", file, "--dry-run", "--allow-external", "--out", folder.resolve("out"));
  }

  private static void assertNoneIsGone(String list, Set<String> current) throws IOException {
    assertThat(released(list)).isNotEmpty().filteredOn(fact -> !current.contains(fact)).isEmpty();
  }

  private static List<String> released(String list) throws IOException {
    return Files.readAllLines(HarnessSurface.RELEASED.resolve(list));
  }
}
