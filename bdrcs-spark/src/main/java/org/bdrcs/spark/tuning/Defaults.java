package org.bdrcs.spark.tuning;

import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.bdrcs.method.Methods;
import org.bdrcs.method.Settings;
import org.bdrcs.spark.config.MethodConfig;
import org.bdrcs.spark.config.Numbers;
import org.bdrcs.spark.grid.Setting;
import org.bdrcs.spark.store.Run;
import org.jspecify.annotations.Nullable;

/**
 * The values that parameters have when a config does not set them.
 *
 * @param byMethod each method's parameters, by its name. An outside program has none.
 */
public record Defaults(Map<String, Map<String, Object>> byMethod) {
  /** Those that a run stored. Earlier releases stored none, so today's built-in ones stand in. */
  public static Defaults of(Run run) {
    Map<String, Map<String, Object>> all = new HashMap<>();
    run.infos().forEach(info -> info.defaults().forEach(all::putIfAbsent));
    Methods.load()
        .all()
        .forEach(method -> all.putIfAbsent(method.name(), Settings.defaults(method).asMap()));
    return new Defaults(all);
  }

  /**
   * The default of each parameter in which these settings differ, as text. Empty if one is not
   * known.
   */
  Map<String, String> values(List<Setting> settings) {
    Setting first = settings.get(0);
    Setting finish = first.finish();
    Setting usual =
        untuned(first, MethodConfig.AUTO, finish == null ? null : untuned(finish, null, null));
    Map<String, String> values = new LinkedHashMap<>();
    Hyperparameters.varying(settings)
        .forEach(name -> values.put(name, Hyperparameters.text(usual, name)));
    return values.containsValue("") ? Map.of() : values;
  }

  /**
   * The candidates, of any label, that are like these settings but have the default wherever those
   * differ.
   */
  Stream<Setting> among(Collection<Setting> candidates, List<Setting> settings) {
    Map<String, String> values = values(settings);
    Map<String, String> wanted = texts(settings.get(0));
    wanted.putAll(values);
    return candidates.stream()
        .filter(
            each ->
                !values.isEmpty()
                    && each.method().equals(settings.get(0).method())
                    && texts(each).equals(wanted));
  }

  private Setting untuned(Setting like, @Nullable String kernelSize, @Nullable Setting finish) {
    return new Setting(
        like.label(),
        like.method(),
        like.revision(),
        byMethod.getOrDefault(like.method(), Map.of()),
        kernelSize,
        finish);
  }

  private static Map<String, String> texts(Setting setting) {
    Map<String, String> texts = new HashMap<>();
    Hyperparameters.of(setting).forEach((name, value) -> texts.put(name, Numbers.shown(value)));
    return texts;
  }
}
