package dev.heddle.grader.internal.confinement;

import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Writes the copy of a submitted class that the JVM gets. It has the fields and signatures, which reflection needs, and
 * none of the code: no static initialiser, and methods that only throw. So no path through the host can run any.
 */
final class HostCopy extends ClassVisitor {
    private static final String REFUSAL = Type.getInternalName(ConfinedCodeException.class);

    private String className = "";

    private HostCopy(ClassWriter writer) {
        super(Opcodes.ASM9, writer);
    }

    static byte[] of(byte[] bytes) {
        ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
        new ClassReader(bytes).accept(new HostCopy(writer), ClassReader.SKIP_CODE);
        return writer.toByteArray();
    }

    @Override
    public void visit(int version, int access, String name, String signature, String parent, String[] interfaces) {
        className = name.replace('/', '.');
        super.visit(version, access, name, signature, parent, interfaces);
    }

    @Override
    public @Nullable MethodVisitor visitMethod(
            int access, String name, String descriptor, String signature, String[] thrown) {
        if (name.equals("<clinit>")) {
            return null;
        }
        MethodVisitor method = super.visitMethod(access & ~Opcodes.ACC_NATIVE, name, descriptor, signature, thrown);
        if ((access & Opcodes.ACC_ABSTRACT) == 0) {
            method.visitCode();
            method.visitTypeInsn(Opcodes.NEW, REFUSAL);
            method.visitInsn(Opcodes.DUP);
            method.visitLdcInsn(className + "." + name);
            method.visitMethodInsn(Opcodes.INVOKESPECIAL, REFUSAL, "<init>", "(Ljava/lang/String;)V", false);
            method.visitInsn(Opcodes.ATHROW);
            method.visitMaxs(0, 0);
        }
        method.visitEnd();
        return null;
    }
}
