package dev.heddle.vm.internal.code;

import static org.objectweb.asm.Opcodes.*;

import dev.heddle.vm.internal.CannotRunException;
import org.objectweb.asm.ConstantDynamic;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/** The body of a pattern switch's selector: the index of the first label, from a restart index on, that matches. */
record PatternSwitch(Bootstraps.Site site) implements VmMethod.Body {
    @Override
    public void write(MethodVisitor code) {
        if (!Adapters.isReference(Type.getArgumentTypes(site.descriptor())[0])) {
            throw CannotRunException.unsupported("A pattern switch on a primitive value is not modelled");
        }
        Label present = new Label();
        code.visitVarInsn(ALOAD, 0);
        code.visitJumpInsn(IFNONNULL, present);
        answer(code, -1);
        code.visitLabel(present);
        for (int index = 0; index < site.arguments().size(); index++) {
            Label next = new Label();
            code.visitVarInsn(ILOAD, 1);
            code.visitLdcInsn(index);
            code.visitJumpInsn(IF_ICMPGT, next);
            test(code, site.arguments().get(index), next);
            answer(code, index);
            code.visitLabel(next);
        }
        answer(code, site.arguments().size());
    }

    private void test(MethodVisitor code, Object label, Label otherwise) {
        code.visitVarInsn(ALOAD, 0);
        if (label instanceof Type type) {
            code.visitTypeInsn(INSTANCEOF, type.getInternalName());
        } else if (label instanceof ConstantDynamic enumConstant) {
            // EnumDesc.of(ClassDesc.of(className), name), each call a dynamic constant of its own.
            ConstantDynamic type = (ConstantDynamic) enumConstant.getBootstrapMethodArgument(1);
            String owner = ((String) type.getBootstrapMethodArgument(1)).replace('.', '/');
            code.visitFieldInsn(
                    GETSTATIC, owner, (String) enumConstant.getBootstrapMethodArgument(2), "L" + owner + ";");
            code.visitJumpInsn(IF_ACMPNE, otherwise);
            return;
        } else {
            boolean byName = site.bootstrap().getName().equals("enumSwitch");
            Linked.emit(code, LDC, label);
            code.visitMethodInsn(
                    INVOKESTATIC,
                    "dev/heddle/vm/internal/standins/SwitchLabels",
                    byName ? "names" : "matches",
                    "(Ljava/lang/Object;Ljava/lang/Object;)Z",
                    false);
        }
        code.visitJumpInsn(IFEQ, otherwise);
    }

    private static void answer(MethodVisitor code, int index) {
        code.visitLdcInsn(index);
        code.visitInsn(IRETURN);
    }
}
