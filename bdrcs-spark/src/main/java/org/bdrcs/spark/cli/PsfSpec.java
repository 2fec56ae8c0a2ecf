package org.bdrcs.spark.cli;

import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.bdrcs.base.InvalidInputException;
import org.bdrcs.base.Spelling;
import org.bdrcs.blur.CameraPath;
import org.bdrcs.blur.HandHeldPath;
import org.bdrcs.blur.Kernel;
import org.bdrcs.io.CameraPathFiles;
import org.bdrcs.io.KernelFiles;
import org.bdrcs.spark.config.BlurModel;
import org.bdrcs.spark.config.BlurSpec;
import org.bdrcs.spark.config.Locations;
import org.jspecify.annotations.Nullable;

/** A blur as users type it: a model with its numbers, a kernel's file, or a camera's path. */
final class PsfSpec {
  static final String HELP =
      "motion:LENGTH,ANGLE (degrees, counter-clockwise), gaussian:SIZE,SIGMA, disk:RADIUS,"
          + " shake:SIZE,SEED, or a kernel file (image, CSV, MAT, .npy or FITS).";

  /** Two letters or more, so that a Windows drive is no model. */
  private static final Pattern MODEL = Pattern.compile("([A-Za-z]{2,})(?::([^/\\\\]*))?");

  private static final Pattern TRAJECTORY =
      Pattern.compile("(?is)" + BlurSpec.TRAJECTORY + ":(.*)");
  private static final Pattern NUMBERS = Pattern.compile("[-+.,\\d\\seE]*");
  private static final String PATH_FORMS = "trajectory:DEGREES,SEED or trajectory:FILE";

  private final Supplier<Kernel> kernel;
  private final @Nullable Supplier<CameraPath> path;
  private final Optional<Path> file;

  private PsfSpec(Supplier<Kernel> kernel, Optional<Path> file) {
    this(kernel, null, file);
  }

  private PsfSpec(
      Supplier<Kernel> kernel, @Nullable Supplier<CameraPath> path, Optional<Path> file) {
    this.kernel = kernel;
    this.path = path;
    this.file = file;
  }

  /** Checks a model at once. A file is read only when it is needed. */
  static PsfSpec parse(String text) {
    Matcher turning = TRAJECTORY.matcher(text.strip());
    if (turning.matches()) {
      return ofPath(turning.group(1));
    }
    Matcher model = MODEL.matcher(text.strip());
    if (model.matches()) {
      String name = model.group(1).toLowerCase(Locale.ROOT);
      String numbers = model.group(2);
      Optional<BlurModel> known = BlurModel.named(name);
      if (known.isPresent() && numbers != null) {
        BlurModel blur = known.get();
        Kernel kernel = blur.trajectory(values(blur.parameters(), numbers, form(blur))).kernel();
        return new PsfSpec(() -> kernel, Optional.empty());
      }
      if (!Files.exists(Locations.path(text))) {
        List<String> types =
            Stream.concat(BlurModel.types().stream(), Stream.of(BlurSpec.TRAJECTORY)).toList();
        String nearest =
            BlurModel.named(Spelling.nearest(name, types)).map(PsfSpec::form).orElse(PATH_FORMS);
        throw new InvalidInputException(
            "'" + text + "' is neither a model nor a file; did you mean " + nearest + "?");
      }
    }
    Path path = Locations.path(text);
    return new PsfSpec(() -> KernelFiles.read(path), Optional.of(path));
  }

  private static PsfSpec ofPath(String text) {
    Supplier<Kernel> none =
        () -> {
          throw new InvalidInputException(
              "a trajectory has another kernel at each pixel, so only 'bdrcs blur' and sweeps take it");
        };
    if (NUMBERS.matcher(text).matches()) {
      List<Number> values = values(List.of("degrees", "seed"), text, PATH_FORMS);
      CameraPath path = HandHeldPath.of(values.get(0).doubleValue(), values.get(1).longValue());
      return new PsfSpec(none, () -> path, Optional.empty());
    }
    Path file = Locations.path(text);
    return new PsfSpec(none, () -> CameraPathFiles.read(file), Optional.of(file));
  }

  /** The camera's path, if this names one. */
  Optional<CameraPath> cameraPath() {
    return Optional.ofNullable(path).map(Supplier::get);
  }

  /** The file that holds a kernel, if this names one. */
  Optional<Path> kernelFile() {
    return path == null ? file : Optional.empty();
  }

  /** The kernel without the checks of {@link PsfOptions}. */
  Kernel asStored() {
    return kernel.get();
  }

  /** The kernel's or the path's file, if this names one. */
  Optional<Path> file() {
    return file;
  }

  private static List<Number> values(List<String> parameters, String typed, String form) {
    List<String> numbers = List.of(typed.split(",", -1));
    if (numbers.size() != parameters.size() || numbers.stream().anyMatch(String::isBlank)) {
      throw new InvalidInputException("write " + form + ", with decimal points");
    }
    List<Number> values = new ArrayList<>();
    for (String parameter : parameters) {
      String text = numbers.get(values.size()).strip();
      double value = Converters.number(text);
      if (BlurModel.isWhole(parameter) && (value != Math.rint(value) || Math.abs(value) > 0x1p63)) {
        throw new InvalidInputException(
            parameter.toUpperCase(Locale.ROOT) + " must be a whole number, not " + text);
      }
      // A seed may have more digits than a double.
      values.add(new BigDecimal(text));
    }
    return values;
  }

  private static String form(BlurModel model) {
    return model.type() + ":" + String.join(",", model.parameters()).toUpperCase(Locale.ROOT);
  }
}
