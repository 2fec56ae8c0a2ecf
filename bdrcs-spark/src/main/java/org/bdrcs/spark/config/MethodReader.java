package org.bdrcs.spark.config;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bdrcs.image.Size;
import org.bdrcs.method.Methods;
import org.jspecify.annotations.Nullable;

/** Reads the items under {@code methods}. */
final class MethodReader {

  private static final int MAX_TIME_LIMIT = 30 * 24 * 3600;

  private static final int MOST_WORKERS = 10_000;
  private static final Pattern FUNCTION =
      Pattern.compile("(.+\\.py)\\s*:\\s*([\\p{L}_][\\p{L}\\p{N}_.]*)");

  private final Node grid;
  private final String folder;
  private final Function<Node, String> locate;

  MethodReader(Node grid, String folder, Function<Node, String> locate) {
    this.grid = grid;
    this.folder = folder;
    this.locate = locate;
  }

  MethodConfig read(Node item) {
    Node method = asMapping(item);
    if (method.find("results").isPresent() && method.find("command").isEmpty()) {
      return results(method.allowing(List.of("name", "label", "results", "blind")));
    }
    List<Optional<MethodConfig>> finishes =
        inherited(method, "finish").items().stream().map(MethodReader::finish).toList();
    boolean external = method.find("command").isPresent();
    // A program may have a parameter of this name.
    boolean python = !external && method.find("python").isPresent();
    List<Node> fields =
        parameters(
            method,
            external ? MethodConfig.PROGRAM_KEYS : python ? MethodConfig.PYTHON_KEYS : List.of());
    Search search = search(method, fields);
    List<Located<List<Node>>> values = values(fields, search);
    return new MethodConfig(
        method,
        name(method),
        method.find("label").map(Node::text).orElse(null),
        values,
        external || python ? Map.of() : files(name(method), values),
        Axis.of(inherited(method, "kernelSize"), MethodReader::kernelSize),
        finishes,
        inherited(method, "timeLimit").real(0.001, MAX_TIME_LIMIT),
        external ? program(method) : null,
        python ? python(method, method.orDefault("blind", "true").flag()) : null,
        null,
        search);
  }

  /** The grid's kernel size and finish are not inherited, as nothing runs. */
  private MethodConfig results(Node method) {
    return new MethodConfig(
        method,
        name(method),
        method.find("label").map(Node::text).orElse(null),
        List.of(),
        Map.of(),
        List.of(MethodConfig.AUTO),
        List.of(Optional.empty()),
        0,
        null,
        null,
        new MethodConfig.Results(
            locate.apply(method.require("results")), method.orDefault("blind", "true").flag()),
        null);
  }

  /** Only built-in methods have parameters that take a file. */
  private Map<Node, String> files(String method, List<Located<List<Node>>> values) {
    Map<Node, String> files = new HashMap<>();
    Methods.load().all().stream()
        .filter(known -> known.name().equalsIgnoreCase(method))
        .flatMap(known -> known.parameters().stream())
        .forEach(
            parameter ->
                values.stream()
                    .filter(axis -> axis.at().key().equalsIgnoreCase(parameter.name()))
                    .flatMap(axis -> axis.value().stream())
                    .filter(value -> value.locating(() -> parameter.namesFile(value.text())))
                    .forEach(value -> files.put(value, locate.apply(value))));
    return files;
  }

  private Node inherited(Node method, String key) {
    return method.find(key).orElseGet(() -> grid.require(key));
  }

  static Node asMapping(Node item) {
    if (item.mapping() != null) {
      return item;
    }
    Node name = Node.scalar(item.file(), item.line(), "name", item.text());
    return new Node(item.file(), item.line(), item.key(), null, null, Map.of("name", name));
  }

  private static String name(Node method) {
    return method
        .find("name")
        .orElseThrow(() -> method.error("a method lacks the key 'name'; write {name: METHOD}"))
        .text();
  }

