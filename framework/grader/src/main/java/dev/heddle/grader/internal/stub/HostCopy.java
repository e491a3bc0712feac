package dev.heddle.grader.internal.stub;

import java.util.Set;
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
 * A {@link ValueClass} gets the grader's own methods to compare and print it.
 */
public final class HostCopy extends ClassVisitor {
    private static final String REFUSAL = Type.getInternalName(ConfinedCodeException.class);

    private static final String EQUALS = "equals(Ljava/lang/Object;)Z";
    private static final String HASH_CODE = "hashCode()I";
    private static final String TO_STRING = "toString()Ljava/lang/String;";

    private final ValueClass value;
    private String className = "";

    private HostCopy(ClassWriter writer, ValueClass value) {
        super(Opcodes.ASM9, writer);
        this.value = value;
    }

    public static byte[] of(byte[] bytes) {
        ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
        new ClassReader(bytes).accept(new HostCopy(writer, ValueClass.of(bytes)), ClassReader.SKIP_CODE);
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
        if (name.equals("<clinit>")
                || (value.isValue() && Set.of(EQUALS, HASH_CODE, TO_STRING).contains(name + descriptor))) {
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

    /** An enum inherits all three from the JDK. */
    @Override
    public void visitEnd() {
        if (!value.isEnum() && value.comparesFields()) {
            delegate(EQUALS, "areEqual");
            delegate(HASH_CODE, "hashOf");
            delegate(TO_STRING, "textOf");
        }
        super.visitEnd();
    }

    private void delegate(String signature, String target) {
        int open = signature.indexOf('(');
        String descriptor = signature.substring(open);
        MethodVisitor code =
                super.visitMethod(Opcodes.ACC_PUBLIC, signature.substring(0, open), descriptor, null, null);
        code.visitCode();
        for (int slot = 0; slot <= Type.getArgumentTypes(descriptor).length; slot++) {
            code.visitVarInsn(Opcodes.ALOAD, slot);
        }
        code.visitLdcInsn(String.join(";", value.fields()));
        code.visitMethodInsn(
                Opcodes.INVOKESTATIC,
                Type.getInternalName(ValueMethods.class),
                target,
                descriptor.replace("(", "(Ljava/lang/Object;").replace(")", "Ljava/lang/String;)"),
                false);
        code.visitInsn(Type.getReturnType(descriptor).getOpcode(Opcodes.IRETURN));
        code.visitMaxs(0, 0);
        code.visitEnd();
    }
}
