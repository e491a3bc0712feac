package dev.heddle.grader.internal.stub;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.AnnotationVisitor;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.FieldVisitor;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/**
 * Tells from a class file whether the language defines when its objects are equal, so that comparing them needs none of
 * its code. That is so for an enum, a record, and Kotlin's data class and object, unless its author wrote {@code equals}.
 */
public final class ValueClass extends ClassVisitor {
    private final Set<String> compared = new LinkedHashSet<>();
    private final Set<String> methods = new HashSet<>();
    private String self = "";
    private boolean isEnum;
    private boolean isKotlin;
    private boolean extendsObject;
    private boolean hasInstance;
    private boolean hasOpenConstructor;
    private boolean hasRecordEquals;
    private boolean equalsHasLines;

    private ValueClass() {
        super(Opcodes.ASM9);
    }

    public static ValueClass of(byte[] bytes) {
        ValueClass value = new ValueClass();
        new ClassReader(bytes).accept(value, ClassReader.SKIP_FRAMES);
        return value;
    }

    public boolean isValue() {
        return isEnum || comparesFields();
    }

    boolean isEnum() {
        return isEnum;
    }

    boolean comparesFields() {
        if (!methods.contains("equals")) {
            return isKotlin && extendsObject && hasInstance && !hasOpenConstructor;
        }
        // Kotlin's compiler gives the methods that it writes no lines.
        return hasRecordEquals || (isKotlin && !equalsHasLines && (hasInstance || methods.contains("copy")));
    }

    /** The fields that decide equality, in order. */
    List<String> fields() {
        return new ArrayList<>(compared);
    }

    @Override
    public void visit(int version, int access, String name, String signature, String parent, String[] interfaces) {
        self = name;
        isEnum = (access & Opcodes.ACC_ENUM) != 0;
        extendsObject = parent.equals("java/lang/Object");
    }

    @Override
    public @Nullable AnnotationVisitor visitAnnotation(String descriptor, boolean visible) {
        isKotlin |= descriptor.equals("Lkotlin/Metadata;");
        return null;
    }

    @Override
    public @Nullable FieldVisitor visitField(int access, String name, String type, String signature, Object value) {
        hasInstance |= (access & Opcodes.ACC_STATIC) != 0 && name.equals("INSTANCE") && type.equals("L" + self + ";");
        return null;
    }

    @Override
    public @Nullable MethodVisitor visitMethod(
            int access, String name, String descriptor, String signature, String[] thrown) {
        hasOpenConstructor |= name.equals("<init>") && (access & Opcodes.ACC_PRIVATE) == 0;
        if (name.equals("equals") && !descriptor.equals("(Ljava/lang/Object;)Z")) {
            return null;
        }
        methods.add(name);
        return name.equals("equals") ? new EqualsBody() : null;
    }

    private final class EqualsBody extends MethodVisitor {
        EqualsBody() {
            super(Opcodes.ASM9);
        }

        @Override
        public void visitLineNumber(int line, Label start) {
            equalsHasLines = true;
        }

        @Override
        public void visitFieldInsn(int opcode, String owner, String name, String descriptor) {
            if (opcode == Opcodes.GETFIELD && owner.equals(self)) {
                compared.add(name);
            }
        }

        @Override
        public void visitInvokeDynamicInsn(String name, String descriptor, Handle bootstrap, Object... arguments) {
            hasRecordEquals |= bootstrap.getOwner().equals("java/lang/runtime/ObjectMethods");
            for (Object argument : arguments) {
                if (argument instanceof Handle getter && getter.getTag() == Opcodes.H_GETFIELD) {
                    compared.add(getter.getName());
                }
            }
        }
    }
}