  private static Optional<MethodConfig> finish(Node item) {
    if (item.is("own")) {
      return Optional.empty();
    }
    Node step = asMapping(item);
    for (String key : List.of("label", "kernelSize", "finish", "timeLimit", "command", "python")) {
      if (step.find(key).isPresent()) {
        throw step.require(key).error("a finish takes a name and parameters, and no " + key);
      }
    }
    List<Node> fields = parameters(step, List.of());
    Search search = search(step, fields);
    return Optional.of(
        new MethodConfig(
            step,
            name(step),
            null,
            values(fields, search),
            Map.of(),
            List.of(),
            List.of(),
            0,
            null,
            null,
            null,
            search));
  }

  private static List<Node> parameters(Node method, List<String> otherKeys) {
    List<Node> fields = new ArrayList<>(method.fields().values());
    fields.removeIf(
        field ->
            MethodConfig.KEYS.contains(field.key())
                || otherKeys.contains(field.key())
                || Search.isSection(field));
    method.find("parameters").ifPresent(nested -> fields.addAll(nested.fields().values()));
    return fields;
  }

  private static @Nullable Search search(Node method, List<Node> parameters) {
    return method
        .find(Search.KEY)
        .filter(Search::isSection)
        .map(section -> Search.read(section, parameters))
        .orElse(null);
  }

  private static List<Located<List<Node>>> values(List<Node> parameters, @Nullable Search search) {
    return parameters.stream()
        .map(
            field -> {
              Search.Range range = search == null ? null : search.ranges().get(field.key());
              return new Located<>(range == null ? Axis.of(field) : range.ends(), field);
            })
        .toList();
  }

  private static String kernelSize(Node node) {
    if (node.is("centered")) {
      return MethodConfig.CENTRED;
    }
    for (String word : List.of(MethodConfig.TIGHT, MethodConfig.CENTRED, MethodConfig.AUTO)) {
      if (node.is(word)) {
        return word;
      }
    }
    Optional<Size> sides =
        node.decimal().isPresent()
            ? Optional.of(Size.square(node.integer(1, 999_999)))
            : node.locating(() -> Numbers.size(node.text()));
    return sides
        .orElseThrow(() -> node.mustBe("a number, ROWSxCOLS, centred, tight or auto"))
        .odd()
        .toString();
  }

  private MethodConfig.Command program(Node method) {
    Node command = method.require("command");
    if (command.list() == null) {
      throw command.error(
          "command must be a list of arguments, as no shell splits it:"
              + " [python3, my.py, \"{input}\", \"{output}\"]");
    }
    return new MethodConfig.Command(
        command.items().stream().map(MethodReader::argument).toList(),
        method.find("directory").map(locate).orElse(folder),
        listedFiles(method),
        method.orDefault("format", "tif").word(List.of("tif", "png", "pgm")),
        method.orDefault("blind", "true").flag(),
        method.find("revision").map(Node::text).orElse("1"));
  }

  MethodConfig.Python python(Node item, boolean blind) {
    Node target = item.require("python");
    Matcher parts = FUNCTION.matcher(target.scalar() == null ? "" : target.text());
    if (!parts.matches()) {
      throw target.mustBe("a file and a function in quotes, such as \"mynet.py:restore\"");
    }
    return new MethodConfig.Python(
        parts.group(1).replace('\\', '/'),
        parts.group(2),
        item.find("interpreter").map(Node::text).orElse(null),
        item.find("workers").map(node -> node.integer(1, MOST_WORKERS)).orElse(MOST_WORKERS),
        item.find("directory").map(locate).orElse(folder),
        listedFiles(item),
        blind,
        item.find("revision").map(Node::text).orElse("1"));
  }

  private static List<String> listedFiles(Node item) {
    return item.items("files").stream().map(file -> file.text().replace('\\', '/')).toList();
  }

  private static String argument(Node node) {
    String text = node.scalar();
    if (text == null) {
      throw node.error(
          "each argument must be text; put a placeholder in quotes, as in \"{input}\"");
    }
    return text;
  }
}
