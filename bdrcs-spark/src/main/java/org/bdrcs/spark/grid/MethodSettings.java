package org.bdrcs.spark.grid;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.bdrcs.image.Plane;
import org.bdrcs.io.KernelFiles;
import org.bdrcs.method.BlindMethod;
import org.bdrcs.method.Method;
import org.bdrcs.method.Parameter;
import org.bdrcs.method.Settings;
import org.bdrcs.pipeline.PipelineMethod;
import org.bdrcs.spark.config.LazyLists;
import org.bdrcs.spark.config.Located;
import org.bdrcs.spark.config.Locations;
import org.bdrcs.spark.config.MethodConfig;
import org.bdrcs.spark.config.Node;
import org.bdrcs.spark.config.ScoreColumn;
import org.bdrcs.spark.config.ScoreConfig;
import org.bdrcs.spark.config.Search;
import org.bdrcs.spark.dataset.Hashes;
import org.bdrcs.spark.dataset.Storage;
import org.jspecify.annotations.Nullable;

/** Expands an item under {@code methods} into its settings, and gathers the users' programs. */
final class MethodSettings {
  private final Plugins plugins;
  private final Storage storage;
  private final Consumer<String> warnings;
  private final Map<String, Program> programs = new HashMap<>();
  private final Map<String, String> matricesByName = new HashMap<>();
  private final Map<String, Map<String, Object>> defaults = new TreeMap<>();

  MethodSettings(Plugins plugins, Storage storage, Consumer<String> warnings) {
    this.warnings = warnings;
    this.plugins = plugins;
    this.storage = storage;
  }

  Map<String, Program> programs() {
    return programs;
  }

  /** The default parameters of each Java method so far, by its name. */
  Map<String, Map<String, Object>> defaults() {
    return defaults;
  }

  /** Made on demand, so that they can be counted first. */
  List<Setting> of(MethodConfig config) {
    List<Setting> settings = settings(config);
    if (!isBlind(config)) {
      return LazyLists.map(settings, setting -> labelled(setting, config, null, null));
    }
    List<List<Setting>> parts = new ArrayList<>();
    for (Optional<MethodConfig> step : config.finishes()) {
      if (step.isPresent() && isBlind(step.get())) {
        throw step.get()
            .at()
            .error(step.get().name() + " is blind; finish with a non-blind method, such as tv");
      }
      List<Setting> finishes = step.map(this::settings).orElse(List.of());
      int sizes = config.kernelSizes().size();
      int ends = Math.max(1, finishes.size());
      parts.add(
          LazyLists.generate(
              (double) settings.size() * sizes * ends,
              config.at(),
              i ->
                  labelled(
                      settings.get(i / ends / sizes),
                      config,
                      config.kernelSizes().get(i / ends % sizes),
                      finishes.isEmpty() ? null : finishes.get(i % ends))));
    }
    return LazyLists.concat(parts, config.at());
  }

  private static Setting labelled(
      Setting setting, MethodConfig config, @Nullable String kernelSize, @Nullable Setting finish) {
    String label = config.label() == null ? setting.method() : config.label();
    if (finish != null && (config.label() == null || config.finishes().size() > 1)) {
      label += "+" + finish.method();
    }
    return new Setting(
        label, setting.method(), setting.revision(), setting.parameters(), kernelSize, finish);
  }

  private boolean isBlind(MethodConfig config) {
    if (config.results() != null) {
      return config.results().blind();
    }
    if (config.python() != null) {
      return config.python().blind();
    }
    return config.program() == null
        ? method(config) instanceof BlindMethod
        : config.program().blind();
  }

  private Method method(MethodConfig config) {
    return config.at().locating(() -> plugins.methods().named(config.name()));
  }

