package org.bdrcs.spark.grid;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.bdrcs.base.InvalidInputException;
import org.bdrcs.spark.config.Locations;
import org.bdrcs.spark.config.MethodConfig;
import org.bdrcs.spark.config.Node;
import org.bdrcs.spark.dataset.Hashes;
import org.bdrcs.spark.dataset.Storage;

/**
 * A Python method or score, checked.
 *
 * @param script the path of its file among the files
 * @param told those of {@code kernel_size} and {@code boundary} that it declares and that the
 *     config does not set
 * @param fixed the parameters of a score; a method has those of each setting
 */
public record PythonFunction(
    String name,
    MethodConfig.Python config,
    String script,
    UserFiles files,
    List<String> told,
    Map<String, Object> fixed,
    String revision)
    implements Program {
  public static final String KERNEL = "kernel";
  public static final String KERNEL_SIZE = "kernel_size";
  public static final String BOUNDARY = "boundary";

  /** {@code values} are all that its parameters take, as one may name a checkpoint. */
  static PythonFunction of(
      String name,
      MethodConfig.Python config,
      List<Node> values,
      Map<String, Object> fixed,
      Storage storage) {
    String location = Locations.resolve(config.directory(), config.script());
    String text = new String(storage.read(location), UTF_8);
    String function = config.function().split("\\.", -1)[0];
    if (!Pattern.compile(
            "\\b" + Pattern.quote(function) + "\\b|import\\s+\\*", Pattern.UNICODE_CHARACTER_CLASS)
        .matcher(text)
        .find()) {
      throw new InvalidInputException(location + " has no function " + function);
    }
    List<String> set = values.stream().map(Node::key).toList();
    if (!config.blind() && set.contains(KERNEL)) {
      throw new InvalidInputException("the name 'kernel' is taken; rename the parameter");
    }
    // A script elsewhere runs from its own folder, so that its neighbours can be sent with it.
    boolean inside = FileSearch.isInside(config.script());
    String script =
        inside ? config.script().replaceFirst("^(\\./)+", "") : Locations.fileName(location);
    FileSearch search =
        new FileSearch(inside ? config.directory() : Locations.parent(location), storage);
    search.addEntry(script);
    values.stream()
        .filter(value -> value.decimal().isEmpty())
        .forEach(value -> search.addEntry(value.text()));
    search.addListed(config.files());
    UserFiles files = search.found();
    Matcher signature =
        Pattern.compile("(?s)def\\s+" + Pattern.quote(function) + "\\s*\\((.*?)\\)\\s*(:|->)")
            .matcher(text);
    String declared = signature.find() ? signature.group(1) : "";
    List<String> told =
        Stream.of(KERNEL_SIZE, BOUNDARY)
            .filter(each -> !set.contains(each) && declared.matches("(?s).*\\b" + each + "\\b.*"))
            .toList();
    String hash =
        Hashes.of(
            List.of(
                name,
                script,
                config.function(),
                String.valueOf(config.interpreter()),
                String.valueOf(config.blind()),
                told.toString(),
                Keys.of(fixed),
                files.hash()));
    return new PythonFunction(
        name, config, script, files, told, fixed, config.revision() + "-" + hash.substring(0, 16));
  }

  @Override
  public String command() {
    return config.script()
        + ":"
        + config.function()
        + (config.interpreter() == null ? "" : " in " + config.interpreter());
  }

  @Override
  public boolean seesKernelSize() {
    return told.contains(KERNEL_SIZE);
  }
}
