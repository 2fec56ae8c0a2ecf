package org.bdrcs.spark.report.page;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bdrcs.spark.config.Yaml;
import org.bdrcs.spark.report.text.Words;
import org.bdrcs.spark.store.RunInfo;

/** What is needed to reproduce a run. What is too long for the page is left to run.json. */
public record Reproduction(
    String name, String command, Map<String, String> facts, String config, String inputs) {
  private static final int MOST_INPUTS = 50;
  private static final int LONGEST_CONFIG = 20_000;

  public static Reproduction of(RunInfo info) {
    Map<String, String> facts = new LinkedHashMap<>(info.versions());
    facts.put("FFT", String.join(", ", info.fft()));
    facts.putAll(info.hardware());
    facts.put("started", info.started());
    facts.put("finished", Objects.requireNonNullElse(info.finished(), "not yet"));
    String inputs =
        info.inputs().entrySet().stream()
            .limit(MOST_INPUTS)
            .map(input -> input.getValue() + "  " + input.getKey() + "\n")
            .collect(Collectors.joining());
    String config = Yaml.text(info.config());
    return new Reproduction(
        info.name(),
        commandLine(info.command()),
        facts,
        config.length() > LONGEST_CONFIG ? "# Too long for this page: see run.json.\n" : config,
        inputs + (info.inputs().size() > MOST_INPUTS ? "The rest are in run.json.\n" : ""));
  }

  private static String commandLine(List<String> arguments) {
    return Stream.concat(Stream.of("bdrcs"), arguments.stream())
        .map(Words::shellWord)
        .collect(Collectors.joining(" "));
  }
}
