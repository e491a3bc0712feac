package dev.heddle.vm.internal.code;

import static org.objectweb.asm.Opcodes.*;

import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/** The body of a string concatenation: it follows the call site's recipe with a {@code StringBuilder}. */
record Concatenation(Bootstraps.Site site) implements VmMethod.Body {
    private static final String BUILDER = "java/lang/StringBuilder";
    private static final char ARGUMENT = 1;
    private static final char CONSTANT = 2;

    @Override
    public void write(MethodVisitor code) {
        Type[] types = Type.getArgumentTypes(site.descriptor());
        String recipe = site.arguments().isEmpty()
                ? String.valueOf(ARGUMENT).repeat(types.length)
                : (String) site.arguments().get(0);
        begin(code);
        StringBuilder text = new StringBuilder();
        int argument = 0;
        int constant = 1;
        int slot = 0;
        for (int i = 0; i < recipe.length(); i++) {
            char item = recipe.charAt(i);
            if (item == ARGUMENT) {
                appendText(code, text.toString());
                text.setLength(0);
                Type type = types[argument++];
                code.visitVarInsn(type.getOpcode(ILOAD), slot);
                slot += type.getSize();
                append(code, type);
            } else {
                text.append(item == CONSTANT ? site.arguments().get(constant++) : String.valueOf(item));
            }
        }
        appendText(code, text.toString());
        end(code);
    }

    static void begin(MethodVisitor code) {
        code.visitTypeInsn(NEW, BUILDER);
        code.visitInsn(DUP);
        code.visitMethodInsn(INVOKESPECIAL, BUILDER, "<init>", "()V", false);
    }

    static void appendText(MethodVisitor code, String text) {
        if (!text.isEmpty()) {
            code.visitLdcInsn(text);
            append(code, Adapters.OBJECT);
        }
    }

    static void append(MethodVisitor code, Type type) {
        Type parameter = Adapters.isReference(type)
                ? Adapters.OBJECT
                : type.getSort() == Type.BYTE || type.getSort() == Type.SHORT ? Type.INT_TYPE : type;
        code.visitMethodInsn(
                INVOKEVIRTUAL,
                BUILDER,
                "append",
                Type.getMethodDescriptor(Type.getObjectType(BUILDER), parameter),
                false);
    }

    static void end(MethodVisitor code) {
        code.visitMethodInsn(INVOKEVIRTUAL, BUILDER, "toString", "()Ljava/lang/String;", false);
        code.visitInsn(ARETURN);
    }
}
