package dev.heddle.grader.internal.confinement;

import dev.heddle.grader.internal.stub.ConfinedCodeException;
import java.util.Set;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Writes the JVM's copy of a teacher's class. Outside the machine a submission's static fields are never set, so a
 * specification that read an enum's constant there would expect null, and fail a right solution. It throws instead.
 */
final class StaticsBarrier extends ClassVisitor {
    private final Set<String> submitted;

    private StaticsBarrier(ClassWriter writer, Set<String> submitted) {
        super(Opcodes.ASM9, writer);
        this.submitted = submitted;
    }

    static byte[] around(Set<String> submitted, byte[] bytes) {
        ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
        new ClassReader(bytes).accept(new StaticsBarrier(writer, submitted), 0);
        return writer.toByteArray();
    }

    @Override
    public MethodVisitor visitMethod(int access, String name, String descriptor, String signature, String[] thrown) {
        return new MethodVisitor(Opcodes.ASM9, super.visitMethod(access, name, descriptor, signature, thrown)) {
            @Override
            public void visitFieldInsn(int opcode, String owner, String field, String type) {
                String className = owner.replace('/', '.');
                if (opcode == Opcodes.GETSTATIC && submitted.contains(className)) {
                    super.visitLdcInsn("The initialiser of " + className + "." + field);
                    super.visitMethodInsn(
                            Opcodes.INVOKESTATIC,
                            Type.getInternalName(ConfinedCodeException.class),
                            "refuse",
                            "(Ljava/lang/String;)V",
                            false);
                }
                super.visitFieldInsn(opcode, owner, field, type);
            }
        };
    }
}
