package org.bdrcs.spark.report.export;

import com.google.common.collect.Iterables;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.bdrcs.spark.config.Metric;
import org.bdrcs.spark.grid.Case;
import org.bdrcs.spark.grid.CaseAxis;
import org.bdrcs.spark.grid.Setting;
import org.bdrcs.spark.ranking.Comparison;
import org.bdrcs.spark.ranking.Findings;
import org.bdrcs.spark.ranking.MethodResult;
import org.bdrcs.spark.ranking.Ranking;
import org.bdrcs.spark.reduce.Estimate;
import org.bdrcs.spark.reduce.Tally;
import org.bdrcs.spark.report.format.Csv;
import org.bdrcs.spark.report.text.CaseLabels;
import org.bdrcs.spark.report.text.ProtocolFindings;
import org.bdrcs.spark.tuning.Effect;
import org.bdrcs.spark.tuning.Hyperparameters;
import org.bdrcs.spark.tuning.Tuning;

/**
 * The findings as CSV files. Scripts rely on their columns' order.
 *
 * <p>Scripts also look up one row for a method. So the rows that pool all protocols come first, and
 * those of one protocol have it in the method's name and leave {@code place} empty.
 */
public record FindingsCsv(Findings findings, List<ProtocolFindings> protocols) {
  private static final String ESTIMATE = "mean,standard_error,low,high,cases,images";
  private static final String COUNTS = "done,failed,missing,dropped";
  private static final String GROUP = "protocol,group";

  /** A row for each method and score, on the ranking's cases. */
  public byte[] summary() {
    List<List<?>> rows = new ArrayList<>();
    for (ProtocolFindings part : parts()) {
      Ranking ranking = part.findings().ranking();
      for (MethodResult method : ranking.all()) {
        int index = ranking.ranked().indexOf(method);
        String place = index < 0 ? "" : String.valueOf(index + 1);
        Tally counts = method.total(part.findings().cases());
        for (Metric metric : Iterables.concat(Metric.BUILT_IN, findings.plugins())) {
          Estimate mean = method.mean(ranking.cases(), metric);
          if (mean.cases() > 0 || metric.equals(findings.metric())) {
            rows.add(
                List.of(
                    List.of(
                        name(method, part),
                        part.name().isEmpty() ? place : "",
                        metric,
                        mean,
                        counts),
                    List.of(part.name(), method.name(), place, mean.caseMean())));
          }
        }
      }
    }
    return csv(
        List.of(),
        rows,
        "method,place,metric",
        ESTIMATE,
        COUNTS,
        "protocol,name,protocol_place,case_mean");
  }

  /** A row for each pair of ranked methods. */
  public byte[] comparisons() {
    Metric metric = findings.metric();
    List<List<?>> rows = new ArrayList<>();
    for (ProtocolFindings part : parts()) {
      List<Case> cases = part.findings().ranking().cases();
      for (Comparison pair : Comparison.all(part.findings())) {
        MethodResult one = pair.one();
        MethodResult other = pair.other();
        rows.add(
            List.of(
                List.of(
                    name(one, part), name(other, part), metric, pair.gap(), pair.gap().pValue()),
                List.of(one.wins(other, cases, metric), other.wins(one, cases, metric)),
                List.of(part.name(), one.name(), other.name()),
                List.of(pair.corrected(), pair.signedRank(), pair.signedRankCorrected())));
      }
    }
    return csv(
        List.of(),
        rows,
        "method,other,metric",
        ESTIMATE,
        "p_value,wins,losses",
        "protocol,name,other_name",
        "p_holm,p_wilcoxon,p_wilcoxon_holm");
  }

  /**
   * A row for each cross-validation: its best setting, its held-out score, and its gain over the
   * default.
   */
  public byte[] choices() {
    List<String> others = otherParameters();
    List<List<?>> rows = new ArrayList<>();
    for (Tuning tuning : findings.tunings()) {
      Estimate gain = tuning.baseline().gain();
      if (tuning.best().score().cases() > 0) {
        rows.add(
            List.of(
                List.of(
                    tuning.name(),
                    group(tuning),
                    values(tuning.best().setting(), ResultsCsv.OWN_COLUMNS)),
                List.of(tuning.metric(), tuning.heldOut(), tuning.baseline().score().mean()),
                List.of(gain.mean(), gain.margin(), tuning.provisional()),
                values(tuning.best().setting(), others)));
      }
    }
    return csv(
        others,
        rows,
        "method",
        GROUP,
        "lambda,rank,metric",
        ESTIMATE,
        "default_mean,gain,gain_margin,partial");
  }

