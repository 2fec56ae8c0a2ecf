package org.bdrcs.spark.grid;

import java.nio.ByteBuffer;
import java.util.HashSet;
import java.util.Set;
import org.bdrcs.spark.dataset.Hashes;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.commons.ClassRemapper;
import org.objectweb.asm.commons.Remapper;

/**
 * The hash of what a class file does, and what it mentions. Debug information, the file's version,
 * the layout of its constant pool and the renaming of libraries in the jar are left out.
 *
 * @param name the class's internal name, such as {@code org/bdrcs/fft/Fft}
 * @param types the internal names of the classes that it refers to
 * @param strings its string constants
 */
record ClassDigest(String name, String hash, Set<String> types, Set<String> strings) {
  /** Where the build puts the libraries that it renames. */
  static final String SHADED = "org/bdrcs/shaded/";

  private static final int VERSION_OFFSET = 4;

  static ClassDigest of(byte[] classFile) {
    // ASM refuses a version that it does not know, though the format seldom changes.
    ClassReader reader =
        new ClassReader(
            ByteBuffer.wrap(classFile.clone()).putInt(VERSION_OFFSET, Opcodes.V17).array());
    ClassWriter canonical = new ClassWriter(0);
    Mentions mentions = new Mentions();
    reader.accept(
        new WithoutRelatives(new ClassRemapper(canonical, mentions)),
        ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES);
    return new ClassDigest(
        reader.getClassName(),
        Hashes.of(canonical.toByteArray()),
        mentions.types,
        mentions.strings);
  }

  /** Notes each name, and undoes the renaming. */
  private static final class Mentions extends Remapper {
    private final Set<String> types = new HashSet<>();
    private final Set<String> strings = new HashSet<>();

    Mentions() {
      super(Opcodes.ASM9);
    }

    @Override
    public String map(String internalName) {
      String original = internalName.replace(SHADED, "");
      types.add(original);
      return original;
    }

    @Override
    public Object mapValue(Object value) {
      if (value instanceof String text) {
        String original = text.replace(SHADED, "").replace(SHADED.replace('/', '.'), "");
        strings.add(original);
        return original;
      }
      return super.mapValue(value);
    }
  }

  /** Drops the lists of nested, enclosing and permitted classes, which the code need not use. */
  private static final class WithoutRelatives extends ClassVisitor {
    WithoutRelatives(ClassVisitor next) {
      super(Opcodes.ASM9, next);
    }

    @Override
    public void visitInnerClass(
        String name, @Nullable String outer, @Nullable String inner, int access) {}

    @Override
    public void visitOuterClass(String owner, @Nullable String name, @Nullable String descriptor) {}

    @Override
    public void visitNestHost(String host) {}

    @Override
    public void visitNestMember(String member) {}

    @Override
    public void visitPermittedSubclass(String subclass) {}
  }
}
