package org.bdrcs.spark.grid;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.bdrcs.base.InvalidInputException;
import org.bdrcs.spark.config.Locations;
import org.bdrcs.spark.dataset.Hashes;
import org.bdrcs.spark.dataset.Storage;

/**
 * Finds the files that a user's script uses, by reading it and without running it. A file too many
 * only costs a computation, but one too few would leave a stale score.
 */
final class FileSearch {
  /** A larger file that was only found, and not listed, must be within the executors' reach. */
  private static final long MOST_SENT_BYTES = 64 << 20;

  private static final long LONGEST_SCRIPT = 4 << 20;
  private static final Pattern IMPORT =
      Pattern.compile(
          "\\bfrom\\s+(\\.*)([\\w.]*)\\s+import\\b|\\bimport[ \\t]+([\\w., \\t]+)|import_module\\(\\s*f?['\"](\\w+)",
          Pattern.UNICODE_CHARACTER_CLASS);
  private static final Pattern STRING = Pattern.compile("(['\"])([^'\"\\r\\n]{1,200})\\1");
  private static final Pattern WORD = Pattern.compile("[\\w-]+");

  /** Weights and settings. Logs and images are left out, as a script may well write those. */
  private static final Pattern DATA =
      Pattern.compile(
          "(?i).*\\.(pth?|ckpt|safetensors|onnx|h5|keras|pkl|bin|np[yz]|mat|json|ya?ml|toml|tar|py)");

  /** Languages in which a script uses the one beside it by its name. */
  private static final Pattern SCRIPT = Pattern.compile("(?i).*\\.(m|r|jl|sh|js|mjs|rb|pl|lua)");

  private final String directory;
  private final Storage storage;
  private final SortedMap<String, String> hashes = new TreeMap<>();
  private final Map<String, byte[]> sent = new TreeMap<>();
  private final Set<String> roots = new LinkedHashSet<>(List.of(""));
  private final Set<String> packages = new HashSet<>();

  FileSearch(String directory, Storage storage) {
    this.directory = directory;
    this.storage = storage;
  }

  UserFiles found() {
    return new UserFiles(directory, hashes, sent);
  }

  /** Adds the files and folders that a config lists. All of them are sent. */
  void addListed(List<String> files) {
    for (String file : files) {
      if (!isInside(file)) {
        throw new InvalidInputException(
            "the file " + file + " must lie inside the method's directory; set 'directory'");
      }
      List<String> paths =
          storage.isFolder(locate(file))
              ? storage.filesUnder(locate(file), name -> !name.endsWith(".pyc")).stream()
                  .map(path -> join(file, path))
                  .toList()
              : List.of(join("", file));
      for (String path : paths) {
        byte[] content = storage.read(locate(path));
        sent.put(path, content);
        hashes.put(path, Hashes.of(content));
      }
    }
  }

  /** Adds a script or any other file, if it is one, with all that it is seen to use. */
  void addEntry(String path) {
    if (length(path) >= 0) {
      roots.add(folderOf(join("", path)));
      add(join("", path));
    }
  }

  /** Adds a Python module or package, if it is the user's own. */
  void addModule(String dotted) {
    List.copyOf(roots).forEach(root -> addModule(root, dotted));
  }

  private void addModule(String root, String dotted) {
    String path = join(root, dotted.split("\\.", -1)[0]);
    add(path + ".py");
    // A package counts as a whole, since many import their parts by computed names.
    if (packages.add(path) && storage.isFolder(locate(path))) {
      storage
          .filesUnder(locate(path), name -> name.endsWith(".py"))
          .forEach(file -> add(join(path, file)));
    }
  }

  private void add(String path) {
    long length = hashes.containsKey(path) ? -1 : length(path);
    if (length < 0) {
      return;
    }
    hashes.put(path, storage.hash(locate(path)));
    if (length <= MOST_SENT_BYTES && isInside(path)) {
      sent.put(path, storage.read(locate(path)));
    }
    boolean python = path.endsWith(".py");
    if (length <= LONGEST_SCRIPT && (python || SCRIPT.matcher(path).matches())) {
      String text = new String(storage.read(locate(path)), UTF_8);
      if (python) {
        followImports(folderOf(path), text);
      } else {
        String extension = path.substring(path.lastIndexOf('.'));
        WORD.matcher(text)
            .results()
            .map(MatchResult::group)
            .distinct()
            .forEach(word -> add(join(folderOf(path), word + extension)));
      }
      followStrings(folderOf(path), text);
    }
  }

  private void followImports(String folder, String text) {
    text.lines()
        .filter(line -> line.contains("sys.path"))
        .forEach(line -> roots.addAll(foldersNamed(folder, strings(line))));
    for (MatchResult match : IMPORT.matcher(text).results().toList()) {
      if (match.group(1) != null && !match.group(1).isEmpty()) {
        // In "from . import a", the names that follow are the modules.
        String above = join(folder, "../".repeat(match.group(1).length() - 1));
        addModule(above, match.group(2).isEmpty() ? "." : match.group(2));
      } else {
        String names =
            Stream.of(match.group(2), match.group(3), match.group(4))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse("");
        Stream.of(names.split(","))
            .map(name -> name.strip().split("\\s", -1)[0])
            .filter(name -> !name.isEmpty())
            .forEach(this::addModule);
      }
    }
  }

  /** A path is often joined from a folder's name and a file's. */
  private void followStrings(String folder, String text) {
    List<String> strings = strings(text);
    List<String> names = strings.stream().filter(DATA.asMatchPredicate()).toList();
    if (!names.isEmpty()) {
      Set<String> folders = new LinkedHashSet<>(List.of("", folder));
      folders.addAll(foldersNamed(folder, strings));
      folders.forEach(each -> names.forEach(name -> add(join(each, name))));
    }
  }

  private List<String> foldersNamed(String folder, List<String> strings) {
    return strings.stream()
        .flatMap(name -> Stream.of(join("", name), join(folder, name)))
        .distinct()
        .filter(path -> isPlain(path) && storage.isFolder(locate(path)))
        .toList();
  }

  private static List<String> strings(String text) {
    return STRING.matcher(text).results().map(match -> match.group(2)).distinct().toList();
  }

  private long length(String path) {
    return isPlain(path) ? storage.length(locate(path)).orElse(-1) : -1;
  }

  /** An address in a script is never followed. */
  private boolean isPlain(String path) {
    return !Locations.isUri(path)
        && !Locations.isDataset(path)
        && !(Locations.isUri(directory) && !isInside(path));
  }

  private String locate(String path) {
    return Locations.resolve(directory, path);
  }

  static boolean isInside(String path) {
    return !path.startsWith("/")
        && !path.startsWith("~")
        && !path.contains(":")
        && !List.of(path.split("/")).contains("..");
  }

  private static String folderOf(String path) {
    return path.substring(0, Math.max(0, path.lastIndexOf('/')));
  }

  private static String join(String folder, String path) {
    if (Locations.isUri(path)) {
      return path;
    }
    String joined =
        com.google.common.io.Files.simplifyPath(
            folder.isEmpty() || path.startsWith("/") ? path : folder + "/" + path);
    return joined.equals(".") ? "" : joined;
  }
}
