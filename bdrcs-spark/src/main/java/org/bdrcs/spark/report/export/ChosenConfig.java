package org.bdrcs.spark.report.export;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.bdrcs.spark.config.MethodConfig;
import org.bdrcs.spark.config.Yaml;
import org.bdrcs.spark.grid.Setting;
import org.bdrcs.spark.ranking.Findings;
import org.bdrcs.spark.store.Run;
import org.bdrcs.spark.store.RunFolder;
import org.bdrcs.spark.store.RunInfo;
import org.bdrcs.spark.tuning.Hyperparameters;
import org.bdrcs.spark.tuning.Tuning;

/** The run's own config with each tuned method at its chosen setting, ready to be swept. */
public final class ChosenConfig {
  /** The keys of a method that are copied from the config, since a stored setting lacks them. */
  private static final List<String> CARRIED_OVER =
      List.of("timeLimit", "command", "directory", "files", "format", "blind", "revision");

  private static final String FIRST_LINE =
      "# Chosen on these very images. Score it on others, or quote the held-out score.\n";

  private ChosenConfig() {}

  /** Writes {@code NAME.yaml}, or removes the one of an earlier report if nothing was chosen. */
  public static void write(
      RunFolder folder,
      String name,
      Run run,
      Findings findings,
      Function<Tuning, Tuning.Candidate> choice) {
    String file = name + ".yaml";
    List<Tuning> scored =
        findings.tunings().stream().filter(t -> t.best().score().cases() > 0).toList();
    if (scored.isEmpty()) {
      removeIfOurs(folder, file);
      return;
    }
    RunInfo info = run.leadingInfo();
    List<JsonNode> items = new ArrayList<>();
    for (RunInfo each : run.infos()) {
      for (JsonNode methods : Yaml.tree(each.config()).findValues("methods")) {
        (methods.isArray() ? methods : List.of(methods)).forEach(items::add);
      }
    }
    ObjectNode config = Yaml.tree(info.config());
    config.put("name", info.name() + "-" + name).remove(List.of("title", "note", "crossValidate"));
    boolean union = config.has("grids");
    List<JsonNode> originals = new ArrayList<>();
    (union ? config.get("grids") : List.<JsonNode>of(config.objectNode())).forEach(originals::add);
    ArrayNode grids = config.arrayNode();
    for (JsonNode original : originals) {
      Narrowing narrowing = new Narrowing(run, original, originals);
      Map<Map<String, Object>, ArrayNode> methods = new LinkedHashMap<>();
      for (Tuning tuning : scored.stream().filter(narrowing::concerns).toList()) {
        // If a config cannot select just this group's cases, the setting that was chosen for the
        // group runs on all cases, under its own label.
        Optional<Map<String, Object>> keys = narrowing.keys(tuning);
        String label = keys.isPresent() ? tuning.name() : tuning.title();
        methods
            .computeIfAbsent(keys.orElse(Map.of()), absent -> config.arrayNode())
            .add(item(label, choice.apply(tuning).setting(), items));
      }
      methods.forEach(
          (keys, chosen) -> {
            ObjectNode grid = grids.addObject().setAll((ObjectNode) original);
            grid.setAll(Yaml.tree(keys));
            grid.set("methods", chosen);
          });
    }
    if (!union && grids.size() == 1) {
      config.setAll((ObjectNode) grids.get(0));
    } else {
      config.remove("methods");
      config.set("grids", grids);
    }
    String warning =
        scored.stream().anyMatch(Tuning::provisional)
            ? "# PARTIAL: points were missing, so the choice may change.\n"
            : "";
    folder.write(file, FIRST_LINE + warning + Yaml.text(config));
  }

  private static void removeIfOurs(RunFolder folder, String file) {
    try {
      if (folder
          .read(file)
          .filter(text -> new String(text, StandardCharsets.ISO_8859_1).startsWith(FIRST_LINE))
          .isPresent()) {
        folder.delete(file);
      }
    } catch (IOException failure) {
      throw new UncheckedIOException(file + ": is out of date, and could not be removed", failure);
    }
  }

  private static JsonNode item(String label, Setting setting, List<JsonNode> originals) {
    Map<String, Object> item = method(setting);
    if (!label.equals(setting.method())) {
      item.put("label", label);
    }
    if (setting.kernelSize() != null) {
      item.put(Hyperparameters.KERNEL_SIZE, setting.kernelSize());
      item.put(Hyperparameters.FINISH, setting.finish() == null ? "own" : method(setting.finish()));
    }
    originals.stream()
        .filter(original -> original.path("name").asText().equalsIgnoreCase(setting.method()))
        .filter(original -> setting.label().startsWith(original.path("label").asText()))
        .findFirst()
        .ifPresent(
            original ->
                (original.has("python") && !original.has("command")
                        ? Stream.concat(Stream.of("timeLimit"), MethodConfig.PYTHON_KEYS.stream())
                        : CARRIED_OVER.stream())
                    .filter(original::has)
                    .forEach(key -> item.put(key, original.get(key))));
    return Yaml.tree(item);
  }

  /** Every parameter is spelt out, so that later defaults do not change the choice. */
  private static Map<String, Object> method(Setting setting) {
    Map<String, Object> method = new LinkedHashMap<>(Map.of("name", setting.method()));
    boolean clash =
        setting.parameters().keySet().stream()
            .anyMatch(name -> MethodConfig.KEYS.contains(name) || CARRIED_OVER.contains(name));
    method.putAll(clash ? Map.of("parameters", setting.parameters()) : setting.parameters());
    return method;
  }
}
