package org.bdrcs.fft;

import java.lang.System.Logger.Level;
import java.util.Locale;
import org.bdrcs.base.InvalidInputException;
import org.jspecify.annotations.Nullable;

/**
 * The choice between the Vector API and JTransforms, made once in a JVM. The SIMD classes are
 * loaded by name, so that the library also runs without their module.
 */
record Backend(String name, Precision<float[]> floats, Precision<double[]> doubles) {
  /** The loops for one type of array, and its strips unless the back end is the portable one. */
  record Precision<A>(Loops<A> loops, @Nullable Strips<A> strips) {
    Engine<A> engine(BinOrder order) {
      return strips != null && StripFft.suits(order.size)
          ? new StripFft<>(order, loops, strips)
          : new PortableFft<>(order, loops);
    }
  }

  /** The system property that forces a back end: auto, vector or jtransforms. */
  static final String PROPERTY = "bdrcs.backend";

  private static final String MODULE = "jdk.incubator.vector";
  private static final Backend PORTABLE =
      new Backend(
          "jtransforms",
          new Precision<>(new FloatLoops(), null),
          new Precision<>(new DoubleLoops(), null));

  private static volatile @Nullable Backend current;

  // Not a static initialiser, which would turn a bad property into a NoClassDefFoundError.
  static Backend current() {
    Backend backend = current;
    return backend != null ? backend : chooseOnce();
  }

  static Backend named(String choice) {
    return switch (choice.toLowerCase(Locale.ROOT)) {
      case "jtransforms" -> PORTABLE;
      case "vector" -> tuned(true);
      case "auto" -> tuned(false);
      default ->
          throw new InvalidInputException(
              "-D" + PROPERTY + "=" + choice + " is unknown; use auto, vector or jtransforms");
    };
  }

  private static synchronized Backend chooseOnce() {
    Backend backend = current;
    if (backend == null) {
      backend = named(System.getProperty(PROPERTY, "auto"));
      current = backend;
    }
    return backend;
  }

  private static Backend tuned(boolean forced) {
    if (!hasModule()) {
      return fallBack(forced, "java was started without --add-modules=" + MODULE);
    }
    if (!forced && !Jit.compilesVectors()) {
      return fallBack(false, "this JVM runs without the optimising compiler that vectors need");
    }
    try {
      Strips<float[]> strips = create("FloatStrips");
      int bits = strips.vectorLanes() * Float.SIZE;
      if (bits < 128) {
        return fallBack(forced, "this processor has no vectors of 128 bits");
      }
      return new Backend(
          "vector-" + bits,
          new Precision<float[]>(create("FloatVectorLoops"), strips),
          new Precision<double[]>(create("DoubleVectorLoops"), create("DoubleStrips")));
    } catch (ReflectiveOperationException | LinkageError e) {
      return fallBack(forced, "its classes did not load: " + e);
    }
  }

  // By class, as the module may have been loaded after the boot layer.
  private static boolean hasModule() {
    try {
      Class.forName(MODULE + ".FloatVector", false, Backend.class.getClassLoader());
      return true;
    } catch (ClassNotFoundException absent) {
      return false;
    }
  }

  private static Backend fallBack(boolean forced, String reason) {
    if (forced) {
      throw new InvalidInputException("-D" + PROPERTY + "=vector cannot be met: " + reason);
    }
    System.getLogger(Backend.class.getPackageName())
        .log(Level.WARNING, "Using JTransforms, not the faster Vector API back end: " + reason);
    return PORTABLE;
  }

  @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"})
  private static <T> T create(String name) throws ReflectiveOperationException {
    return (T)
        Class.forName(Backend.class.getPackageName() + "." + name)
            .getDeclaredConstructor()
            .newInstance();
  }
}
