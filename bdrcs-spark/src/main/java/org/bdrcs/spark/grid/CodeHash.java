package org.bdrcs.spark.grid;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.net.URLConnection;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.bdrcs.base.InvalidInputException;
import org.bdrcs.method.Method;
import org.bdrcs.spark.config.Locations;
import org.bdrcs.spark.dataset.Hashes;

/**
 * A SHA-256 of the code that a class can reach, by which a stored result is known to be stale.
 *
 * <p>References are followed from class to class within this project and within a plug-in, and not
 * into the JDK, Spark or our libraries. A string constant that names a class or a resource, in full
 * or within its own package, counts as a reference. A plug-in's jar also brings all of its
 * resources and service providers, but not its other methods and scores. The hash is the same from
 * a folder of classes and from the shaded jar, and ignores comments and line numbers.
 */
public final class CodeHash {
  private static final String SERVICES = "META-INF/services/";
  private static final Pattern NAME = Pattern.compile("/?[\\w$-]++(?:[./][\\w$-]++)*+");
  private static final List<String> OUR_PLACES =
      List.of(place(Method.class).toString(), place(CodeHash.class).toString());

  /** Class loaders here only find files: they have no parent, and load no class. */
  private static final URLClassLoader OURS =
      new URLClassLoader(new URL[] {place(Method.class), place(CodeHash.class)}, null);

  private static final Map<String, Optional<ClassDigest>> OUR_DIGESTS = new ConcurrentHashMap<>();

  private final URLClassLoader plugins;
  private final List<String> skipped;
  private final SortedMap<String, String> hashes = new TreeMap<>();
  private final Set<String> seen = new HashSet<>();
  private final Deque<String> pending = new ArrayDeque<>();

  private CodeHash(URLClassLoader plugins, List<String> skipped) {
    this.skipped = skipped;
    this.plugins = plugins;
  }

  /**
   * The hash, in hexadecimal, of all that these classes reach. Thread-safe.
   *
   * @throws InvalidInputException if a class file cannot be read
   */
  public static String of(Class<?>... roots) {
    return of(List.of(), roots);
  }

  /**
   * Likewise, but it follows no reference to a skipped class, or into a package that ends in "/".
   */
  static String of(List<String> skipped, Class<?>... roots) {
    return Hashes.of(
        files(skipped, roots).entrySet().stream()
            .map(file -> file.getKey() + " " + file.getValue())
            .toList());
  }

  /** The files that {@link #of} covers, each with its hash. */
  static SortedMap<String, String> files(List<String> skipped, Class<?>... roots) {
    List<URL> own = new ArrayList<>();
    List<URL> beside = new ArrayList<>();
    for (Class<?> root : roots) {
      if (!OUR_PLACES.contains(place(root).toString())) {
        own.add(place(root));
        beside.add(place(root));
        if (root.getClassLoader() instanceof URLClassLoader loader
            && !loader.equals(CodeHash.class.getClassLoader())) {
          beside.addAll(List.of(loader.getURLs()));
        }
      }
    }
    try (URLClassLoader plugins = new URLClassLoader(beside.toArray(URL[]::new), null)) {
      CodeHash search = new CodeHash(plugins, skipped);
      for (URL place : own) {
        if (!place.getPath().endsWith("/")) {
          search.addJar(place);
        }
      }
      for (Class<?> root : roots) {
        search.pending.add(root.getName().replace('.', '/'));
      }
      search.follow();
      return search.hashes;
    } catch (IOException | UncheckedIOException failure) {
      throw new InvalidInputException(
          "the code of " + roots[0].getName() + " cannot be read; build it again: " + failure,
          failure);
    }
  }

  private void reach(String type) {
    if (seen.add(type)
        && skipped.stream()
            .noneMatch(name -> name.endsWith("/") ? type.startsWith(name) : type.equals(name))) {
      pending.add(type);
    }
  }

  private void follow() {
    while (!pending.isEmpty()) {
      String type = pending.remove();
      Optional<ClassDigest> ours =
          isOurs(type)
              ? OUR_DIGESTS.computeIfAbsent(type, name -> digest(OURS, name))
              : Optional.empty();
      ours.or(() -> digest(plugins, type)).ifPresent(this::add);
    }
  }

  private void add(ClassDigest digest) {
    hashes.put(digest.name() + ".class", digest.hash());
    digest.types().forEach(this::reach);
    String folder = digest.name().substring(0, digest.name().lastIndexOf('/') + 1);
    for (String text : digest.strings()) {
      if (NAME.matcher(text).matches()) {
        reach(text.replace('.', '/'));
        reach(folder + text);
        if (text.lastIndexOf('.') > text.lastIndexOf('/')) {
          addResource(text.startsWith("/") ? text.substring(1) : text);
          addResource(folder + text);
        }
      }
    }
  }

  private void addResource(String name) {
    if (hashes.containsKey(name)) {
      return;
    }
    Optional<byte[]> ours = isOurs(name) ? read(OURS, name) : Optional.empty();
    ours.or(() -> read(plugins, name)).ifPresent(bytes -> hashes.put(name, Hashes.of(bytes)));
  }

  /** A jar's checksums stand for its resources, which may be a network's large weights. */
  private void addJar(URL jar) throws IOException {
    try (ZipFile zip = new ZipFile(Locations.of(jar.toString()))) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        String name = entry.getName();
        if (entry.isDirectory() || name.startsWith(SERVICES + "org.bdrcs.")) {
          continue;
        }
        if (name.startsWith(SERVICES)) {
          new String(zip.getInputStream(entry).readAllBytes(), UTF_8)
              .lines()
              .forEach(line -> reach(line.replaceAll("#.*", "").strip().replace('.', '/')));
        } else if (!name.startsWith("META-INF/") && !name.endsWith(".class")) {
          hashes.put(name, entry.getSize() + " " + entry.getCrc());
        }
      }
    }
  }

  private static boolean isOurs(String name) {
    return name.startsWith("org/bdrcs/") && !name.startsWith(ClassDigest.SHADED);
  }

  private static Optional<ClassDigest> digest(URLClassLoader files, String type) {
    Optional<byte[]> classFile = read(files, type + ".class");
    try {
      // Some file systems ignore letter case, and a jar does not.
      return classFile.map(ClassDigest::of).filter(digest -> digest.name().equals(type));
    } catch (IllegalArgumentException | IndexOutOfBoundsException unknown) {
      throw new InvalidInputException(
          type + ".class is damaged or too new to read; build it for Java 17", unknown);
    }
  }

  private static Optional<byte[]> read(URLClassLoader files, String name) {
    URL url = files.findResource(name);
    if (url == null) {
      return Optional.empty();
    }
    try {
      URLConnection connection = url.openConnection();
      // The JDK's cache would keep a jar open, and serve it after it has been rebuilt.
      connection.setUseCaches(false);
      try (InputStream in = connection.getInputStream()) {
        return Optional.of(in.readAllBytes());
      }
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }

  private static URL place(Class<?> type) {
    return Optional.ofNullable(type.getProtectionDomain().getCodeSource())
        .map(source -> source.getLocation())
        .orElseThrow(
            () ->
                new InvalidInputException(
                    type.getName() + " comes from no jar or folder, so its code cannot be hashed"));
  }
}
