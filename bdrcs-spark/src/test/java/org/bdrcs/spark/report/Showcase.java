package org.bdrcs.spark.report;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.bdrcs.blur.Kernel;
import org.bdrcs.blur.Kernels;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Size;
import org.bdrcs.spark.grid.Case;
import org.bdrcs.spark.point.SampleImages;
import org.bdrcs.spark.point.Status;
import org.bdrcs.spark.reduce.Planted;
import org.bdrcs.spark.store.Entry;
import org.bdrcs.spark.store.Run;
import org.bdrcs.spark.store.RunFolder;
import org.bdrcs.spark.store.SampleImagesFile;

/** A planted run that has one of everything, and awkward text wherever a user can put some. */
final class Showcase {
  static final String IMAGE = "=1+1 <b>a_b&c";
  static final String METHOD = "@<i>x</i>|*y*";
  static final String TITLE = "<b>$5 \\input{a} ~^%# [x](y) `z` \"Köhler\" 写真";
  static final String MESSAGE = "-2+3 <script>alert(1)</script>\n\u001b[2J ${page} <#x>";

  private Showcase() {}

  static Run run(Path folder) throws IOException {
    List<Entry> entries = new ArrayList<>();
    List<String> images = List.of(IMAGE, "camera", "coffee");
    for (String image : images) {
      for (int blur = 0; blur < 4; blur++) {
        Case testCase = Planted.testCase(image, blur < 2 ? 7 : 15, blur % 2 == 0 ? 30 : 120);
        double ease = 2 * images.indexOf(image) - 0.5 * blur;
        for (double lambda : List.of(0.01, 0.1, 1.0)) {
          for (int rank : List.of(1, 4)) {
            double score = 10 + ease - Math.abs(Math.log10(lambda) + 1) + 0.1 * rank;

            entries.add(Planted.ok(testCase, Planted.setting("tuned", lambda, rank), score, rank));
          }
        }
        entries.add(Planted.ok(testCase, Planted.sized(METHOD, "tight"), 0.9 * ease, 20));
        entries.add(Planted.ok(testCase, Planted.nonBlind("tv"), 20 + ease, 0.1));
        entries.add(Planted.failed(testCase, Planted.blind("broken"), Status.DIVERGED, MESSAGE));
      }
    }
    byte[] pictures = SampleImagesFile.encode(sampleImages());
    Map<String, RunFolder> samples = new HashMap<>();
    for (Entry entry : entries) {
      Path file = folder.resolve(RunFolder.sampleFile(entry.point().key()));
      Files.write(Files.createDirectories(file.getParent()).resolve(file.getFileName()), pictures);
      samples.put(entry.point().key(), RunFolder.of(folder));
    }
    return new Run(List.of(Planted.info(TITLE, Planted.validation(null, null))), entries, samples);
  }

  private static SampleImages sampleImages() {
    Plane sharp = Plane.generate(new Size(48, 64), (row, col) -> (row / 8 + col / 8) % 2);
    Kernel truth = Kernels.motion(7, 30);
    List<SampleImages.Round> rounds =
        List.of(
            new SampleImages.Round(1, Kernels.disk(4), 0.5),
            new SampleImages.Round(2, truth, 0.01));
    return new SampleImages(
        sharp, sharp.map(value -> 0.25 + value / 2), sharp, truth, truth, rounds);
  }
}
