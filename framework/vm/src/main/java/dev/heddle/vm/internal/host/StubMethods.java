package dev.heddle.vm.internal.host;

import java.lang.reflect.Method;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.Handle;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Recognises the methods that a class has only because an interface demands them: they touch no state of the program. */
public final class StubMethods {
    /** What a method's body amounts to. */
    public enum Body {
        REAL,
        /** A stub that always throws. */
        THROWS,
        /** A stub that can return, with nothing, null, false or zero. */
        RETURNS
    }

    private final Class<?> type;
    private final Set<String> entered = new HashSet<>();

    private StubMethods(Class<?> type) {
        this.type = type;
    }

    /** Takes the class of the receiver, which may override the method. */
    public static Body bodyOf(Class<?> type, Method method) {
        return new StubMethods(type).bodyOf(type, method.getName(), Type.getMethodDescriptor(method));
    }

    /** Code that cannot be read, as that of an interface's default method or of the JDK, counts as real. */
    private Body bodyOf(Class<?> start, String name, String descriptor) {
        if (!entered.add(start.getName() + name + descriptor)) {
            return Body.REAL;
        }
        for (Class<?> at = start; at != null && at.getClassLoader() != null; at = at.getSuperclass()) {
            byte[] file = ClassFiles.of(at);
            if (file == null) {
                break;
            }
            Scan scan = new Scan(at);
            new ClassReader(file).accept(scan.of(name, descriptor), ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES);
            if (scan.hasCode) {
                return scan.isReal ? Body.REAL : scan.returns && !scan.callsThrower ? Body.RETURNS : Body.THROWS;
            }
        }
        return Body.REAL;
    }

    /** What a stub may use: printing, text, exceptions, and the checks that Kotlin's compiler adds. */
    private static boolean isHarmless(String owner) {
        return owner.matches(
                "java/lang/(System|String\\w*|Boolean)|java/io/PrintStream|kotlin/(Unit|jvm/internal/Intrinsics)"
                        + "|.*(Exception|Error)");
    }

    private final class Scan extends MethodVisitor {
        private final Class<?> home;
        boolean hasCode;
        boolean isReal;
        boolean returns;
        boolean callsThrower;

        Scan(Class<?> home) {
            super(Opcodes.ASM9);
            this.home = home;
        }

        ClassVisitor of(String wanted, String wantedDescriptor) {
            return new ClassVisitor(Opcodes.ASM9) {
                @Override
                public @Nullable MethodVisitor visitMethod(
                        int access, String name, String descriptor, String signature, String[] exceptions) {
                    return name.equals(wanted) && descriptor.equals(wantedDescriptor) ? Scan.this : null;
                }
            };
        }

        @Override
        public void visitCode() {
            hasCode = true;
        }

        @Override
        public void visitInsn(int opcode) {
            returns |= opcode >= Opcodes.IRETURN && opcode <= Opcodes.RETURN;
            // To answer "true" is to claim something, and no stub does.
            isReal |= opcode == Opcodes.MONITORENTER || opcode == Opcodes.ICONST_1;
        }

        @Override
        public void visitFieldInsn(int opcode, String owner, String name, String descriptor) {
            isReal |= !isHarmless(owner) && !name.equals("$assertionsDisabled");
        }

        @Override
        public void visitMethodInsn(int opcode, String owner, String name, String descriptor, boolean isInterface) {
            if (owner.equals(Type.getInternalName(home)) && !name.equals("<init>")) {
                Body callee = bodyOf(opcode == Opcodes.INVOKEVIRTUAL ? type : home, name, descriptor);
                isReal |= callee == Body.REAL;
                callsThrower |= callee == Body.THROWS;
            } else {
                isReal |= !isHarmless(owner);
            }
        }

        @Override
        public void visitInvokeDynamicInsn(String name, String descriptor, Handle bootstrap, Object... arguments) {
            isReal |= !name.startsWith("makeConcat");
        }
    }
}
