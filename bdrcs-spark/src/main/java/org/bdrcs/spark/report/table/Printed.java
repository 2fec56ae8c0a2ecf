package org.bdrcs.spark.report.table;

import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import org.bdrcs.spark.config.Preparation;
import org.bdrcs.spark.grid.Case;
import org.bdrcs.spark.grid.Setting;
import org.bdrcs.spark.report.text.Caveats;
import org.jspecify.annotations.Nullable;

/**
 * The figures that the BD-RCS paper prints, and the test of whether a point is the same experiment.
 *
 * @param images the SHA-256 of each image's file
 */
record Printed(Map<String, String> images, List<Source> sources) {
  /** A table or a figure of the paper. */
  record Source(String name, Preparation prepare, String note, List<Experiment> cases) {}

  /** One blurred image, with each method's SNR and, if that is printed, its ISNR. */
  record Experiment(String image, String blur, Map<String, List<Double>> figures) {
    /**
     * Null unless the method made its own image, and BD-RCS had the true kernel's size as in print.
     * Its extension is set against the same figures.
     */
    @Nullable List<Double> figuresOf(Setting setting) {
      String method = setting.method().equals(Caveats.EXTENSION) ? "bdrcs" : setting.method();
      boolean sameSize = !method.equals("bdrcs") || Caveats.hasTightKernelSize(setting);
      return sameSize && setting.finish() == null ? figures.get(method) : null;
    }
  }

  static Printed load() {
    try (InputStream in = Printed.class.getResourceAsStream("printed.yaml")) {
      return new YAMLMapper().readValue(in, Printed.class);
    } catch (IOException damagedJar) {
      throw new UncheckedIOException(damagedJar);
    }
  }

  /** An image is known by its content, not by its name. */
  boolean isSame(Source source, Experiment printed, Case measured) {
    return measured.imageHash().equals(images.get(printed.image()))
        && measured.prepare().equals(source.prepare())
        && measured.blur().file() == null
        && measured.blur().label().equals(printed.blur())
        && !measured.inColour()
        && Caveats.isIdeal(measured);
  }
}
