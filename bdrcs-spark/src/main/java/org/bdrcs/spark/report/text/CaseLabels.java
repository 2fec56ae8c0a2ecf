package org.bdrcs.spark.report.text;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.bdrcs.spark.config.BlurSpec;
import org.bdrcs.spark.config.Numbers;
import org.bdrcs.spark.config.Preparation;
import org.bdrcs.spark.grid.Case;
import org.bdrcs.spark.grid.CaseAxis;

/** Names some cases as the paper does: what they share goes in the caption, the rest in the row. */
public final class CaseLabels {
  private static final int HASH_DIGITS = 7;

  private final List<Function<Case, String>> shared = new ArrayList<>();
  private final List<Function<Case, String>> varying = new ArrayList<>();
  private final Case first;

  private CaseLabels(List<Case> cases, Stream<Function<Case, String>> aspects) {
    first = cases.get(0);
    aspects.forEach(
        aspect -> {
          String usual = aspect.apply(first);
          boolean same = cases.stream().map(aspect).allMatch(usual::equals);
          (same ? shared : varying).add(aspect);
        });
  }

  public static CaseLabels of(List<Case> cases) {
    // Merged runs may give one name to two different files.
    boolean ambiguous =
        cases.stream().map(each -> List.of(each.image(), each.imageHash())).distinct().count()
            > cases.stream().map(Case::image).distinct().count();
    Function<Case, String> image =
        each -> each.image() + (ambiguous ? " #" + each.imageHash().substring(0, HASH_DIGITS) : "");
    return new CaseLabels(cases, Stream.concat(Stream.of(image), aspects()));
  }

  /** Names under which cases that differ only in their image fall together. */
  public static CaseLabels withoutImages(List<Case> cases) {
    return new CaseLabels(cases, aspects());
  }

  /** The image and the blur. */
  public static String brief(Case each) {
    return join(each, Stream.concat(Stream.of(Case::image), aspects().limit(4)).toList());
  }

  /** How the blurred image was made and is scored, apart from its kernel. */
  public static String conditions(Case each) {
    return join(each, conditions().toList());
  }

  /** The name of a case's protocol. */
  public static String protocol(Case each) {
    return CaseAxis.describe(each, CaseAxis.PROTOCOL);
  }

  /** Whether the cases have more than one name. */
  public boolean tellsApart() {
    return !varying.isEmpty();
  }

  public String caption() {
    return join(first, shared);
  }

  public String row(Case each) {
    String name = join(each, varying);
    return name.isEmpty() ? brief(each) : name;
  }

  private static Stream<Function<Case, String>> aspects() {
    Stream<Function<Case, String>> blur =
        Stream.of(
            CaseLabels::kind,
            each -> parameter(each.blur(), "length", "l = ", ""),
            each -> parameter(each.blur(), "angle", "", "°"),
            each ->
                each.blur().type().equals("motion")
                    ? parameter(each.blur(), "roll", "roll ", "°")
                    : "",
            each -> size(each.prepare()));
    return Stream.concat(blur, conditions());
  }

  private static Stream<Function<Case, String>> conditions() {
    return CaseAxis.PROTOCOL.stream()
        .filter(axis -> axis != CaseAxis.SOURCE)
        .map(axis -> axis::describe);
  }

  private static String kind(Case each) {
    if (each.isPair()) {
      return CaseAxis.SOURCE.describe(each);
    }
    return each.blur().type().equals("motion") ? "motion" : each.blur().label();
  }

  private static String parameter(BlurSpec blur, String name, String before, String after) {
    return blur.parameter(name).stream()
        .mapToObj(value -> before + Numbers.plain(value) + after)
        .collect(Collectors.joining());
  }

  private static String size(Preparation prepare) {
    String side = prepare.size() == null ? "own size" : prepare.size() + " px";
    return prepare.pad() == 0 ? side : side + " + padding of " + prepare.pad();
  }

  private static String join(Case each, List<Function<Case, String>> aspects) {
    return aspects.stream()
        .map(aspect -> aspect.apply(each))
        .filter(text -> !text.isEmpty())
        .collect(Collectors.joining(", "));
  }
}
