package org.bdrcs.spark.config;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One item under {@code methods}. Only the method itself can check its parameters.
 *
 * @param parameters the values of each, at the key that names it; of a sampled range, its ends
 * @param files the location of each value that names a file
 * @param kernelSizes each {@code tight}, {@code centred}, {@code auto} or {@code ROWSxCOLS} with
 *     odd sides
 * @param finishes in which empty stands for the method's own image
 * @param timeLimit in seconds
 * @param program null unless the method is another program
 * @param python null unless it is a Python function
 * @param results null unless the method's images were made elsewhere
 * @param search null to try every combination of the parameters
 */
public record MethodConfig(
    Node at,
    String name,
    @Nullable String label,
    List<Located<List<Node>>> parameters,
    Map<Node, String> files,
    List<String> kernelSizes,
    List<Optional<MethodConfig>> finishes,
    double timeLimit,
    @Nullable Command program,
    @Nullable Python python,
    @Nullable Results results,
    @Nullable Search search) {
  /** The keys of a Java method that are not its parameters. */
  public static final List<String> KEYS =
      List.of("name", "label", "kernelSize", "finish", "timeLimit", "parameters");

  /** The further keys of an external method. */
  public static final List<String> PROGRAM_KEYS =
      List.of("command", "directory", "files", "format", "blind", "revision");

  /** The further keys of a Python function. */
  public static final List<String> PYTHON_KEYS =
      List.of("python", "interpreter", "workers", "directory", "files", "blind", "revision");

  public static final String TIGHT = "tight";
  public static final String CENTRED = "centred";
  public static final String AUTO = "auto";

  /**
   * Images that were restored elsewhere.
   *
   * @param folder the location that holds a file for each case
   */
  public record Results(String folder, boolean blind) {}

  /**
   * A Python function.
   *
   * @param script the path of its file, from the directory
   * @param interpreter null for the executor's own
   * @param workers the most processes that an executor runs for it
   * @param files to be sent to executors, besides those that the script is seen to use
   */
  public record Python(
      String script,
      String function,
      @Nullable String interpreter,
      int workers,
      String directory,
      List<String> files,
      boolean blind,
      String revision)
      implements Serializable {}

  /**
   * How to run another program.
   *
   * @param directory the location that its relative paths start from
   * @param files to be copied to where it runs, relative to the directory
   * @param format the extension of the images that it reads and writes
   */
  public record Command(
      List<String> arguments,
      String directory,
      List<String> files,
      String format,
      boolean blind,
      String revision)
      implements Serializable {}
}
