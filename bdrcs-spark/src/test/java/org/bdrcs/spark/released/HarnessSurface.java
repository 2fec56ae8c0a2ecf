package org.bdrcs.spark.released;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.bdrcs.io.PictureFiles;
import org.bdrcs.spark.cli.Cli;
import org.bdrcs.spark.cli.Main;
import picocli.CommandLine.Model.CommandSpec;

/**
 * What the command line on the class path takes and writes, one fact a line. At a release, run this
 * with that build, in the module's folder and with an empty scratch folder, to write the lists.
 */
final class HarnessSurface {
  static final Path RELEASED = Path.of("src/test/resources/released");

  private static final ObjectMapper JSON = new ObjectMapper();

  private HarnessSurface() {}

  public static void main(String[] args) throws IOException {
    Files.write(RELEASED.resolve("commands.txt"), commands());
    Files.write(RELEASED.resolve("score.txt"), score());
    Files.write(RELEASED.resolve("outputs.txt"), outputs(Path.of(args[0])));
  }

  /** Commands, and their options with the least number of values that each takes. */
  static SortedSet<String> commands() {
    SortedSet<String> facts = new TreeSet<>();
    addCommand(Main.commandLine().getCommandSpec(), facts);
    return facts;
  }

  /** The lines of {@code score} with each digit as 0, and the keys of its JSON. */
  static SortedSet<String> score() throws IOException {
    String images = "../datasets/bundled/";
    String command =
        "score %1$scamera.png %1$sbrick.png --blurred %1$sbrick.png --kernels disk:1 disk:1"
            .formatted(images);
    SortedSet<String> facts = new TreeSet<>();
    run(command).lines().forEach(line -> facts.add("text " + line.replaceAll("\\d", "0")));
    addFields("json ", JSON.readTree(run(command + " --json")), facts);
    return facts;
  }

  /** A sweep's files, their columns and fields, and what its external programs were given. */
  static SortedSet<String> outputs(Path scratch) throws IOException {
    for (String name : List.of("sweep.yaml", "probe.sh")) {
      Files.copy(RELEASED.resolve(name), scratch.resolve(name));
    }
    Path out = scratch.resolve("out");
    Path config = scratch.resolve("sweep.yaml");
    Cli sweep = Cli.run("sweep", config, "--out", out, "--allow-external", "--master=local[1]");
    assertThat(sweep.exit()).as("some points are meant to fail; " + sweep.err()).isEqualTo(1);

    SortedSet<String> facts = new TreeSet<>();
    try (Stream<Path> files = Files.list(out)) {
      for (Path file : files.toList()) {
        addFile(file, facts);
      }
    }
    // Charts need a font, and Spark's log is set up once in a JVM.
    facts.removeAll(List.of("charts", "spark.log", ".lock"));
    for (String program : List.of("blind", "told", "png")) {
      var input = PictureFiles.header(scratch.resolve(program + ".input"));
      String log = Files.readString(scratch.resolve(program + ".log")).strip();
      facts.add("program " + program + " " + log);
      facts.add(
          "program %s gets %s, %s channel, %s"
              .formatted(program, input.size(), input.channels(), input.depth()));
    }
    return facts;
  }

  private static void addCommand(CommandSpec command, SortedSet<String> facts) {
    String name = command.qualifiedName();
    facts.add(name);
    command
        .optionsMap()
        .forEach((flag, option) -> facts.add(name + " " + flag + " takes " + option.arity().min()));
    command
        .positionalParameters()
        .forEach(argument -> facts.add(name + " argument " + (argument.index().min() + 1)));
    command.subcommands().values().forEach(sub -> addCommand(sub.getCommandSpec(), facts));
  }

  private static void addFile(Path file, SortedSet<String> facts) throws IOException {
    String name = file.getFileName().toString();
    facts.add(name);
    if (name.endsWith(".csv")) {
      String[] columns = Files.readAllLines(file).get(0).split(",", -1);
      for (int i = 0; i < columns.length; i++) {
        // The manual tells users to find only the parameters' columns by name.
        String place = columns[i].startsWith("param_") ? " " : " %02d ".formatted(i + 1);
        facts.add(name + place + columns[i]);
      }
    } else if (name.equals("results.jsonl")) {
      for (String line : Files.readAllLines(file)) {
        addFields(name + " ", JSON.readTree(line), facts);
      }
    } else if (name.endsWith(".json")) {
      JSON.readTree(file.toFile())
          .fieldNames()
          .forEachRemaining(key -> facts.add(name + " " + key));
    }
  }

  private static void addFields(String prefix, JsonNode object, SortedSet<String> facts) {
    for (var field : object.properties()) {
      facts.add(prefix + field.getKey() + " " + field.getValue().getNodeType());
      addFields(prefix + field.getKey() + ".", field.getValue(), facts);
    }
  }

  private static String run(String command) {
    return Cli.run((Object[]) command.split(" ", -1)).assertSucceeded().out();
  }
}
