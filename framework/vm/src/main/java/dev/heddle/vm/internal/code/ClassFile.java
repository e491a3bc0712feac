package dev.heddle.vm.internal.code;

import dev.heddle.vm.internal.CannotRunException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.FieldVisitor;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** What a class file declares. Method bodies are read one at a time, when they first run. */
final class ClassFile extends ClassVisitor {
    record Declaration(String name, String descriptor, int access) {}

    final List<Declaration> fields = new ArrayList<>();

    /** The fields that have a constant value. */
    final Set<String> constants = new HashSet<>();
    /** By name and descriptor. */
    final Map<String, Declaration> methods = new HashMap<>();

    @Nullable
    String sourceFile;

    private final ClassReader reader;

    ClassFile(String className, byte[] bytes) {
        super(Opcodes.ASM9);
        try {
            reader = new ClassReader(bytes);
        } catch (IllegalArgumentException e) {
            throw CannotRunException.because("Cannot read the class file of " + className, e);
        }
        reader.accept(this, ClassReader.SKIP_CODE);
    }

    @Override
    public void visitSource(@Nullable String source, @Nullable String debug) {
        sourceFile = source;
    }

    @Override
    public @Nullable FieldVisitor visitField(
            int access, String name, String descriptor, @Nullable String signature, @Nullable Object value) {
        fields.add(new Declaration(name, descriptor, access));
        if (value != null) {
            constants.add(name);
        }
        return null;
    }

    @Override
    public @Nullable MethodVisitor visitMethod(
            int access, String name, String descriptor, @Nullable String signature, String @Nullable [] exceptions) {
        methods.put(name + descriptor, new Declaration(name, descriptor, access));
        return null;
    }

    void readBody(String wantedName, String wantedDescriptor, MethodVisitor visitor) {
        reader.accept(
                new ClassVisitor(Opcodes.ASM9) {
                    @Override
                    public @Nullable MethodVisitor visitMethod(
                            int access,
                            String name,
                            String descriptor,
                            @Nullable String signature,
                            String @Nullable [] exceptions) {
                        return name.equals(wantedName) && descriptor.equals(wantedDescriptor) ? visitor : null;
                    }
                },
                ClassReader.SKIP_FRAMES);
    }
}