  private List<Setting> settings(MethodConfig config) {
    if (config.results() != null) {
      String revision = "results-" + Hashes.of(List.of(config.results().folder())).substring(0, 16);
      return combine(config, config.name(), revision, MethodSettings::freeValues, field -> false);
    }
    Program program = config.at().locating(() -> program(config)).orElse(null);
    if (program != null) {
      Program twin = programs.put(program.revision(), program);
      // A function's revision leaves its directory out, so that a project can be moved.
      if (twin instanceof PythonFunction
          && !twin.files().directory().equals(program.files().directory())) {
        throw config
            .at()
            .error(
                "another directory has "
                    + config.name()
                    + " with equal files; give one of them another name or 'revision'");
      }
      return combine(
          config, config.name(), program.revision(), MethodSettings::freeValues, field -> false);
    }
    Method method = method(config);
    Map<Node, String> matrices = new HashMap<>();
    config.files().forEach((node, file) -> matrices.put(node, matrix(method, node, file)));
    Set<String> seen = new HashSet<>();
    for (Located<List<Node>> axis : config.parameters()) {
      if (!seen.add(parameter(method, axis.at()).name())) {
        throw axis.at().error("duplicate key '" + axis.at().key() + "'; remove one");
      }
      if (axis.value().size() > 1
          && method instanceof PipelineMethod staged
          && staged.retiredParameters().contains(parameter(method, axis.at()))) {
        warnings.accept(
            axis.at()
                .at(
                    axis.at().key()
                        + " has no effect on "
                        + method.name()
                        + ", so all its values score alike"));
      }
      if (config.search() != null) {
        // A value that the method refuses must not wait until a larger budget comes near it.
        checkedValues(method, axis.value(), matrices);
      }
    }
    defaults.put(method.name(), Settings.defaults(method).asMap());
    return combine(
        config,
        method.name(),
        plugins.revision(method),
        values -> checkedValues(method, values, matrices),
        field -> parameter(method, field).type() == Integer.class);
  }

  private Optional<Program> program(MethodConfig config) {
    if (config.python() != null) {
      List<Node> values =
          config.parameters().stream().flatMap(axis -> axis.value().stream()).toList();
      return Optional.of(
          PythonFunction.of(config.name(), config.python(), values, Map.of(), storage));
    }
    List<String> names = config.parameters().stream().map(axis -> axis.at().key()).toList();
    return Optional.ofNullable(config.program())
        .map(command -> ExternalProgram.of(config.name(), command, names, storage));
  }

  /** The column of a plug-in score. A Python function joins the programs. */
  ScoreColumn of(ScoreConfig config) {
    MethodConfig.Python python = config.python();
    if (python == null) {
      return config.at().locating(() -> plugins.score(config.name()));
    }
    PythonFunction function =
        config
            .at()
            .locating(
                () ->
                    PythonFunction.of(
                        config.name(),
                        python,
                        config.parameters(),
                        freeValues(config.parameters()),
                        storage));
    programs.put(function.revision(), function);
    return new ScoreColumn(
        config.name(), function.revision(), config.higherIsBetter(), config.reference());
  }

  private static List<Setting> combine(
      MethodConfig config,
      String name,
      String revision,
      Function<List<Node>, Map<String, Object>> reader,
      Predicate<Node> whole) {
    List<List<Node>> axes = config.parameters().stream().map(Located::value).toList();
    Search search = config.search();
    return LazyLists.map(
        search == null
            ? LazyLists.product(axes, config.at())
            : Sampling.draw(search, config.parameters(), whole),
        values -> new Setting(name, name, revision, reader.apply(values), null, null));
  }

  private static Parameter<?> parameter(Method method, Node field) {
    List<String> keys = new ArrayList<>(method.parameters().stream().map(Parameter::name).toList());
    if (keys.stream().noneMatch(field.key()::equalsIgnoreCase)) {
      if (field.key().equals(Search.KEY)) {
        throw field.error("search must be a mapping, such as {sampler: sobol, budget: 32}");
      }
      keys.addAll(MethodConfig.KEYS);
      keys.add(Search.KEY);
      throw field.unknownKey(keys);
    }
    return Settings.parameterOf(method, field.key());
  }

  /** Tables know a matrix by its file's name, so two different ones may not share it. */
  private String matrix(Method method, Node node, String location) {
    String name = Locations.fileName(location);
    Supplier<Plane> reader = () -> KernelFiles.readMatrix(storage.read(location), location);
    String text = node.locating(() -> parameter(method, node).matrixFrom(name, reader)).toString();
    if (!matricesByName.computeIfAbsent(name, absent -> text).equals(text)) {
      throw node.error("two different files are named " + name + "; rename one");
    }
    return text;
  }

  private static Map<String, Object> checkedValues(
      Method method, List<Node> nodes, Map<Node, String> matrices) {
    Map<String, Object> values = new LinkedHashMap<>(Settings.defaults(method).asMap());
    for (Node node : nodes) {
      Parameter<?> parameter = Settings.parameterOf(method, node.key());
      String text =
          matrices.getOrDefault(
              node, node.decimal().map(BigDecimal::toPlainString).orElseGet(node::text));
      values.put(parameter.name(), node.locating(() -> parameter.parse(text)));
    }
    return values;
  }

  private static Map<String, Object> freeValues(List<Node> nodes) {
    Map<String, Object> values = new LinkedHashMap<>();
    for (Node node : nodes) {
      values.put(
          node.key(), node.decimal().<Object>map(BigDecimal::doubleValue).orElseGet(node::text));
    }
    return values;
  }
}
