package org.bdrcs.spark.grid;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.TreeMap;
import java.util.zip.ZipFile;
import org.bdrcs.base.InvalidInputException;
import org.bdrcs.method.Method;
import org.bdrcs.method.Methods;
import org.bdrcs.metrics.Score;
import org.bdrcs.spark.config.ScoreColumn;

/**
 * The Java methods and scores of a sweep: ours, those on the class path, and those of users' jars.
 */
public final class Plugins implements AutoCloseable {
  private static final String SERVICES = "META-INF/services/" + Method.class.getName();

  private static final String SCORES = "META-INF/services/" + Score.class.getName();

  private final List<Path> jars;
  private final Map<String, Score> scores;
  private final URLClassLoader loader;
  private final Methods methods;
  private final Map<String, String> hashes = new LinkedHashMap<>();

  private final Map<String, String> codeHashes = new HashMap<>();

  private Plugins(List<Path> jars, URLClassLoader loader) {
    this.jars = jars;
    this.loader = loader;
    try {
      this.methods = Methods.load(loader);
      this.scores = scores(loader);
    } catch (ServiceConfigurationError | LinkageError broken) {
      throw new InvalidInputException(
          "a plug-in cannot be loaded; build it for Java 17 against this bdrcs: " + broken, broken);
    }
  }

  public static Plugins load(List<Path> jars) throws IOException {
    List<URL> urls = new ArrayList<>();
    for (Path jar : jars) {
      if (!Files.isRegularFile(jar)) {
        throw new InvalidInputException(jar + ": no such plug-in; name a jar file");
      }
      try (ZipFile zip = new ZipFile(jar.toFile())) {
        if (zip.getEntry(SERVICES) == null && zip.getEntry(SCORES) == null) {
          throw new InvalidInputException(
              jar
                  + " registers no method; name its class in "
                  + SERVICES
                  + ", or that of a score in "
                  + SCORES);
        }
      } catch (IOException notAZip) {
        throw new InvalidInputException(jar + " is not a jar; build the plug-in again", notAZip);
      }
      urls.add(jar.toUri().toURL());
    }
    ClassLoader parent = Thread.currentThread().getContextClassLoader();
    return new Plugins(jars, new URLClassLoader(urls.toArray(URL[]::new), parent));
  }

  /** The scores that a class loader has, by their names in any letter case. */
  public static Map<String, Score> scores(ClassLoader loader) {
    Map<String, Score> scores = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    for (Score score : ServiceLoader.load(Score.class, loader)) {
      if (scores.put(score.name(), score) != null) {
        throw new InvalidInputException("two scores are named '" + score.name() + "'; rename one");
      }
    }
    return scores;
  }

  ScoreColumn score(String name) {
    Score score = scores.get(name);
    if (score == null) {
      throw new InvalidInputException(
          "there is no score '%s'; give it 'python: \"FILE.py:FUNCTION\"', or pass its jar with --plugin%s"
              .formatted(
                  name,
                  scores.isEmpty() ? "" : ". The jars have " + String.join(", ", scores.keySet())));
    }
    String hash = StepCode.of(score.getClass());
    hashes.put("score " + name, hash);
    return new ScoreColumn(
        name, hash.substring(0, 16), score.higherIsBetter(), score.needsReference());
  }

  public List<Path> jars() {
    return jars;
  }

  /** The class loader that has them all. */
  public ClassLoader loader() {
    return loader;
  }

  Methods methods() {
    return methods;
  }

  /** The hash of each plug-in that is in use. */
  Map<String, String> hashes() {
    return hashes;
  }

  /** Whether a method is one of the library's own. */
  public static boolean isBuiltIn(Method method) {
    return Objects.equals(
        method.getClass().getProtectionDomain().getCodeSource(),
        Method.class.getProtectionDomain().getCodeSource());
  }

  /** Covers the method's code, and the number that its author may raise for any other reason. */
  String revision(Method method) {
    String hash =
        codeHashes.computeIfAbsent(method.name(), absent -> StepCode.of(method.getClass()));
    if (!isBuiltIn(method)) {
      hashes.put("plug-in " + method.name(), hash);
    }
    return method.revision() + "-" + hash.substring(0, 16);
  }

  @Override
  public void close() throws IOException {
    loader.close();
  }
}
