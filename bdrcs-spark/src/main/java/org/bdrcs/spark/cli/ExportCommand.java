package org.bdrcs.spark.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.bdrcs.image.Depth;
import org.bdrcs.image.Picture;
import org.bdrcs.image.Plane;
import org.bdrcs.io.AtomicFiles;
import org.bdrcs.io.KernelFiles;
import org.bdrcs.io.PictureFiles;
import org.bdrcs.spark.config.Located;
import org.bdrcs.spark.config.Locations;
import org.bdrcs.spark.config.Overrides;
import org.bdrcs.spark.config.Reporting;
import org.bdrcs.spark.config.SweepConfig;
import org.bdrcs.spark.dataset.FileScan;
import org.bdrcs.spark.dataset.HashedFile;
import org.bdrcs.spark.dataset.InputData;
import org.bdrcs.spark.dataset.Inputs;
import org.bdrcs.spark.dataset.Manifest;
import org.bdrcs.spark.dataset.ScanCache;
import org.bdrcs.spark.dataset.Storage;
import org.bdrcs.spark.grid.Case;
import org.bdrcs.spark.grid.Cases;
import org.bdrcs.spark.point.Instance;
import org.bdrcs.spark.point.Instances;
import org.bdrcs.spark.point.Planes;
import org.bdrcs.spark.report.format.Csv;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "export",
    sortOptions = false,
    header = "Write a sweep's inputs as files, to restore them elsewhere.",
    description =
        "It writes DIR/blurred/CASE.png, DIR/sharp/CASE.png, DIR/kernels/CASE.csv and DIR/pairs.csv."
            + " An image that PNG cannot hold exactly is a floating-point TIFF, with white at 1.",
    footer = {
      "",
      "Example:",
      "  bdrcs export study.yaml --out inputs",
      "Restore inputs/blurred into outputs, and add {name: mine, results: outputs} to the methods."
    })
final class ExportCommand implements Callable<Integer> {
  private static final List<String> COLUMNS =
      List.of("sharp", "blurred", "kernel", "name", "scene", "kind", "kernelName");
  private static final String PAIRS = "pairs.csv";

  @Spec CommandSpec spec;

  @Parameters(paramLabel = "CONFIG", description = "A sweep's config. Its methods are not read.")
  String config;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "The folder to write to.")
  Path out;

  @Option(names = "--data", paramLabel = "DIR", description = DatasetsCommand.DATA_HELP)
  @Nullable String data;

  @Option(names = "--set", paramLabel = "KEY=VALUE", description = SweepCommand.SET_HELP)
  List<String> settings = new ArrayList<>();

  @Override
  public Integer call() throws IOException {
    PrintWriter err = spec.commandLine().getErr();
    Storage storage = Storage.ofThisProcess();
    // So that a config need not have any methods yet.
    settings.add("methods=identity");
    SweepConfig study = storage.config(config, new Overrides(settings, List.of()));
    Consumer<String> notes = note -> err.println("bdrcs: " + Failures.oneLine(note));
    Inputs inputs =
        new Inputs(
            storage,
            FileScan.Scanner.NONE,
            new ScanCache(""),
            (grid, location, size, pair) -> {},
            Manifest.dataFolder(study.dataOr(data)),
            notes);
    List<Case> cases = new Cases(study, inputs, notes).distinct();
    InputData data = inputs.data();
    requireInputsSurvive(study, data, cases);

    Instances instances = new Instances(data);
    List<List<String>> rows = new ArrayList<>();
    try (Progress progress = Progress.start(err, study.name(), cases.size())) {
      for (Case testCase : cases) {
        rows.add(
            write(instances.of(testCase, file -> file.checked(storage.read(file.location())))));
        progress.step();
      }
    }
    AtomicFiles.write(out.resolve(PAIRS), Csv.of(COLUMNS, rows.stream()));
    spec.commandLine().getOut().println(cases.size() + " cases are in " + out);
    return ExitCode.OK;
  }

  private void requireInputsSurvive(SweepConfig study, InputData data, List<Case> cases) {
    AtomicFiles.checkWritable(out.resolve(PAIRS));
    Stream<String> lists =
        study.grids().stream().flatMap(grid -> grid.pairLists().stream()).map(Located::value);
    List<Path> inputs =
        Stream.concat(lists, data.files().stream().map(HashedFile::location))
            .filter(location -> !Locations.isUri(location) && !Locations.isDataset(location))
            .map(Locations::path)
            .toList();
    Stream<String> images =
        cases.stream()
            .map(Case::caseName)
            .flatMap(
                name ->
                    Stream.of(
                            "sharp/%s.png",
                            "sharp/%s.tif", "blurred/%s.png", "blurred/%s.tif", "kernels/%s.csv")
                        .map(path -> path.replace("%s", name)));
    Outputs.requireDistinct(
        inputs, Stream.concat(images, Stream.of(PAIRS)).map(out::resolve).toList());
  }

  private List<String> write(Instance instance) throws IOException {
    Case testCase = instance.testCase();
    String name = testCase.caseName();
    String kernel = "";
    if (instance.kernel() != null) {
      kernel = "kernels/" + name + ".csv";
      KernelFiles.write(instance.kernel(), out.resolve(kernel));
    }
    return List.of(
        instance.sharp().isEmpty() ? "" : write(instance.sharp(), "sharp/" + name),
        write(instance.blurred(), "blurred/" + name),
        kernel,
        name,
        testCase.scene(),
        testCase.label(Reporting.Split.KIND).orElse(""),
        testCase.label(Reporting.Split.KERNEL).orElse(""));
  }

  private String write(List<Plane> image, String stem) throws IOException {
    Picture picture = Planes.exact(image);
    boolean tiff = picture.depth() == Depth.FLOAT;
    String path = stem + (tiff ? ".tif" : ".png");
    PictureFiles.write(picture, out.resolve(path));
    // An earlier export may have had the other format.
    Files.deleteIfExists(out.resolve(stem + (tiff ? ".png" : ".tif")));
    return path;
  }
}
