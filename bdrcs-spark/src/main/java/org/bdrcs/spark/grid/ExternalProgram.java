package org.bdrcs.spark.grid;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bdrcs.base.InvalidInputException;
import org.bdrcs.base.Spelling;
import org.bdrcs.spark.config.Locations;
import org.bdrcs.spark.config.MethodConfig;
import org.bdrcs.spark.dataset.Hashes;
import org.bdrcs.spark.dataset.Storage;

/**
 * An external method, checked.
 *
 * <p>With listed files it runs in a scratch folder that holds them, and otherwise in its directory.
 */
public record ExternalProgram(
    String name,
    MethodConfig.Command config,
    UserFiles files,
    String revision,
    boolean seesCaseName,
    boolean seesKernelSize)
    implements Program {
  public static final String INPUT = "input";
  public static final String OUTPUT = "output";

  /** Unlike the other placeholders, it gives way to a parameter of this name. */
  public static final String CASE = "case";

  public static final String BOUNDARY = "boundary";
  public static final String KERNEL_OUTPUT = "kernelOutput";
  public static final String KERNEL_ROWS = "kernelRows";
  public static final String KERNEL_COLS = "kernelCols";
  public static final String TRUE_KERNEL = "trueKernel";

  private static final List<String> BUILT_IN =
      List.of(INPUT, OUTPUT, BOUNDARY, KERNEL_OUTPUT, KERNEL_ROWS, KERNEL_COLS, TRUE_KERNEL);

  /** Doubled braces stand for themselves. */
  private static final Pattern PLACEHOLDER = Pattern.compile("\\{(\\{\\w+})}|\\{([A-Za-z]\\w*)}");

  static ExternalProgram of(
      String name, MethodConfig.Command config, Collection<String> parameters, Storage storage) {
    Set<String> used = placeholders(config, parameters);
    boolean seesCaseName = used.contains(CASE) && !parameters.contains(CASE);
    if (config.files().isEmpty() && Locations.isUri(config.directory())) {
      throw new InvalidInputException(
          "no program can run in " + config.directory() + "; list its 'files', or set 'directory'");
    }
    FileSearch search = new FileSearch(config.directory(), storage);
    String before = "";
    for (String argument : config.arguments()) {
      search.addEntry(argument);
      if (before.equals("-m")) {
        search.addModule(argument);
      }
      before = argument;
    }
    search.addListed(config.files());
    UserFiles found = search.found();
    UserFiles files =
        config.files().isEmpty()
            ? new UserFiles(found.directory(), found.hashes(), Map.of())
            : found;
    List<String> identity = new ArrayList<>(config.arguments());
    identity.addAll(
        List.of(
            name,
            config.format(),
            files.hash(),
            config.files().isEmpty() ? config.directory() : ""));
    String revision = config.revision() + "-" + Hashes.of(identity).substring(0, 16);
    return new ExternalProgram(
        name,
        config,
        files,
        revision,
        seesCaseName,
        used.contains(KERNEL_ROWS) || used.contains(KERNEL_COLS));
  }

  @Override
  public String command() {
    return config.arguments().toString();
  }

  /** The command with its placeholders filled. A value is never searched for more of them. */
  public List<String> arguments(Map<String, String> values) {
    return config.arguments().stream()
        .map(
            argument ->
                PLACEHOLDER
                    .matcher(argument)
                    .replaceAll(
                        match ->
                            Matcher.quoteReplacement(
                                match.group(2) == null
                                    ? match.group(1)
                                    : Objects.requireNonNull(values.get(match.group(2))))))
        .toList();
  }

  /** The placeholders that the command uses, checked. */
  private static Set<String> placeholders(
      MethodConfig.Command config, Collection<String> parameters) {
    List<String> known = new ArrayList<>(BUILT_IN);
    for (String parameter : parameters) {
      if (known.contains(parameter)) {
        throw new InvalidInputException(
            "the name '" + parameter + "' is taken; rename the parameter");
      }
      known.add(parameter);
    }
    known.add(CASE);
    Set<String> used =
        config.arguments().stream()
            .flatMap(argument -> PLACEHOLDER.matcher(argument).results())
            .map(match -> match.group(2))
            .filter(Objects::nonNull)
            .collect(Collectors.toSet());
    for (String placeholder : used) {
      if (!known.contains(placeholder)) {
        throw new InvalidInputException(
            "unknown placeholder {%s}; did you mean {%s}?"
                .formatted(placeholder, Spelling.nearest(placeholder, known)));
      }
    }
    for (String parameter : parameters) {
      if (!used.contains(parameter)) {
        var keys = Stream.concat(MethodConfig.KEYS.stream(), MethodConfig.PROGRAM_KEYS.stream());
        throw new InvalidInputException(
            "unknown key '%s'; did you mean '%s'? A parameter must stand in the command, as {%1$s}"
                .formatted(parameter, Spelling.nearest(parameter, keys.toList())));
      }
    }
    if (config.blind() && used.contains(TRUE_KERNEL)) {
      throw new InvalidInputException(
          "a blind method cannot have {trueKernel}; say 'blind: false'");
    }
    List<String> needed = new ArrayList<>(List.of(INPUT, OUTPUT));
    if (!config.blind()) {
      needed.add(TRUE_KERNEL);
      if (used.contains(KERNEL_OUTPUT)) {
        throw new InvalidInputException("a non-blind method has no {kernelOutput}; remove it");
      }
    }
    for (String placeholder : needed) {
      if (!used.contains(placeholder)) {
        throw new InvalidInputException("the command never uses {" + placeholder + "}; add it");
      }
    }
    return used;
  }
}
