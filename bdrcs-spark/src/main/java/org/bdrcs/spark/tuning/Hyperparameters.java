package org.bdrcs.spark.tuning;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.bdrcs.spark.config.Numbers;
import org.bdrcs.spark.grid.Setting;

/** Everything in which two settings of a method can differ, by name. */
public final class Hyperparameters {
  public static final String KERNEL_SIZE = "kernelSize";
  public static final String FINISH = "finish";
  private static final String METHOD = "method";
  private static final String REVISION = "revision";

  private Hyperparameters() {}

  /** A parameter of the finish is named like {@code finish.lambda}. */
  static Map<String, Object> of(Setting setting) {
    Map<String, Object> hyperparameters = new LinkedHashMap<>(Map.of(METHOD, setting.method()));
    hyperparameters.putAll(setting.parameters());
    if (setting.kernelSize() != null) {
      hyperparameters.put(KERNEL_SIZE, setting.kernelSize());
    }
    Setting finish = setting.finish();
    if (finish != null) {
      hyperparameters.put(FINISH, finish.method());
      finish.parameters().forEach((name, value) -> hyperparameters.put(FINISH + "." + name, value));
    }
    hyperparameters.put(REVISION, setting.revision());
    return hyperparameters;
  }

  /** The names of the hyperparameters in which these settings differ. */
  public static List<String> varying(Collection<Setting> settings) {
    List<Map<String, Object>> all = settings.stream().map(Hyperparameters::of).toList();
    return all.stream()
        .flatMap(hyperparameters -> hyperparameters.keySet().stream())
        .distinct()
        .filter(
            name -> all.stream().anyMatch(t -> !Objects.equals(t.get(name), all.get(0).get(name))))
        .toList();
  }

  /** The parameters, a finish's too, that take several values within some method. */
  public static List<String> varyingParameters(Collection<Setting> settings) {
    return settings.stream().collect(Collectors.groupingBy(Setting::method)).values().stream()
        .flatMap(ofMethod -> varying(ofMethod).stream())
        .filter(Hyperparameters::isParameter)
        .distinct()
        .sorted()
        .toList();
  }

  static boolean isParameter(String hyperparameter) {
    return !List.of(KERNEL_SIZE, FINISH, METHOD, REVISION).contains(hyperparameter);
  }

  /** One hyperparameter as text, which is empty if the setting lacks it. */
  public static String text(Setting setting, String name) {
    return Numbers.shown(of(setting).getOrDefault(name, ""));
  }

  /** One hyperparameter as a number, or NaN if it is none. That of a square kernel is its side. */
  public static double number(Setting setting, String name) {
    if (name.equals(KERNEL_SIZE)) {
      return setting
          .fixedKernelSize()
          .filter(size -> size.rows() == size.cols())
          .map(size -> (double) size.rows())
          .orElse(Double.NaN);
    }
    return of(setting).get(name) instanceof Number value ? value.doubleValue() : Double.NaN;
  }

  /**
   * The values that these settings give a hyperparameter: numbers in rising order, and then words.
   */
  public static List<String> levels(Collection<Setting> settings, String name) {
    Map<String, Double> levels = new LinkedHashMap<>();
    settings.forEach(each -> levels.put(text(each, name), number(each, name)));
    return levels.entrySet().stream()
        .sorted(Map.Entry.comparingByValue())
        .map(Map.Entry::getKey)
        .toList();
  }

  /** Some hyperparameters, as in {@code lambda=0.1, rank=4}. */
  public static String describe(Setting setting, List<String> names) {
    return names.stream()
        .filter(of(setting)::containsKey)
        .map(name -> (name.equals(KERNEL_SIZE) ? "kernel size " : name + "=") + text(setting, name))
        .collect(Collectors.joining(", "));
  }
}
