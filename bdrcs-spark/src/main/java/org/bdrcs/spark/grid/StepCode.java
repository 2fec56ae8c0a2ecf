package org.bdrcs.spark.grid;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.bdrcs.method.BlindMethod;
import org.bdrcs.method.Method;
import org.bdrcs.pipeline.NamedStages;
import org.bdrcs.pipeline.PipelineMethod;
import org.bdrcs.spark.config.LazyLists;
import org.bdrcs.spark.config.MethodConfig;
import org.bdrcs.spark.config.Node;
import org.bdrcs.spark.dataset.Hashes;
import org.bdrcs.spark.dataset.Storage;
import org.jspecify.annotations.Nullable;

/** Knows which code each step of a point can reach, and so what makes its result stale. */
final class StepCode {
  /** Its classes are given by name, as this package must not depend on it. */
  private static final String STEPS = "org.bdrcs.spark.point.";

  /**
   * Code that is referred to but decides no result. Keys hold what files decode to and what a
   * config says, and not how either was read. The last two count only for the settings that use
   * them.
   */
  private static final List<String> BYSTANDERS =
      List.of(
          "org/bdrcs/io/",
          internalName(Storage.class),
          "org/bdrcs/spark/config/Axis",
          internalName(LazyLists.class),
          internalName(MethodConfig.class),
          internalName(Node.class),
          internalName(Plugins.class),
          internalName(FileSearch.class),
          internalName(NamedStages.class),
          internalName(named("Observations")));

  private static final Map<String, String> HASHES = new ConcurrentHashMap<>();

  private final Plugins plugins;
  private final Map<String, Program> programs;

  StepCode(Plugins plugins, Map<String, Program> programs) {
    this.plugins = plugins;
    this.programs = programs;
  }

  /** The hash of a class of the package {@code point}, with all that it reaches. */
  static String of(String step) {
    return HASHES.computeIfAbsent(step, absent -> of(named(step)));
  }

  /** The hash of a class that joins steps, without the steps that it refers to. */
  static String alone(String joint) {
    return CodeHash.of(List.of("org/bdrcs/"), named(joint));
  }

  static String of(Class<?> root) {
    return CodeHash.of(BYSTANDERS, root);
  }

  /** The files behind {@link #of(Class)}. */
  static Set<String> files(Class<?> root) {
    return CodeHash.files(BYSTANDERS, root).keySet();
  }

  /** A setting's part in the keys of its steps, for cases in colour or in gray. */
  StepKeys.OfSetting keys(Setting setting, boolean madeElsewhere, boolean colour) {
    String size = String.valueOf(setting.kernelSize());
    String code =
        madeElsewhere
            ? setting.method() + setting.revision() + of("ResultReader")
            : code(setting, colour);
    Map<String, Object> early = new HashMap<>(setting.parameters());
    if (!madeElsewhere && javaMethod(setting) instanceof PipelineMethod staged) {
      staged.laterParameters().forEach(parameter -> early.remove(parameter.name()));
    }
    String kernel = Keys.of(List.of(code, size, Keys.of(setting.parameters())));
    Setting finish = setting.finish();
    return new StepKeys.OfSetting(
        Keys.of(List.of(setting.method(), setting.revision(), size, Keys.of(early))),
        kernel,
        finish == null
            ? kernel
            : Keys.of(List.of(kernel, code(finish, colour), Keys.of(finish.parameters()))),
        seesCaseName(setting) || (finish != null && seesCaseName(finish)));
  }

  private String code(Setting setting, boolean colour) {
    List<String> parts = new ArrayList<>(List.of(setting.method(), setting.revision()));
    Method method = javaMethod(setting);
    Program program = programs.get(setting.revision());
    String java = colour ? "ColourRestorer" : "GrayRestorer";
    parts.add(
        of(
            program == null
                ? java
                : program instanceof PythonFunction ? "PythonRestorer" : "ProgramRestorer"));
    if (setting.blind() && (program == null || program.seesKernelSize())) {
      parts.add(of("Observations"));
    }
    if (method instanceof PipelineMethod && PipelineMethod.replacesStages(setting.parameters())) {
      parts.add(
          HASHES.computeIfAbsent(NamedStages.class.getName(), absent -> of(NamedStages.class)));
    }
    if (colour && method instanceof BlindMethod && !Plugins.isBuiltIn(method)) {
      // In colour, tv restores each channel with the plug-in's kernel, so its code counts too.
      parts.add(plugins.revision(plugins.methods().named("tv")));
    }
    return Hashes.of(parts);
  }

  private @Nullable Method javaMethod(Setting setting) {
    return programs.containsKey(setting.revision())
        ? null
        : plugins.methods().named(setting.method());
  }

  private boolean seesCaseName(Setting setting) {
    Program program = programs.get(setting.revision());
    return program != null && program.seesCaseName();
  }

  private static Class<?> named(String step) {
    try {
      return Class.forName(STEPS + step, false, StepCode.class.getClassLoader());
    } catch (ClassNotFoundException impossible) {
      throw new IllegalStateException(impossible);
    }
  }

  private static String internalName(Class<?> type) {
    return type.getName().replace('.', '/');
  }
}