  /** A row for each parameter of each cross-validation. */
  public byte[] effects() {
    List<List<?>> rows = new ArrayList<>();
    for (Tuning tuning : findings.tunings()) {
      for (Effect each : tuning.effects()) {
        rows.add(
            List.of(
                tuning.name(),
                group(tuning),
                each.parameter(),
                tuning.metric(),
                each.range(),
                each.share(),
                each.finding()));
      }
    }
    return csv(List.of(), rows, "method", GROUP, "parameter,metric,effect,share,finding");
  }

  /** A row for each method and fold. */
  public byte[] folds() {
    List<String> others = otherParameters();
    List<List<?>> rows = new ArrayList<>();
    for (Tuning tuning : findings.tunings()) {
      List<String> group = group(tuning);
      for (Tuning.Fold fold : tuning.folds()) {
        rows.add(
            List.of(
                List.of(tuning.name(), fold.name(), values(fold.choice(), ResultsCsv.OWN_COLUMNS)),
                List.of(fold.trainScore(), fold.testScore(), tuning.metric()),
                List.of(String.join(";", fold.scenes()), tuning.provisional(), group),
                values(fold.choice(), others)));
      }
    }
    return csv(
        others,
        rows,
        "method,fold,lambda,rank",
        "train_score,test_score,metric",
        "held_out,partial",
        GROUP);
  }

  /** A row for each setting of each tuned method. */
  public byte[] settings() {
    List<String> others = otherParameters();
    List<List<?>> rows = new ArrayList<>();
    for (Tuning tuning : findings.tunings()) {
      List<String> group = group(tuning);
      for (Tuning.Candidate each : tuning.candidates()) {
        rows.add(
            List.of(
                List.of(tuning.name(), values(each.setting(), ResultsCsv.OWN_COLUMNS)),
                List.of(tuning.metric(), each.score(), each.gap().mean(), each.gap().margin()),
                List.of(each.total().seconds(), tuning.decision(each), each.total(), group),
                values(each.setting(), others)));
      }
    }
    return csv(
        others,
        rows,
        "method,lambda,rank,metric",
        ESTIMATE,
        "gap,gap_margin,seconds,choice",
        COUNTS,
        GROUP);
  }

  /** The whole run, without a name, and then each protocol if there are several. */
  private List<ProtocolFindings> parts() {
    List<ProtocolFindings> parts = new ArrayList<>(List.of(new ProtocolFindings("", findings)));
    if (protocols.size() > 1) {
      protocols.stream()
          .map(ProtocolFindings::findings)
          .forEach(
              each ->
                  parts.add(new ProtocolFindings(CaseLabels.protocol(each.cases().get(0)), each)));
    }
    return parts;
  }

  private static String name(MethodResult method, ProtocolFindings part) {
    return part.name().isEmpty() ? method.name() : method.name() + " [" + part.name() + "]";
  }

  /** The protocol, which is empty if several were pooled, and the group. */
  private static List<String> group(Tuning tuning) {
    Set<String> names = CaseAxis.split(tuning.cases(), CaseAxis.PROTOCOL).keySet();
    return List.of(names.size() == 1 ? names.iterator().next() : "", tuning.group());
  }

  private List<String> otherParameters() {
    return findings.tunings().stream()
        .flatMap(each -> each.parameters().stream())
        .distinct()
        .filter(name -> !ResultsCsv.OWN_COLUMNS.contains(name))
        .toList();
  }

  private static List<String> values(Setting setting, List<String> names) {
    return names.stream().map(name -> Hyperparameters.text(setting, name)).toList();
  }

  /** The parameters' columns follow the fixed ones. */
  private static byte[] csv(List<String> parameters, List<List<?>> rows, String... fixed) {
    List<String> header = new ArrayList<>(List.of(String.join(",", fixed).split(",", -1)));
    parameters.forEach(name -> header.add("param_" + name));
    return Csv.of(header, rows.stream().map(row -> fields(row).toList()));
  }

  /** A list, an estimate and a tally each fill several fields. */
  private static Stream<String> fields(Object value) {
    if (value instanceof Estimate e) {
      double margin = e.margin();
      return fields(
          List.of(
              e.mean(),
              e.standardError(),
              e.mean() - margin,
              e.mean() + margin,
              e.cases(),
              e.images()));
    }
    if (value instanceof Tally tally) {
      return fields(List.of(tally.done(), tally.failed(), tally.missing(), tally.dropped()));
    }
    if (value instanceof List<?> parts) {
      return parts.stream().flatMap(FindingsCsv::fields);
    }
    return Stream.of(value instanceof Double number ? Csv.number(number) : ResultsCsv.text(value));
  }
}
