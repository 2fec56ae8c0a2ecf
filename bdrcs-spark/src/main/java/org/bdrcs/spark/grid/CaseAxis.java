package org.bdrcs.spark.grid;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toList;

import java.util.Collection;
import java.util.Collections;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bdrcs.blur.Camera;
import org.bdrcs.metrics.Protocol;
import org.bdrcs.metrics.Scoring;
import org.bdrcs.spark.config.CrossValidation;
import org.bdrcs.spark.config.KernelError;
import org.bdrcs.spark.config.Numbers;
import org.bdrcs.spark.config.Reporting;

/** Something in which cases of one scene can differ, or by which scenes are sorted. */
public enum CaseAxis {
  BLUR("blurs"),
  TYPE("blurs.type"),
  LENGTH("blurs.length"),
  ANGLE("blurs.angle"),
  ROLL("blurs.roll"),
  BLUR_SIZE("blurs.size"),
  SIGMA("blurs.sigma"),
  RADIUS("blurs.radius"),
  DEGREES("blurs.degrees"),
  FOCAL("blurs.focal"),
  SIZE("prepare.size"),
  PAD("prepare.pad"),
  KIND("kind"),
  KERNEL("kernel"),
  SOURCE("pairs"),
  BOUNDARY("boundary"),
  GAMMA("camera.gamma"),
  EXPOSURE("camera.exposure"),
  JPEG("camera.jpeg"),
  NOISE("noise"),
  BITS("bits"),
  ANGLE_ERROR("kernelError.angle"),
  LENGTH_ERROR("kernelError.length"),
  KERNEL_BLUR("kernelError.blur"),
  KERNEL_NOISE("kernelError.noise"),
  KERNEL_UNIFORM("kernelError.uniform"),
  SCORING("channels");

  /**
   * How a case is made and scored, apart from its blur. Scores are pooled only where these agree.
   */
  public static final Set<CaseAxis> PROTOCOL =
      Collections.unmodifiableSet(EnumSet.range(SOURCE, SCORING));

  private static final Map<String, String> COLUMN_NAMES =
      Map.of("blur", "blurs", "kernel_name", "kernel", "kernelName", "kernel");

  private final String key;

  CaseAxis(String key) {
    this.key = key;
  }

  /** Its path in a config. */
  public String key() {
    return key;
  }

  /**
   * The axes that these names stand for. A name is a path, its first or last part, or {@code
   * protocol}.
   */
  public static Set<CaseAxis> named(Collection<String> names) {
    Set<CaseAxis> axes = EnumSet.noneOf(CaseAxis.class);
    for (String name : names) {
      String key = COLUMN_NAMES.getOrDefault(name, name);
      List<CaseAxis> exact =
          Stream.of(values()).filter(axis -> axis.key.equalsIgnoreCase(key)).toList();
      Stream<CaseAxis> inPart =
          Stream.of(values()).filter(axis -> axis.names().anyMatch(key::equalsIgnoreCase));
      axes.addAll(exact.isEmpty() ? inPart.toList() : exact);
    }
    return axes;
  }

  Stream<String> names() {
    return Stream.concat(
        Stream.of(key.split("\\.", -1)),
        PROTOCOL.contains(this) ? Stream.of(key, CrossValidation.PROTOCOL) : Stream.of(key));
  }

  /**
   * The cases that agree on all these axes, by their {@link #describe description}, in the order
   * given.
   */
  public static Map<String, List<Case>> split(Collection<Case> cases, Set<CaseAxis> axes) {
    return cases.stream()
        .collect(groupingBy(each -> describe(each, axes), LinkedHashMap::new, toList()));
  }

  /** Those of these axes on which the cases differ. */
  public static Set<CaseAxis> varying(Collection<Case> cases, Set<CaseAxis> axes) {
    return axes.stream()
        .filter(axis -> cases.stream().map(axis::describe).distinct().limit(2).count() > 1)
        .collect(Collectors.toCollection(TreeSet::new));
  }

