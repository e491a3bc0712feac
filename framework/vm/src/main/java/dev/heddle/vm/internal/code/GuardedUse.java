package dev.heddle.vm.internal.code;

import dev.heddle.vm.internal.Origin;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * The body of a method that stands for one instruction, and first sees to it that the machine has initialised a class.
 *
 * @param operand a class, a static field or a static method
 */
public record GuardedUse(VmClass type, int opcode, Object operand, String descriptor) implements VmMethod.Body {
    /** Of the methods whose instructions need no guard. No method of the guest's can have it. */
    static final String NAME = "<initialised>";

    /** What to call in place of an instruction of some method, or null if the instruction can run as it is. */
    public static @Nullable VmMethod of(VmMethod user, int opcode, Object operand) {
        VmClass named = operand instanceof VmField field
                ? field.owner
                : operand instanceof VmMethod method ? method.owner : (VmClass) operand;
        if (named.origin != Origin.USER
                || !named.hasHost()
                || user.name.equals(NAME)
                || (operand instanceof VmMethod method && method.isGenerated())) {
            return null;
        }
        VmClass type = named.program.classOf(named.host());
        boolean isOwnInitialiser = user.owner == type && user.name.equals("<clinit>");
        if (isOwnInitialiser || !type.program.initialisers.runsInMachine(type)) {
            return null;
        }
        String descriptor = operand instanceof VmMethod method
                ? method.descriptor
                : operand instanceof VmField field
                        ? opcode == Opcodes.GETSTATIC ? "()" + field.descriptor : "(" + field.descriptor + ")V"
                        : "()Ljava/lang/Object;";
        return user.owner.generate(NAME, descriptor, new GuardedUse(type, opcode, operand, descriptor));
    }

    @Override
    public void write(MethodVisitor code) {
        type.program.initialisers.ensure(code, type);
        int slot = 0;
        for (Type parameter : Type.getArgumentTypes(descriptor)) {
            code.visitVarInsn(parameter.getOpcode(Opcodes.ILOAD), slot);
            slot += parameter.getSize();
        }
        Linked.emit(code, opcode, operand);
        code.visitInsn(Type.getReturnType(descriptor).getOpcode(Opcodes.IRETURN));
    }
}
