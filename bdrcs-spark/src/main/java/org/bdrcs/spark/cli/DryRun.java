package org.bdrcs.spark.cli;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.bdrcs.spark.config.Numbers;
import org.bdrcs.spark.dataset.ResultFiles;
import org.bdrcs.spark.grid.Case;
import org.bdrcs.spark.grid.CaseAxis;
import org.bdrcs.spark.grid.Plan;
import org.bdrcs.spark.grid.Setting;
import org.bdrcs.spark.report.text.Words;
import org.bdrcs.spark.store.Entry;

/** What {@code sweep --dry-run} prints: each grid's axes, the first points, and the counts. */
final class DryRun {
  private static final int POINTS_SHOWN = 200;
  private static final int VALUES_SHOWN = 12;

  private DryRun() {}

  static void print(Plan plan, List<Entry> entries, String folder, PrintWriter out) {
    Map<String, List<Entry>> grids = new LinkedHashMap<>();
    for (Entry entry : entries) {
      entry
          .grids()
          .forEach(name -> grids.computeIfAbsent(name, absent -> new ArrayList<>()).add(entry));
    }
    List<String> lines = new ArrayList<>();
    grids.forEach(
        (name, points) -> {
          lines.add("Grid " + name + ": " + points.size() + " points");
          lines.add("  images:  " + values(points, entry -> entry.point().testCase().image()));
          lines.add("  blurs:   " + values(points, entry -> blur(entry.point().testCase())));
          lines.add("  methods: " + values(points, entry -> entry.point().setting().label()));
        });
    plan.programs().values().stream()
        .map(
            program ->
                program.name()
                    + " runs "
                    + program.command()
                    + (program.files().hashes().isEmpty()
                        ? ""
                        : ", and uses "
                            + Words.list(List.copyOf(program.files().hashes().keySet()))))
        .sorted()
        .forEach(lines::add);
    lines.addAll(matches(plan));
    lines.add("");
    Set<String> varied = variedParameters(entries);
    for (Entry entry : entries.subList(0, Math.min(POINTS_SHOWN, entries.size()))) {
      lines.add(
          String.format(
              Locale.ROOT,
              "%-9s%s | %s",
              state(entry),
              entry.point().testCase().caseName(),
              describe(entry.point().setting(), varied) + kernelError(entry.point().testCase())));
    }
    if (entries.size() > POINTS_SHOWN) {
      lines.add("... and " + (entries.size() - POINTS_SHOWN) + " more");
    }
    lines.add("");
    lines.add(counts(plan, entries, folder));
    lines.forEach(line -> out.println(line.replaceAll("\\p{Cntrl}", " ")));
  }

  /** For each method whose results were made elsewhere, how many of its cases have one. */
  private static List<String> matches(Plan plan) {
    Map<String, List<ResultFiles>> byMethod = new LinkedHashMap<>();
    plan.rows().stream()
        .filter(row -> row.results() != null)
        .forEach(
            row ->
                byMethod
                    .computeIfAbsent(row.point().setting().label(), absent -> new ArrayList<>())
                    .add(row.results()));
    List<String> lines = new ArrayList<>();
    byMethod.forEach(
        (method, all) -> {
          List<String> faults =
              all.stream().filter(files -> files.image() == null).map(ResultFiles::fault).toList();
          lines.add(
              "Results of %s: %s of %s cases match a file%s"
                  .formatted(
                      method,
                      all.size() - faults.size(),
                      all.size(),
                      faults.isEmpty() ? "" : "; " + faults.get(0)));
        });
    return lines;
  }

  private static String counts(Plan plan, List<Entry> entries, String folder) {
    long stored = entries.stream().filter(Entry::ok).count();
    long failed = entries.stream().filter(Entry::failed).count();
    long dropped = entries.stream().filter(Entry::dropped).count();
    boolean halving = plan.crossValidate() != null && plan.crossValidate().halving() != null;
    return entries.size()
        + " points: "
        + stored
        + " stored in "
        + folder
        + ", "
        + (entries.size() - stored - dropped)
        + " to run"
        + (halving ? " at most" : "")
        + (failed > 0 ? ", of which " + failed + " failed before" : "")
        + (dropped > 0 ? ", " + dropped + " dropped by halving" : "");
  }

  private static String blur(Case each) {
    return (each.isPair() ? CaseAxis.SOURCE : CaseAxis.BLUR).describe(each);
  }

  private static String kernelError(Case each) {
    return each.kernelError() == null
        ? ""
        : " | " + CaseAxis.describe(each, CaseAxis.named(List.of("kernelError")));
  }

  private static String state(Entry entry) {
    if (entry.result() == null) {
      return entry.dropped() ? "dropped" : "new";
    }
    return entry.ok() ? "stored" : entry.result().status().word();
  }

  private static String values(List<Entry> entries, Function<Entry, String> axis) {
    List<String> values = entries.stream().map(axis).distinct().toList();
    return values.stream().limit(VALUES_SHOWN).collect(Collectors.joining("  "))
        + (values.size() > VALUES_SHOWN ? "  ... " + values.size() + " in all" : "");
  }

  /** The names of the parameters that take more than one value for some method. */
  private static Set<String> variedParameters(List<Entry> entries) {
    Map<String, Setting> first = new HashMap<>();
    Set<String> varied = new HashSet<>(List.of("lambda", "rank"));
    for (Entry entry : entries) {
      for (Setting setting = entry.point().setting(); setting != null; setting = setting.finish()) {
        first.putIfAbsent(setting.method(), setting);
        Setting other = first.getOrDefault(setting.method(), setting);
        setting
            .parameters()
            .forEach(
                (name, value) -> {
                  if (!value.equals(other.value(name))) {
                    varied.add(name);
                  }
                });
      }
    }
    return varied;
  }

  private static String describe(Setting setting, Set<String> varied) {
    return setting.label()
        + setting.parameters().entrySet().stream()
            .filter(parameter -> varied.contains(parameter.getKey()))
            .map(parameter -> " " + parameter.getKey() + "=" + Numbers.shown(parameter.getValue()))
            .collect(Collectors.joining())
        + (setting.blind() ? " kernelSize=" + setting.kernelSize() : "")
        + (setting.finish() == null ? "" : ", then " + describe(setting.finish(), varied));
  }
}
