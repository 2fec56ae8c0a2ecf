package org.bdrcs.spark.tuning;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.bdrcs.spark.config.CrossValidation;
import org.bdrcs.spark.grid.Case;
import org.bdrcs.spark.grid.CaseAxis;
import org.bdrcs.spark.grid.Setting;
import org.bdrcs.spark.reduce.Summary;
import org.bdrcs.spark.store.Entry;

/**
 * The settings among which one row of the tables chooses.
 *
 * <p>Settings of one label that differ only in tuned parameters share a row. The tuned parameters
 * are those of {@code crossValidate}, or else all of the method's own. Any other difference, such
 * as the kernel size, makes separate rows, unless they never meet on a case.
 *
 * @param blocks one for each group of cases that {@code per} keeps apart, and more if a union gives
 *     a group different settings
 */
public record SearchSpace(String name, List<Block> blocks) {
  /**
   * Cases for which one setting is chosen, and on each of which just these settings are planned.
   *
   * @param group what tells them from the method's other groups, in words; empty if there are none
   */
  public record Block(String group, List<Setting> settings, List<Case> cases) {}

  /** The search spaces of a run, in the config's order. */
  public static List<SearchSpace> of(
      List<Entry> entries, Summary summary, CrossValidation validation) {
    List<Case> order = Entry.cases(entries);
    Map<String, Set<Setting>> byLabel = new LinkedHashMap<>();
    for (Entry entry : entries) {

      Setting setting = entry.point().setting();
      byLabel.computeIfAbsent(setting.label(), absent -> new LinkedHashSet<>()).add(setting);
    }
    return byLabel.values().stream()
        .flatMap(settings -> rows(List.copyOf(settings), summary, validation).entrySet().stream())
        .map(
            row ->
                new SearchSpace(
                    row.getKey(),
                    blocks(row.getValue(), summary, order, CaseAxis.named(validation.per()))))
        .toList();
  }

  private static Map<String, List<Setting>> rows(
      List<Setting> settings, Summary summary, CrossValidation validation) {
    String label = settings.get(0).label();
    List<String> fixed =
        Hyperparameters.varying(settings).stream()
            .filter(name -> !isTuned(name, validation))
            .toList();
    Map<String, List<Setting>> rows = new LinkedHashMap<>();
    for (Setting setting : settings) {
      String name = label + " (" + Hyperparameters.describe(setting, fixed) + ")";
      rows.computeIfAbsent(name, absent -> new ArrayList<>()).add(setting);
    }
    if (rows.size() == 1) {
      return Map.of(label, settings);
    }
    long apart = rows.values().stream().mapToLong(row -> countCases(row, summary)).sum();
    return apart == countCases(settings, summary) ? Map.of(label, settings) : rows;
  }

  private static boolean isTuned(String name, CrossValidation validation) {
    return validation.parameters().isEmpty()
        ? Hyperparameters.isParameter(name)
        : validation.parameters().stream().anyMatch(name::equalsIgnoreCase);
  }

  private static long countCases(List<Setting> settings, Summary summary) {
    return settings.stream().flatMap(each -> summary.cases(each).stream()).distinct().count();
  }

  private static List<Block> blocks(
      List<Setting> settings, Summary summary, List<Case> order, Set<CaseAxis> per) {
    List<Set<Case>> planned = settings.stream().map(summary::cases).toList();
    Function<Case, List<Setting>> tried =
        each ->
            IntStream.range(0, settings.size())
                .filter(i -> planned.get(i).contains(each))
                .mapToObj(settings::get)
                .toList();
    Map<String, List<Case>> groups =
        CaseAxis.split(
            order.stream()
                .filter(each -> planned.stream().anyMatch(cases -> cases.contains(each)))
                .toList(),
            per);
    List<Case> firsts = groups.values().stream().map(cases -> cases.get(0)).toList();
    Set<CaseAxis> varying = CaseAxis.varying(firsts, per);
    boolean brief =
        firsts.size() == 1
            || firsts.stream().noneMatch(each -> CaseAxis.describe(each, varying).isEmpty());
    List<Block> blocks = new ArrayList<>();
    for (List<Case> cases : groups.values()) {
      String group = CaseAxis.describe(cases.get(0), brief ? varying : per);
      cases.stream()
          .collect(groupingBy(tried, LinkedHashMap::new, toList()))
          .forEach((same, some) -> blocks.add(new Block(group, same, some)));
    }
    return blocks;
  }
}
