package dev.heddle.vm.internal.jit;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.AnnotationVisitor;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * A step of the build, which makes each {@link NotInlined} method too long to inline by starting it with instructions
 * that do nothing. HotSpot's own means need a JVM flag, or are kept for the JDK.
 */
public final class Padding extends ClassVisitor {
    /** HotSpot's {@code FreqInlineSize}, in bytes. */
    static final int LONGEST_INLINED = 325;

    private boolean changed;

    private Padding(ClassWriter writer) {
        super(Opcodes.ASM9, writer);
    }

    /** Takes a folder of class files, and rewrites them in place. */
    public static void main(String[] arguments) throws IOException {
        try (Stream<Path> files = Files.walk(Path.of(arguments[0]))) {
            for (Path file :
                    files.filter(path -> path.toString().endsWith(".class")).toList()) {
                byte[] original = Files.readAllBytes(file);
                byte[] padded = pad(original);
                if (!Arrays.equals(original, padded)) {
                    Files.write(file, padded);
                }
            }
        }
    }

    /** The annotation goes, so that a second build does not pad again. */
    static byte[] pad(byte[] classFile) {
        ClassWriter writer = new ClassWriter(0);
        Padding padding = new Padding(writer);
        new ClassReader(classFile).accept(padding, 0);
        return padding.changed ? writer.toByteArray() : classFile;
    }

    @Override
    public MethodVisitor visitMethod(
            int access, String name, String descriptor, @Nullable String signature, String @Nullable [] exceptions) {
        return new MethodVisitor(api, super.visitMethod(access, name, descriptor, signature, exceptions)) {
            private boolean marked;

            @Override
            public @Nullable AnnotationVisitor visitAnnotation(String type, boolean visible) {
                if (!type.equals(Type.getDescriptor(NotInlined.class))) {
                    return super.visitAnnotation(type, visible);
                }
                marked = true;
                changed = true;
                return null;
            }

            @Override
            public void visitCode() {
                super.visitCode();
                for (int i = 0; marked && i < LONGEST_INLINED; i++) {
                    super.visitInsn(Opcodes.NOP);
                }
            }
        };
    }
}
