package dev.heddle.vm.internal.code;

import org.objectweb.asm.MethodVisitor;

/**
 * An instruction of generated code whose operand is already resolved, because no name would find it.
 *
 * @param target a {@link VmClass} or {@code Class}, a {@link VmField}, a {@link VmMethod}, or for {@code LDC} a host
 *     object
 */
public record Linked(int opcode, Object target) {
    public static void emit(MethodVisitor code, int opcode, Object target) {
        code.visitLdcInsn(new Linked(opcode, target));
    }
}
