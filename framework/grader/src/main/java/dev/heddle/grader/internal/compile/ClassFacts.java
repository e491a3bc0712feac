package dev.heddle.grader.internal.compile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.Handle;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** What a class file says of other classes. Names are internal ones, with slashes. */
public final class ClassFacts extends ClassVisitor {
    /** The superclass, then the interfaces. */
    public final List<String> parents = new ArrayList<>();

    /** The classes that the code uses, a {@code main} method aside. */
    public final Set<String> uses = new LinkedHashSet<>();

    /** The names of the methods that have code, constructors and initialisers aside. */
    public final Set<String> methods = new LinkedHashSet<>();

    private boolean hasInitialiser;

    private ClassFacts() {
        super(Opcodes.ASM9);
    }

    public static ClassFacts of(byte[] bytes) {
        ClassFacts facts = new ClassFacts();
        new ClassReader(bytes).accept(facts, ClassReader.SKIP_DEBUG);
        return facts;
    }

    public boolean hasInitialiser() {
        return hasInitialiser;
    }

    @Override
    public void visit(int version, int access, String name, String signature, String parent, String[] interfaces) {
        parents.add(parent);
        parents.addAll(List.of(interfaces));
        uses.addAll(parents);
    }

    @Override
    public @Nullable MethodVisitor visitMethod(
            int access, String name, String descriptor, String signature, String[] thrown) {
        hasInitialiser |= name.equals("<clinit>");
        if ((access & Opcodes.ACC_ABSTRACT) == 0 && !name.startsWith("<")) {
            methods.add(name);
        }
        return name.equals("main") || name.startsWith("lambda$main$") ? null : new Uses();
    }

    private final class Uses extends MethodVisitor {
        Uses() {
            super(Opcodes.ASM9);
        }

        @Override
        public void visitFieldInsn(int opcode, String owner, String name, String descriptor) {
            uses.add(owner);
        }

        @Override
        public void visitMethodInsn(int opcode, String owner, String name, String descriptor, boolean isInterface) {
            uses.add(owner);
        }

        @Override
        public void visitLdcInsn(Object constant) {
            if (constant instanceof Type type && type.getSort() == Type.OBJECT) {
                uses.add(type.getInternalName());
            } else if (constant instanceof Handle handle) {
                uses.add(handle.getOwner());
            }
        }

        @Override
        public void visitInvokeDynamicInsn(String name, String descriptor, Handle bootstrap, Object... arguments) {
            Arrays.stream(arguments).forEach(this::visitLdcInsn);
        }
    }
}
