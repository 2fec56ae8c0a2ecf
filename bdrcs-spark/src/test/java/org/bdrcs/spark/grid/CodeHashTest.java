package org.bdrcs.spark.grid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.spi.ToolProvider;
import org.bdrcs.method.Methods;
import org.bdrcs.pipeline.NamedStages;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CodeHashTest {
  private static final String SOURCE =
      """
      package p;
      class Root {
        static class Unused { int f() { return 101; } }
        Object run(int count) throws Exception {
          java.util.function.IntSupplier later = () -> Helper.f() + count;
          Class.forName("p.ByFullName");
          Class.forName(Root.class.getPackageName() + "." + name("BySimpleName"));
          return later;
        }
        String name(String name) { return name; }
      }
      class Helper { static int f() { return new Deep().f(); } }
      class Deep extends Base {}
      class Base { int f() { return 102; } }
      class ByFullName { int f() { return 103; } }
      class BySimpleName { int f() { return 104; } }
      class Provider { int f() { return 105; } }
      class OtherMethod { int f() { return Helper.f() + 106; } }
      """;
  private static final Map<String, String> RESOURCES =
      Map.of(
          "weights/layer.bin", "1 2 3",
          "META-INF/build.txt", "Monday",
          "META-INF/services/p.Base", "p.Provider # found at run time",
          "META-INF/services/org.bdrcs.method.Method", "p.Root\np.OtherMethod");

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"101, false", "102, true", "103, true", "104, true", "105, true", "106, false"})
  void onlyAnEditToReachableCodeChangesTheHash(String constant, boolean reachable)
      throws Exception {
    String before = hash(jar(SOURCE, RESOURCES));
    String after = hash(jar(SOURCE.replace(constant, "7"), RESOURCES));
    assertThat(!after.equals(before)).isEqualTo(reachable);
  }

  @Test
  void commentsLinesLocalNamesAndPackagingChangeNothing() throws Exception {
    String edited = "// A comment.\n\n" + SOURCE.replace("count", "n").replace(";", ";\n");
    assertThat(hash(jar(edited, Map.of())))
        .isEqualTo(hash(compiled(SOURCE, "-g:none")))
        .hasSize(64);
  }

  @Test
  void aPlugInsResourcesCountButItsBuildNotesDoNot() throws Exception {
    String before = hash(jar(SOURCE, RESOURCES));
    Map<String, String> resources = new HashMap<>(RESOURCES);
    resources.put("META-INF/build.txt", "Tuesday");
    assertThat(hash(jar(SOURCE, resources))).isEqualTo(before);
    resources.put("weights/layer.bin", "1 2 4");
    assertThat(hash(jar(SOURCE, resources))).isNotEqualTo(before);
  }

  @Test
  void aResourceThatTheCodeNamesCounts() throws Exception {
    Path classes = compiled("package p; class Root { String f() { return \"model.txt\"; } }", "-g");
    Files.writeString(classes.resolve("p/model.txt"), "1");
    String before = hash(classes);
    Files.writeString(classes.resolve("p/model.txt"), "2");
    assertThat(hash(classes)).isNotEqualTo(before);
  }

  @Test
  void shadingChangesNothing() throws Exception {
    String user =
        "package p; class Root { Object f() { return new %s.Lib() + \"\" + %<s.Lib.X; } }";
    List<String> hashes = new ArrayList<>();
    for (String library : List.of("lib", "org.bdrcs.shaded.lib")) {
      Path source = Files.createTempDirectory(folder, "lib").resolve("Lib.java");
      Files.writeString(
          source, "package " + library + "; public class Lib { public static int X; }");
      Path classes = compiled(user.formatted(library), source.toString());
      hashes.add(ClassDigest.of(Files.readAllBytes(classes.resolve("p/Root.class"))).hash());
    }
    assertThat(hashes.get(1)).isEqualTo(hashes.get(0));
  }

  @Test
  void aClassFileOfAFutureJavaIsReadAndADamagedOneIsNamed() throws Exception {
    Path classes = compiled(SOURCE, "-g");
    String before = hash(classes);
    Path helper = classes.resolve("p/Helper.class");
    byte[] bytes = Files.readAllBytes(helper);
    bytes[7] = 120;
    Files.write(helper, bytes);
    assertThat(hash(classes)).isEqualTo(before);
    Files.writeString(helper, "not a class file");
    assertThatThrownBy(() -> hash(classes)).hasMessageContaining("p/Helper.class is damaged");
  }

  @Test
  void aBuiltInMethodCoversTheVectorBackEndButNoOtherMethodOrLibrary() {
    Class<?> wiener = Methods.load().named("wiener").getClass();
    Class<?> other = Methods.load().named("bdrcs").getClass();
    assertThat(StepCode.files(wiener))
        .contains("org/bdrcs/fft/FloatStrips.class", "org/bdrcs/fft/DoubleOddButterflies.class")
        .doesNotContain(other.getName().replace('.', '/') + ".class")
        .allMatch(name -> name.startsWith("org/bdrcs/") && !name.startsWith("org/bdrcs/spark/"));
  }

  @Test
  void noStepBeforeTheScoresDependsOnThem() throws ClassNotFoundException {
    List<Class<?>> roots = new ArrayList<>(List.of(NamedStages.class));
    Methods.load().all().forEach(method -> roots.add(method.getClass()));
    for (String step :
        List.of(
            "Instances",
            "Observations",
            "GrayRestorer",
            "ColourRestorer",
            "ProgramRestorer",
            "PythonRestorer")) {
      roots.add(Class.forName("org.bdrcs.spark.point." + step));
    }

    assertThat(roots)
        .flatMap(StepCode::files)
        .noneMatch(
            name ->
                name.matches(
                    ".*/(Scores|\\w*Scorer|Metric|Alignment|StructuralSimilarity)\\.class"));
  }

  private static String hash(Path place) throws IOException, ClassNotFoundException {
    try (URLClassLoader loader = new URLClassLoader(new URL[] {place.toUri().toURL()})) {
      return CodeHash.of(loader.loadClass("p.Root"));
    }
  }

  private Path compiled(String source, String argument) throws IOException {
    Path file = Files.createTempDirectory(folder, "build").resolve("Root.java");
    Path classes = file.resolveSibling("classes");
    Files.writeString(file, source);
    run("javac", "-proc:none", "-cp", "" + classes, "-d", "" + classes, argument, "" + file);
    return classes;
  }

  private Path jar(String source, Map<String, String> resources) throws IOException {
    Path classes = compiled(source, "-g");
    for (Map.Entry<String, String> resource : resources.entrySet()) {
      Path file = classes.resolve(resource.getKey());
      Files.createDirectories(file.getParent());
      Files.writeString(file, resource.getValue());
    }
    Path jar = classes.resolveSibling("plug in.jar");
    run("jar", "cf", jar.toString(), "-C", classes.toString(), ".");
    return jar;
  }

  private static void run(String tool, String... arguments) {
    assertThat(ToolProvider.findFirst(tool).orElseThrow().run(System.out, System.err, arguments))
        .isZero();
  }
}
