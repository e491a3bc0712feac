package dev.heddle.vm.internal.code;

import java.util.List;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * The body of a method that hands a call of any signature to a stand-in, as the receiver, the method's name and an array of
 * the arguments. A call that has a result gives its receiver, or zero.
 */
public record Forwarder(VmMethod called, VmMethod standIn) implements VmMethod.Body {
    private static final String STAND_IN = "(Ljava/lang/Object;Ljava/lang/String;[Ljava/lang/Object;)V";

    public static VmMethod of(VmMethod called, Class<?> standIns, String name) {
        Program program = called.owner.program;
        synchronized (program) {
            List<Object> key = List.of(called, name);
            VmMethod known = program.forwarders.get(key);
            if (known == null) {
                Forwarder body = new Forwarder(called, Resolution.method(program.classOf(standIns), name, STAND_IN));
                known = called.owner.generate(
                        called.name, "(Ljava/lang/Object;" + called.descriptor.substring(1), body);
                program.forwarders.put(key, known);
            }
            return known;
        }
    }

    @Override
    public void write(MethodVisitor code) {
        code.visitVarInsn(Opcodes.ALOAD, 0);
        code.visitLdcInsn(called.name);
        Adapters.collect(code, Type.getArgumentTypes(called.descriptor));
        Linked.emit(code, Opcodes.INVOKESTATIC, standIn);
        if (called.returnKind == 'L') {
            code.visitVarInsn(Opcodes.ALOAD, 0);
        } else if (called.returnKind != 'V') {
            code.visitLdcInsn(0);
        }
        code.visitInsn(called.returnKind == 'V' ? Opcodes.RETURN : Opcodes.IRETURN);
    }
}
