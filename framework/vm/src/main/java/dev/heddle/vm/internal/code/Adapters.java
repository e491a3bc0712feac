package dev.heddle.vm.internal.code;

import static org.objectweb.asm.Opcodes.*;

import dev.heddle.vm.internal.host.HostAccess;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Writes the code that passes values on to a method: casting, boxing, unboxing and widening them on the way. */
public final class Adapters {
    public static final Type OBJECT = Type.getObjectType("java/lang/Object");

    /**
     * A method or constructor to forward to.
     *
     * @param opcode how it is called; {@code NEW} for a constructor
     * @param parameters with the receiver first, if there is one
     */
    public record Target(int opcode, VmMethod method, List<Type> parameters, Type result) {
        public static Target of(int opcode, VmMethod method) {
            Type owner = Type.getObjectType(method.owner.name.replace('.', '/'));
            List<Type> parameters = new ArrayList<>(List.of(Type.getArgumentTypes(method.descriptor)));
            if (opcode != NEW && opcode != INVOKESTATIC) {
                parameters.add(0, owner);
            }
            return new Target(
                    opcode, method, parameters, opcode == NEW ? owner : Type.getReturnType(method.descriptor));
        }

        /** By the reference kind of a method handle. */
        static Target ofHandle(int kind, VmMethod method) {
            int opcode = switch (kind) {
                case Opcodes.H_INVOKESTATIC -> INVOKESTATIC;
                case Opcodes.H_INVOKESPECIAL -> INVOKESPECIAL;
                case Opcodes.H_NEWINVOKESPECIAL -> NEW;
                default -> INVOKEVIRTUAL;
            };
            return of(opcode, method);
        }

        public static Target of(Program program, Executable executable) {
            VmClass owner = program.classOf(executable.getDeclaringClass());
            if (executable instanceof Constructor<?> constructor) {
                return of(NEW, Resolution.method(owner, "<init>", Type.getConstructorDescriptor(constructor)));
            }
            Method method = (Method) executable;
            return of(
                    Modifier.isStatic(method.getModifiers()) ? INVOKESTATIC : INVOKEVIRTUAL,
                    Resolution.method(owner, method.getName(), Type.getMethodDescriptor(method)));
        }

        /** Comes before the arguments are pushed. */
        public void prepare(MethodVisitor code) {
            if (opcode == NEW) {
                Linked.emit(code, NEW, method.owner);
                code.visitInsn(DUP);
            }
        }

        public void call(MethodVisitor code) {
            Linked.emit(code, opcode == NEW ? INVOKESPECIAL : opcode, method);
        }

        /** Converts the value on the stack for a parameter, whose type is resolved as the target would resolve it. */
        public void pass(MethodVisitor code, Type from, int parameter) {
            Type to = parameters.get(parameter);
            if (isReference(from) && isReference(to) && !to.equals(from) && !to.equals(OBJECT)) {
                Linked.emit(code, CHECKCAST, Program.resolve(method.owner, to.getInternalName()));
            } else {
                convert(code, from, to);
            }
        }
    }

    private Adapters() {}

    /** A static method that takes the target's parameters as objects, and returns what the target returns. */
    public static VmMethod entry(Target target) {
        Type[] objects = new Type[target.parameters().size()];
        java.util.Arrays.fill(objects, OBJECT);
        String descriptor = Type.getMethodDescriptor(target.result(), objects);
        return target.method().owner.generate("entry", descriptor, new Forwarding(target, List.of(), descriptor, 0));
    }

    /**
     * The body of a method that passes on some fields of its receiver and then its own parameters.
     *
     * @param firstSlot where the parameters start: 1 after a receiver, 0 in a static method
     */
    record Forwarding(Target target, List<VmField> captured, String descriptor, int firstSlot)
            implements VmMethod.Body {
        @Override
        public void write(MethodVisitor code) {
            target.prepare(code);
            int parameter = 0;
            for (VmField field : captured) {
                code.visitVarInsn(ALOAD, 0);
                Linked.emit(code, GETFIELD, field);
                target.pass(code, Type.getType(field.descriptor), parameter++);
            }
            int slot = firstSlot;
            for (Type type : Type.getArgumentTypes(descriptor)) {
                code.visitVarInsn(type.getOpcode(ILOAD), slot);
                slot += type.getSize();
                target.pass(code, type, parameter++);
            }
            target.call(code);
            Type result = Type.getReturnType(descriptor);
            convert(code, target.result(), result);
            code.visitInsn(result.getOpcode(IRETURN));
        }
    }

    /** Pushes an array of a method's parameters, boxed. They start at the slot after its receiver. */
    static void collect(MethodVisitor code, Type[] parameters) {
        code.visitLdcInsn(parameters.length);
        code.visitTypeInsn(Opcodes.ANEWARRAY, "java/lang/Object");
        for (int i = 0, slot = 1; i < parameters.length; slot += parameters[i++].getSize()) {
            code.visitInsn(DUP);
            code.visitLdcInsn(i);
            code.visitVarInsn(parameters[i].getOpcode(ILOAD), slot);
            convert(code, parameters[i], OBJECT);
            code.visitInsn(Opcodes.AASTORE);
        }
    }

    /** Converts the value on top of the stack. It leaves one reference type as it is for another. */
    public static void convert(MethodVisitor code, Type from, Type to) {
        if (to.getSize() == 0) {
            if (from.getSize() > 0) {
                code.visitInsn(from.getSize() == 2 ? POP2 : POP);
            }
        } else if (from.getSize() == 0) {
            code.visitInsn(ACONST_NULL);
        } else if (isReference(from) && !isReference(to)) {
            unbox(code, to);
        } else if (!isReference(from) && isReference(to)) {
            Type box = Type.getType(HostAccess.boxOf(from.getDescriptor().charAt(0)));
            code.visitMethodInsn(
                    INVOKESTATIC, box.getInternalName(), "valueOf", Type.getMethodDescriptor(box, from), false);
        } else if (!isReference(from)) {
            widen(code, from.getSort(), to.getSort());
        }
    }

    private static void unbox(MethodVisitor code, Type to) {
        code.visitMethodInsn(
                INVOKESTATIC,
                "dev/heddle/vm/internal/standins/Unboxing",
                to.getClassName() + "Value",
                Type.getMethodDescriptor(to, OBJECT),
                false);
    }

    private static void widen(MethodVisitor code, int from, int to) {
        if (from == to) {
            return;
        }
        switch (to) {
            case Type.LONG -> code.visitInsn(I2L);
            case Type.FLOAT -> code.visitInsn(from == Type.LONG ? L2F : I2F);
            case Type.DOUBLE -> code.visitInsn(from == Type.LONG ? L2D : from == Type.FLOAT ? F2D : I2D);
            default -> {}
        }
    }

    public static boolean isReference(Type type) {
        return type.getSort() >= Type.ARRAY;
    }
}
