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
import org.bdrcs.base.InvalidInputException;
import org.bdrcs.base.Spelling;
import org.bdrcs.blur.Kernel;
import org.bdrcs.io.KernelFiles;
import org.bdrcs.spark.config.BlurModel;
import org.bdrcs.spark.config.Locations;

/** A kernel as users type it: a model with its numbers, or a file. */
final class PsfSpec {
  static final String HELP =
      "motion:LENGTH,ANGLE (degrees, counter-clockwise), gaussian:SIZE,SIGMA, disk:RADIUS,"
          + " shake:SIZE,SEED, or a kernel file (image, CSV, MAT, .npy or FITS).";

  /** Two letters or more, so that a Windows drive is no model. */
  private static final Pattern MODEL = Pattern.compile("([A-Za-z]{2,})(?::([^/\\\\]*))?");

  private final Supplier<Kernel> kernel;
  private final Optional<Path> file;

  private PsfSpec(Supplier<Kernel> kernel, Optional<Path> file) {
    this.kernel = kernel;
    this.file = file;
  }

  /** Checks a model at once. A file is read only when it is needed. */
  static PsfSpec parse(String text) {
    Matcher model = MODEL.matcher(text.strip());
    if (model.matches()) {
      String name = model.group(1).toLowerCase(Locale.ROOT);
      String numbers = model.group(2);
      Optional<BlurModel> known = BlurModel.named(name);
      if (known.isPresent() && numbers != null) {
        Kernel kernel = kernel(known.get(), List.of(numbers.split(",", -1)));
        return new PsfSpec(() -> kernel, Optional.empty());
      }
      if (!Files.exists(Locations.path(text))) {
        BlurModel nearest =
            BlurModel.named(Spelling.nearest(name, BlurModel.types())).orElseThrow();
        throw new InvalidInputException(
            "'" + text + "' is neither a model nor a file; did you mean " + form(nearest) + "?");
      }
    }
    Path path = Locations.path(text);
    return new PsfSpec(() -> KernelFiles.read(path), Optional.of(path));
  }

  /** The kernel without the checks of {@link PsfOptions}. */
  Kernel asStored() {
    return kernel.get();
  }

  /** The kernel file, if this names one. */
  Optional<Path> file() {
    return file;
  }

  private static Kernel kernel(BlurModel model, List<String> numbers) {
    if (numbers.size() != model.parameters().size() || numbers.stream().anyMatch(String::isBlank)) {
      throw new InvalidInputException("write " + form(model) + ", with decimal points");
    }
    List<Number> values = new ArrayList<>();
    for (String parameter : model.parameters()) {
      String text = numbers.get(values.size()).strip();
      double value = Converters.number(text);
      if (BlurModel.isWhole(parameter) && (value != Math.rint(value) || Math.abs(value) > 0x1p63)) {
        throw new InvalidInputException(
            parameter.toUpperCase(Locale.ROOT) + " must be a whole number, not " + text);
      }
      // A seed may have more digits than a double.
      values.add(new BigDecimal(text));
    }
    return model.trajectory(values).kernel();
  }

  private static String form(BlurModel model) {
    return model.type() + ":" + String.join(",", model.parameters()).toUpperCase(Locale.ROOT);
  }
}