  /** A case's values on these axes, as in "open border, noise 0.01". */
  public static String describe(Case each, Set<CaseAxis> axes) {
    return axes.stream()
        .sorted()
        .map(axis -> axis.describe(each))
        .filter(text -> !text.isEmpty())
        .distinct()
        .collect(joining(", "));
  }

  /** A case's value in words. Empty if it has none, or the usual one that goes without saying. */
  public String describe(Case each) {
    double number = number(each);
    String value = Double.isNaN(number) ? "" : Numbers.plain(number);
    return switch (this) {
      case BLUR ->
          each.isPair() ? each.label(Reporting.Split.KERNEL).orElse("") : each.blur().label();
      case TYPE -> each.isPair() ? "" : each.blur().type();
      case KIND -> each.label(Reporting.Split.KIND).orElse("");
      case KERNEL -> each.label(Reporting.Split.KERNEL).orElse("");
      // Whether a pair was captured or synthesised is not known here.
      case SOURCE -> each.isPair() ? "given pairs" : "";
      case BOUNDARY -> each.boundary().name().toLowerCase(Locale.ROOT) + " border";
      case NOISE -> number == 0 ? "no added noise" : "noise " + value;
      case BITS -> value.isEmpty() ? "" : value + " bits";
      case EXPOSURE -> value.isEmpty() || number == 1 ? "" : "exposure " + value;
      case JPEG -> value.isEmpty() ? "" : "JPEG " + value;
      case ANGLE_ERROR, LENGTH_ERROR, KERNEL_BLUR, KERNEL_NOISE ->
          number == 0 ? "" : noun() + " " + value;
      case KERNEL_UNIFORM ->
          each.kernelError() != null && each.kernelError().uniform()
              ? "told the central kernel"
              : "";
      case SCORING -> scoring(each.protocol());
      default -> value.isEmpty() ? "" : noun() + " " + value;
    };
  }

  /** Its name in running text. */
  public String noun() {
    return name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }

  /** A case's value as a number, or NaN. */
  public double number(Case each) {
    Camera camera = each.camera();
    KernelError error = Objects.requireNonNullElse(each.kernelError(), KernelError.NONE);
    Number value =
        switch (this) {
          case LENGTH, ANGLE, BLUR_SIZE, SIGMA, RADIUS, DEGREES, FOCAL ->
              each.blur().parameters().get(key.substring("blurs.".length()));
          case ROLL -> each.blur().roll();
          case SIZE -> each.prepare().size();
          case PAD -> each.prepare().pad();
          case GAMMA -> camera == null ? null : camera.gamma();
          case EXPOSURE -> camera == null ? null : camera.exposure();
          case JPEG -> camera == null ? null : camera.jpeg();
          case NOISE -> each.noise();
          case BITS -> each.bits();
          case ANGLE_ERROR -> error.angle();
          case LENGTH_ERROR -> error.length();
          case KERNEL_BLUR -> error.blur();
          case KERNEL_NOISE -> error.noise();
          default -> null;
        };
    return value == null ? Double.NaN : value.doubleValue();
  }

  /** The cases that have a number on this axis, by that number. */
  public SortedMap<Double, List<Case>> byNumber(Collection<Case> cases) {
    return cases.stream()
        .filter(each -> !Double.isNaN(number(each)))
        .collect(groupingBy(this::number, TreeMap::new, toList()));
  }

  private static String scoring(Protocol protocol) {
    String channels =
        switch (protocol.channels()) {
          case MEAN -> "";
          case LUMA -> "scored on luma";
          case RGB -> "scored on RGB";
        };
    Scoring convention = protocol.scoring();
    String own = channels + (protocol.gain() ? " at the best gain" : "");
    if (convention == null) {
      return own;
    }
    if (convention == Scoring.ROTATION) {
      return (own.isEmpty() ? "scored" : own) + " with " + convention.description();
    }
    return protocol.hasReference()
        ? "scored by " + convention.description()
        : convention.description() + (channels.isEmpty() ? "" : ", in colour");
  }
}
