package org.bdrcs.spark.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.math.BigDecimal;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.StringLength;
import org.bdrcs.base.InvalidInputException;
import org.bdrcs.spark.testing.Plans;

class ParserPropertiesTest {
  private static final String YAML =
      """
      name: example
      images: [dataset:bundled/camera, photos/*.png]
      pairs: [{sharp: a.png, blurred: b.png}]
      prepare: &p {size: [64, 128], pad: 0}
      blurs:
        - {type: motion, length: {from: 5, to: 9, step: 2}, angle: [30, 120]}
      noise: {from: 1e-3, to: 0.1, count: 3, scale: log}
      grids: [{name: I, bits: [8, none], prepare: *p}, {finish: [own, {name: tv, lambda: 1}]}]
      methods:
        - {name: bdrcs-plus, lambda: [0.03, 0.1], kernelSize: 25x15}
        - {name: mine, command: [run, "{input}", "{output}"], blind: true}
      crossValidate: {parameters: [lambda], folds: 2, halving: {factor: 2}}
      """;
  private static final String JSON =
      """
      {"images": ["a.png"], "noise": [0, 1e-2], "blurs": [{"type": "disk", "radius": 2}],
       "methods": [{"name": "tv", "lambda": {"from": 1, "to": 2, "count": 2}}]}
      """;
  private static final String CSV = "sharp,blurred,name\na.png,\"b,1.png\",x\nc.png,d.png,\n";
  private static final String DAMAGE = "{}[]:,-&*!|>'\"#%@?\\ \t\n019e.xé";

  /** Values are read on demand, so this asks for the ends of each list. */
  static void readFully(String yaml) {
    readFully(yaml, "c.yaml");
  }

  private static void readFully(String text, String file) {
    for (GridConfig grid : SweepConfig.parse(text, file, "/study", Plans.NO_OVERRIDES).grids()) {
      List.of(grid.noises(), grid.boundaries(), grid.bits(), grid.seeds(), grid.preparations())
          .forEach(ParserPropertiesTest::touch);
      touch(grid.kernelErrors());
      grid.blurs().forEach(ParserPropertiesTest::touch);
      grid.methods().forEach(method -> touch(method.kernelSizes()));
    }
  }

  private static void touch(List<?> values) {
    if (!values.isEmpty()) {
      assertThat(List.of(values.get(0), values.get(values.size() - 1))).doesNotContainNull();
    }
  }

  @Property(tries = 3000, seed = "1")
  void damagedFilesAreReadOrRefusedInOneLine(@ForAll long seed) {
    Random random = new Random(seed);
    Throwable thrown =
        catchThrowable(
            () -> {
              switch (random.nextInt(4)) {
                case 0 -> PairList.parse(damaged(CSV, random), "/study/c.csv", note -> {});
                case 1 -> readFully(damaged(JSON, random), "c.json");
                default -> readFully(damaged(YAML, random));
              }
            });
    if (thrown != null) {
      assertThat(thrown).isInstanceOf(InvalidInputException.class).hasMessageContaining("c.");
      assertThat(thrown.getMessage()).hasLineCount(1);
    }
  }

  @Property(tries = 200, seed = "2")
  void aSteppedRangeEqualsItsList(
      @ForAll @IntRange(max = 500) int from,
      @ForAll @IntRange(min = 1, max = 20) int step,
      @ForAll @IntRange(min = 1, max = 20) int count) {
    String list =
        IntStream.range(0, count)
            .mapToObj(i -> thousandths(from + i * step))
            .collect(Collectors.joining(", ", "[", "]"));
    String range =
        "{from: "
            + thousandths(from)
            + ", to: "
            + thousandths(from + count * step - 1)
            + ", step: "
            + thousandths(step)
            + "}";
    assertThat(noises(range)).isEqualTo(noises(list));
  }

  @Property(tries = 200, seed = "3")
  void aQuotedCellKeepsItsText(
      @ForAll @Chars({'a', 'é', ',', ';', '"', ' ', '\t', '#', '|'}) @StringLength(max = 8)
          String inner,
      @ForAll @IntRange(max = 3) int choice) {
    char separator = ",;\t|".charAt(choice);
    String name = "<" + inner + ">";
    String text =
        "Name,SHARP,blurred\n".replace(',', separator)
            + '"'
            + name.replace("\"", "\"\"")
            + '"'
            + separator
            + "a"
            + separator
            + "b\n";
    assertThat(PairList.parse(text, "/study/c.csv", note -> {}))
        .singleElement()
        .returns(name, PairConfig::name)
        .returns("/study/b", PairConfig::blurred);
  }

  private static List<Double> noises(String value) {
    String yaml = "images: a\nmethods: b\nnoise: " + value;
    return List.copyOf(
        SweepConfig.parse(yaml, "c.yaml", "/", Plans.NO_OVERRIDES).grids().get(0).noises());
  }

  private static String thousandths(int value) {
    return BigDecimal.valueOf(value, 3).toPlainString();
  }

  private static String damaged(String text, Random random) {
    StringBuilder damaged = new StringBuilder(text);
    for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
      int at = random.nextInt(damaged.length());
      String put =
          random.nextBoolean()
              ? ""
              : String.valueOf(DAMAGE.charAt(random.nextInt(DAMAGE.length())));
      damaged.replace(at, at + random.nextInt(4), put);
    }
    return damaged.toString();
  }
}
