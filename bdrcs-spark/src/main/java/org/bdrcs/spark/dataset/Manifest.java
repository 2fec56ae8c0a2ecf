package org.bdrcs.spark.dataset;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.bdrcs.base.InvalidInputException;
import org.bdrcs.base.Spelling;
import org.bdrcs.blur.Kernel;
import org.bdrcs.metrics.Protocol;
import org.bdrcs.spark.config.Locations;
import org.jspecify.annotations.Nullable;

/**
 * A named data set, as {@code datasets/NAME.json} describes it.
 *
 * @param address the pinned web folder of its files, or null if they are in the jar
 * @param files one for each case
 * @param shared the sharp images, kernels and logs that cases refer to
 */
public record Manifest(
    String name,
    String description,
    String credit,
    @Nullable String address,
    List<Member> files,
    @Nullable List<Member> shared) {

  public static final List<String> NAMES =
      List.of("bundled", "paper", "levin", "kohler", "lai", "trajectories");

  /** The pick that stands for the sharp images of the cases picked so far. */
  private static final String SHARP = "sharp";

  private static final ObjectMapper JSON = new ObjectMapper();

  /**
   * One file.
   *
   * @param remoteName its name at the address, if that differs
   * @param scene the scene that it shares with other files
   * @param part {@code tuning} or {@code test}, in a set that is divided
   * @param sharp for a blurred image, its truth as {@code SET/NAME}
   * @param kernel likewise its kernel, if that is known
   * @param logs for a camera path, likewise the files that {@link GyroLogs} makes it from
   */
  public record Member(
      String name,
      @Nullable String remoteName,
      @Nullable String scene,
      String sha256,
      @Nullable String part,
      @Nullable String kind,
      @Nullable String kernelName,
      @Nullable String sharp,
      @Nullable String kernel,
      @Nullable List<String> logs) {
    public String nameAtAddress() {
      return Objects.requireNonNullElse(remoteName, name);
    }
  }

  /** A file, and the set in whose folder it lies. */
  public record PinnedFile(Manifest set, Member member) {
    String path() {
      return set.name + "/" + member.name();
    }

    /** What is downloaded for it: itself, or the logs that it is made from. */
    public List<PinnedFile> published() {
      return member.logs() == null
          ? List.of(this)
          : member.logs().stream().map(set::pinned).toList();
    }

    /** Where it lies, under either of its names, if it is there. */
    public Optional<String> locate(String dataFolder, Storage storage) {
      if (set.address == null) {
        return Optional.of("dataset:" + path());
      }
      return Stream.of(member.name(), member.nameAtAddress())
          .map(fileName -> Locations.child(dataFolder, set.name + "/" + fileName))
          .filter(location -> storage.length(location).isPresent())
          .findFirst();
    }
  }

  /**
   * The data set of a reference {@code NAME} or {@code NAME/PICK}, in any letter case.
   *
   * @throws InvalidInputException if there is none, naming the nearest
   */
  public static Manifest of(String reference) {
    String name = reference.split("/", 2)[0];
    String lower = name.toLowerCase(Locale.ROOT);
    if (!NAMES.contains(lower)) {
      throw new InvalidInputException(
          "there is no data set '"
              + name
              + "'; did you mean '"
              + Spelling.nearest(name, NAMES)
              + "'?");
    }
    try {
      return JSON.readValue(resource(lower + ".json"), Manifest.class);
    } catch (IOException broken) {
      throw new UncheckedIOException(broken);
    }
  }

  /** Where fetched data sets live: where the user says, or else in the user's cache. */
  public static String dataFolder(@Nullable String typed) {
    if (typed != null) {
      return Locations.of(typed);
    }
    String cache =
        Stream.of("XDG_CACHE_HOME", "LOCALAPPDATA")
            .map(System::getenv)
            .filter(folder -> folder != null && !folder.isBlank())
            .findFirst()
            .orElse("~/.cache");
    return Locations.child(Locations.of(cache), "bdrcs");
  }

  /** Every file that the cases of this reference need, each once. */
  public List<PinnedFile> needed(String reference) {
    return select(reference).stream()
        .flatMap(member -> filesOf(member).stream())
        .distinct()
        .toList();
  }

  /**
   * The cases that a reference picks: those of a part, whose names match a glob, or both. A last
   * pick of {@code sharp} gives their sharp images instead.
   */
  List<Member> select(String reference) {
    List<String> picks =
        Stream.of(reference.split("/", -1)).skip(1).filter(pick -> !pick.isEmpty()).toList();
    List<Member> chosen = files;
    for (String pick : picks) {
      if (pick.equalsIgnoreCase(SHARP) && chosen.stream().allMatch(this::hasOwnTruth)) {
        chosen =
            chosen.stream()
                .map(Member::sharp)
                .filter(Objects::nonNull)
                .distinct()
                .map(path -> pinned(path).member())
                .toList();
        continue;
      }
      Predicate<String> matches = Glob.matcher(pick);
      List<Member> among = chosen;
      chosen =
          among.stream()
              .filter(
                  file ->
                      pick.equalsIgnoreCase(file.part())
                          || matches.test(Locations.fileName(file.name()))
                          || matches.test(Locations.stem(file.name())))
              .toList();
      if (chosen.isEmpty()) {
        List<String> words =
            among.stream()
                .flatMap(file -> Stream.of(Locations.stem(file.name()), file.part()))
                .filter(Objects::nonNull)
                .toList();
        throw new InvalidInputException(
            "dataset:%s has no '%s'; did you mean '%s'?"
                .formatted(name, String.join("/", picks), Spelling.nearest(pick, words)));
      }
    }
    return chosen;
  }

  private boolean hasOwnTruth(Member member) {
    return member.sharp() != null && member.sharp().startsWith(name + "/");
  }

  /** A case's own file, and then its truth and its kernel if it refers to them. */
  List<PinnedFile> filesOf(Member member) {
    return Stream.concat(
            Stream.of(new PinnedFile(this, member)),
            Stream.of(member.sharp(), member.kernel()).filter(Objects::nonNull).map(this::pinned))
        .toList();
  }

  /** The set's own rule of scoring, or null if it follows the config. */
  @Nullable Protocol protocol(@Nullable Kernel stored) {
    return switch (name) {
      case "kohler" -> Protocol.KOHLER;
      case "lai" -> Protocol.lai(Objects.requireNonNull(stored).size());
      default -> null;
    };
  }

  private PinnedFile pinned(String path) {
    Manifest set = path.startsWith(name + "/") ? this : of(path);
    return Stream.concat(
            set.files.stream(), Objects.requireNonNullElse(set.shared, List.<Member>of()).stream())
        .map(member -> new PinnedFile(set, member))
        .filter(file -> file.path().equals(path))
        .findFirst()
        .orElseThrow();
  }

  static byte[] resource(String path) {
    try (InputStream in = Manifest.class.getResourceAsStream("/org/bdrcs/datasets/" + path)) {
      if (in == null) {
        throw new InvalidInputException("dataset:" + path + " is no file of a bundled data set");
      }
      return in.readAllBytes();
    } catch (IOException broken) {
      throw new UncheckedIOException(broken);
    }
  }
}
