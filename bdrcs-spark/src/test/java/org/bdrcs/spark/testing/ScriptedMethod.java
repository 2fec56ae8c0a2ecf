package org.bdrcs.spark.testing;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.bdrcs.base.Cancellation;
import org.bdrcs.base.DivergedException;
import org.bdrcs.blur.Kernel;
import org.bdrcs.blur.Kernels;
import org.bdrcs.image.Plane;
import org.bdrcs.image.Size;
import org.bdrcs.method.BlindMethod;
import org.bdrcs.method.Method;
import org.bdrcs.method.Observation;
import org.bdrcs.method.Observer;
import org.bdrcs.method.Parameter;
import org.bdrcs.method.Restoration;
import org.bdrcs.method.Settings;

/** A plug-in that behaves as its parameters say. Its score falls as its offset grows. */
public final class ScriptedMethod implements BlindMethod {
  /** While this system property is set, {@code act: flaky} throws. */
  public static final String BROKEN = "scripted.broken";

  public static final String REVISION = "scripted.revision";

  /** Counts the calls in this JVM. */
  public static final AtomicInteger CALLS = new AtomicInteger();

  private static final Parameter<String> ACT =
      Parameter.choice(
          "act",
          List.of(
              "work",
              "flaky",
              "throw",
              "overflow",
              "diverge",
              "nan",
              "shrink",
              "scribble",
              "deaf",
              "guess",
              "halt"),
          "");
  private static final Parameter<Double> OFFSET = Parameter.real("offset", 0, -1, 1, "");
  private static final Parameter<Integer> MILLIS = Parameter.integer("millis", 0, 0, 600_000, "");

  /** Packs this class as a user would, so that no other test sees the method. */
  public static Path jar(Path folder) throws IOException {
    Path jar = folder.resolve("scripted plug-in.jar");
    String name = ScriptedMethod.class.getName();
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(jar));
        InputStream code = ScriptedMethod.class.getResourceAsStream("ScriptedMethod.class")) {
      zip.putNextEntry(new ZipEntry("META-INF/services/" + Method.class.getName()));
      zip.write(name.getBytes(StandardCharsets.UTF_8));
      zip.putNextEntry(new ZipEntry(name.replace('.', '/') + ".class"));
      code.transferTo(zip);
    }
    return jar;
  }

  @Override
  public String name() {
    return "scripted";
  }

  @Override
  public String summary() {
    return "Behaves as told";
  }

  @Override
  public int revision() {
    return Integer.getInteger(REVISION, 1);
  }

  @Override
  public List<Parameter<?>> parameters() {
    return List.of(ACT, OFFSET, MILLIS);
  }

  @Override
  public Restoration restore(Observation observation, Settings settings, Observer observer) {
    CALLS.incrementAndGet();
    String act = settings.get(ACT);
    pause(settings.get(MILLIS), act.equals("deaf"));
    if (act.equals("throw") || (act.equals("flaky") && Boolean.getBoolean(BROKEN))) {
      throw new IllegalStateException("as\ntold");
    }
    Plane image = observation.blurred().map(value -> value + settings.get(OFFSET));
    switch (act) {
      case "overflow" -> throw new StackOverflowError();
      case "halt" -> Runtime.getRuntime().halt(1);
      case "diverge" -> throw new DivergedException("as told");
      case "nan" -> image.samples()[0] = Double.NaN;
      case "shrink" -> image = Plane.zeros(Size.square(2));
      case "scribble" -> Arrays.fill(observation.blurred().samples(), 0);
      case "guess" -> {
        return Restoration.of(image);
      }
      default -> {}
    }
    Kernel kernel = Kernels.motion(5, 30).inBox(observation.box());
    for (int round = 1; round <= 500; round++) {
      observer.round(kernel, 1.0 / round);
    }
    return Restoration.of(image, kernel);
  }

  private static void pause(int millis, boolean deaf) {
    long end = System.nanoTime() + millis * 1_000_000L;
    while (System.nanoTime() < end) {
      if (deaf) {
        Thread.interrupted();
      }
      Cancellation.check();
      LockSupport.parkNanos(1_000_000);
    }
  }
}
