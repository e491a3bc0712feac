package dev.heddle.vm.internal.code;

import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** The body of a method that takes an unused value, a receiver and an array of arguments, and boxes its result. */
public record Spreading(Adapters.Target target) implements VmMethod.Body {
    public static VmMethod method(Adapters.Target target) {
        return target.method()
                .owner
                .generate(
                        "invoke",
                        "(Ljava/lang/Object;Ljava/lang/Object;[Ljava/lang/Object;)Ljava/lang/Object;",
                        new Spreading(target));
    }

    @Override
    public void write(MethodVisitor code) {
        target.prepare(code);
        int parameter = 0;
        if (target.opcode() != Opcodes.NEW && target.opcode() != Opcodes.INVOKESTATIC) {
            code.visitVarInsn(Opcodes.ALOAD, 1);
            parameter++;
        }
        for (int index = 0; parameter < target.parameters().size(); index++) {
            code.visitVarInsn(Opcodes.ALOAD, 2);
            code.visitLdcInsn(index);
            code.visitInsn(Opcodes.AALOAD);
            Adapters.convert(code, Adapters.OBJECT, target.parameters().get(parameter++));
        }
        target.call(code);
        Adapters.convert(code, target.result(), Adapters.OBJECT);
        code.visitInsn(Opcodes.ARETURN);
    }
}
