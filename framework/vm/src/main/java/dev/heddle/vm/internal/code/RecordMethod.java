package dev.heddle.vm.internal.code;

import static org.objectweb.asm.Opcodes.*;

import dev.heddle.vm.internal.host.HostAccess;
import java.util.List;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/** The body of a record's implicit {@code equals}, {@code hashCode} or {@code toString}. */
record RecordMethod(Bootstraps.Site site) implements VmMethod.Body {
    private static final String OBJECTS = "java/util/Objects";

    @Override
    public void write(MethodVisitor code) {
        String type = ((Type) site.arguments().get(0)).getInternalName();
        List<Object> components = site.arguments().subList(2, site.arguments().size());
        switch (site.name()) {
            case "equals" -> writeEquals(code, type, components);
            case "hashCode" -> writeHashCode(code, components);
            default -> writeToString(code, type, components);
        }
    }

    private static void writeEquals(MethodVisitor code, String type, List<Object> components) {
        Label different = new Label();
        code.visitVarInsn(ALOAD, 1);
        code.visitTypeInsn(INSTANCEOF, type);
        code.visitJumpInsn(IFEQ, different);
        for (Object component : components) {
            Type field = load(code, 0, component);
            load(code, 1, component);
            if (Adapters.isReference(field)) {
                code.visitMethodInsn(INVOKESTATIC, OBJECTS, "equals", "(Ljava/lang/Object;Ljava/lang/Object;)Z", false);
                code.visitJumpInsn(IFEQ, different);
            } else {
                code.visitMethodInsn(
                        INVOKESTATIC,
                        boxOf(field),
                        "compare",
                        Type.getMethodDescriptor(Type.INT_TYPE, field, field),
                        false);
                code.visitJumpInsn(IFNE, different);
            }
        }
        code.visitInsn(ICONST_1);
        code.visitInsn(IRETURN);
        code.visitLabel(different);
        code.visitInsn(ICONST_0);
        code.visitInsn(IRETURN);
    }

    private static void writeHashCode(MethodVisitor code, List<Object> components) {
        code.visitInsn(ICONST_0);
        for (Object component : components) {
            code.visitLdcInsn(31);
            code.visitInsn(IMUL);
            Type field = load(code, 0, component);
            boolean reference = Adapters.isReference(field);
            code.visitMethodInsn(
                    INVOKESTATIC,
                    reference ? OBJECTS : boxOf(field),
                    "hashCode",
                    Type.getMethodDescriptor(Type.INT_TYPE, reference ? Adapters.OBJECT : field),
                    false);
            code.visitInsn(IADD);
        }
        code.visitInsn(IRETURN);
    }

    private static void writeToString(MethodVisitor code, String type, List<Object> components) {
        Concatenation.begin(code);
        code.visitLdcInsn(Type.getObjectType(type));
        code.visitMethodInsn(INVOKEVIRTUAL, "java/lang/Class", "getSimpleName", "()Ljava/lang/String;", false);
        Concatenation.append(code, Adapters.OBJECT);
        Concatenation.appendText(code, "[");
        for (int i = 0; i < components.size(); i++) {
            Concatenation.appendText(code, (i == 0 ? "" : ", ") + ((Handle) components.get(i)).getName() + "=");
            Concatenation.append(code, load(code, 0, components.get(i)));
        }
        Concatenation.appendText(code, "]");
        Concatenation.end(code);
    }

    private static Type load(MethodVisitor code, int slot, Object component) {
        Handle getter = (Handle) component;
        code.visitVarInsn(ALOAD, slot);
        code.visitFieldInsn(GETFIELD, getter.getOwner(), getter.getName(), getter.getDesc());
        return Type.getType(getter.getDesc());
    }

    private static String boxOf(Type primitive) {
        return Type.getInternalName(HostAccess.boxOf(primitive.getDescriptor().charAt(0)));
    }
}
