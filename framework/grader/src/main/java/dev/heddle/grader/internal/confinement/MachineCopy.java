package dev.heddle.grader.internal.confinement;

import dev.heddle.grader.internal.compile.ClassFacts;
import dev.heddle.vm.internal.code.VmClass;
import dev.heddle.vm.internal.code.VmMethod;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/**
 * Writes the copy of a class that the machine interprets. The host never initialises a submitted class, so this copy
 * does it itself: a guard method runs the initialiser once, and every first use calls the guard.
 */
final class MachineCopy extends ClassVisitor {
    /** The machine looks for no field of this prefix on the host. */
    private static final String STARTED = VmClass.ADDED_PREFIX + "started";

    static final String GUARD = VmClass.ADDED_PREFIX + "initialise";

    private final String self;
    private final Initialisers initialisers;

    private MachineCopy(ClassWriter writer, String self, Initialisers initialisers) {
        super(Opcodes.ASM9, writer);
        this.self = self;
        this.initialisers = initialisers;
    }

    static byte[] of(byte[] bytes, Initialisers initialisers) {
        ClassReader reader = new ClassReader(bytes);
        ClassWriter writer = new ClassWriter(0);
        reader.accept(new MachineCopy(writer, reader.getClassName(), initialisers), 0);
        return writer.toByteArray();
    }

    @Override
    public MethodVisitor visitMethod(int access, String name, String descriptor, String signature, String[] thrown) {
        return new MethodVisitor(Opcodes.ASM9, super.visitMethod(access, name, descriptor, signature, thrown)) {
            @Override
            public void visitCode() {
                super.visitCode();
                if (name.equals("<init>") || ((access & Opcodes.ACC_STATIC) != 0 && !name.equals("<clinit>"))) {
                    guard(mv, self);
                }
                if (name.equals("<init>")) {
                    initialisers.beforeConstructing(self).forEach(each -> guard(mv, each));
                }
            }

            @Override
            public void visitFieldInsn(int opcode, String owner, String field, String type) {
                if ((opcode == Opcodes.GETSTATIC || opcode == Opcodes.PUTSTATIC) && !owner.equals(self)) {
                    guard(mv, owner);
                }
                super.visitFieldInsn(opcode, owner, field, type);
            }
        };
    }

    private void guard(MethodVisitor code, String owner) {
        if (initialisers.isNeededBy(owner)) {
            code.visitMethodInsn(Opcodes.INVOKESTATIC, owner, GUARD, "()V", false);
        }
    }

    @Override
    public void visitEnd() {
        if (initialisers.isNeededBy(self)) {
            super.visitField(Opcodes.ACC_STATIC | Opcodes.ACC_VOLATILE, STARTED, "Z", null, null)
                    .visitEnd();
            writeGuard(super.visitMethod(Opcodes.ACC_STATIC | Opcodes.ACC_PUBLIC, GUARD, "()V", null, null));
        }
        super.visitEnd();
    }

    private void writeGuard(MethodVisitor code) {
        ClassFacts facts = initialisers.factsOf(self);
        Label done = new Label();
        code.visitCode();
        code.visitFieldInsn(Opcodes.GETSTATIC, self, STARTED, "Z");
        code.visitJumpInsn(Opcodes.IFNE, done);
        code.visitInsn(Opcodes.ICONST_1);
        code.visitFieldInsn(Opcodes.PUTSTATIC, self, STARTED, "Z");
        facts.parents.forEach(parent -> guard(code, parent));
        if (facts.hasInitialiser()) {
            code.visitMethodInsn(Opcodes.INVOKESTATIC, self, "<clinit>", "()V", false);
        }
        code.visitLabel(done);
        code.visitFrame(Opcodes.F_SAME, 0, null, 0, null);
        code.visitInsn(Opcodes.RETURN);
        code.visitMaxs(1, 0);
        code.visitEnd();
    }

    static boolean isGuard(VmMethod method) {
        return method.name.equals(GUARD);
    }
}
