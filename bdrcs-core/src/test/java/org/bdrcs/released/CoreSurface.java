package org.bdrcs.released;

import static java.util.stream.Collectors.joining;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.bdrcs.Deblurrer;
import org.bdrcs.base.Internal;
import org.bdrcs.method.BlindMethod;
import org.bdrcs.method.Methods;
import org.bdrcs.method.Parameter;

/**
 * What the library on the class path offers, one fact a line. At a release, run this with that
 * build and {@code src/test/resources/released} to write the lists.
 */
final class CoreSurface {
  /** Marks a method that a user's implementation has to supply. */
  static final String REQUIRES = " requires ";

  private static final String STABLE = "org\\.bdrcs(\\.(base|image|blur|metrics|io|method))?";

  private CoreSurface() {}

  public static void main(String[] args) throws IOException {
    Files.write(Path.of(args[0], "api.txt"), api());
    Files.write(Path.of(args[0], "methods.txt"), methods());
  }

  /** Each line starts with a stable type. Inherited members count, so they may move upwards. */
  static SortedSet<String> api() {
    SortedSet<String> facts = new TreeSet<>();
    new ClassFileImporter()
        .importUrl(Deblurrer.class.getProtectionDomain().getCodeSource().getLocation()).stream()
            .filter(type -> type.getPackageName().matches(STABLE))
            .map(JavaClass::reflect)
            .filter(CoreSurface::isStable)
            .forEach(type -> facts.addAll(describe(type)));
    return facts;
  }

  /** {@code METHOD blind}, or {@code METHOD PARAMETER VALUE} for each default and each choice. */
  static SortedSet<String> methods() {
    SortedSet<String> facts = new TreeSet<>();
    for (var method : Methods.load().all()) {
      facts.add(method.name() + (method instanceof BlindMethod ? " blind" : " non-blind"));
      for (Parameter<?> parameter : method.parameters()) {
        Stream.of(
                parameter.type() == String.class
                    ? parameter.allowed().replace("one of ", "").split(", ")
                    : new String[] {parameter.defaultValue().toString()})
            .forEach(value -> facts.add(method.name() + " " + parameter.name() + " " + value));
      }
    }
    return facts;
  }

  static List<String> describe(Class<?> type) {
    boolean open = !Modifier.isFinal(type.getModifiers()) && !type.isSealed();
    List<String> facts = new ArrayList<>();
    facts.add(type.isInterface() ? " is an interface" : " is a class");
    if (open) {
      facts.add(" can be extended");
    }
    supertypes(type).forEach(parent -> facts.add(" extends " + parent.getName()));
    for (Field field : type.getFields()) {
      facts.add(
          " has " + scope(field) + field.getGenericType().getTypeName() + " " + field.getName());
    }
    Stream.of(type.getConstructors()).forEach(made -> facts.add(" has new" + parameters(made)));
    for (Method method : type.getMethods()) {
      if (!method.getDeclaringClass().getName().startsWith("java.") || isAbstract(method)) {
        String signature =
            (scope(method) + method.getGenericReturnType().getTypeName())
                + (" " + method.getName() + parameters(method));
        if (!isInternal(method) && !method.isBridge()) {
          facts.add(" has " + signature);
        }
        if (open && isAbstract(method)) {
          facts.add(REQUIRES + signature);
        }
      }
    }
    return facts.stream()
        .map(fact -> (type.getName() + fact).replaceAll("org\\.bdrcs\\.|java\\.lang\\.", ""))
        .toList();
  }

  private static boolean isStable(Class<?> type) {
    return Modifier.isPublic(type.getModifiers())
        && !isInternal(type)
        && !isInternal(type.getPackage())
        && (type.getEnclosingClass() == null || isStable(type.getEnclosingClass()));
  }

  private static boolean isInternal(AnnotatedElement element) {
    return element.isAnnotationPresent(Internal.class);
  }

  private static boolean isAbstract(Method method) {
    return Modifier.isAbstract(method.getModifiers());
  }

  /** Ours, and the JDK's that we name; what those extend differs between JDKs. */
  private static Stream<Class<?>> supertypes(Class<?> type) {
    return Stream.concat(Stream.ofNullable(type.getSuperclass()), Stream.of(type.getInterfaces()))
        .filter(parent -> parent != Object.class)
        .flatMap(
            parent ->
                parent.getName().startsWith("java.")
                    ? Stream.of(parent)
                    : Stream.concat(Stream.of(parent), supertypes(parent)));
  }

  private static String scope(Member member) {
    return Modifier.isStatic(member.getModifiers()) ? "static " : "";
  }

  private static String parameters(Executable executable) {
    return Stream.of(executable.getGenericParameterTypes())
            .map(Type::getTypeName)
            .collect(joining(", ", "(", executable.isVarArgs() ? "...)" : ")"))
        + Stream.of(executable.getExceptionTypes())
            .map(thrown -> " throws " + thrown.getName())
            .collect(joining());
  }
}
