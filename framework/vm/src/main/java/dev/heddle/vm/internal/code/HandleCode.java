package dev.heddle.vm.internal.code;

import dev.heddle.vm.internal.host.HostHandles;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodType;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Writes a method that does what a method handle of the host's does, so that what the handle calls is interpreted. The
 * method's first parameter takes the place of the handle, and is unused.
 */
public final class HandleCode implements VmMethod.Body {
    private final Program program;
    private final MethodHandle handle;

    private HandleCode(Program program, MethodHandle handle) {
        this.program = program;
        this.handle = handle;
    }

    public static VmMethod of(Program program, MethodHandle handle) {
        synchronized (program) {
            VmMethod method = program.handles.get(handle);
            if (method == null) {
                method = generate(program, handle.type(), new HandleCode(program, HostHandles.unwrap(handle)));
                program.handles.put(handle, method);
            }
            return method;
        }
    }

    /** A method that passes a call of some type on to a handle that the guest made. */
    public static VmMethod toBound(Program program, MethodType type, boolean exact) {
        return generate(program, type, code -> {
            code.visitVarInsn(Opcodes.ALOAD, 0);
            Linked.emit(code, Opcodes.LDC, type);
            code.visitLdcInsn(exact ? 1 : 0);
            Adapters.collect(code, Type.getArgumentTypes(type.descriptorString()));
            code.visitMethodInsn(
                    Opcodes.INVOKESTATIC,
                    "dev/heddle/vm/internal/standins/BoundHandles",
                    "call",
                    "(Ljava/lang/invoke/MethodHandle;Ljava/lang/invoke/MethodType;Z[Ljava/lang/Object;)Ljava/lang/Object;",
                    false);
            Type result = Type.getType(type.returnType());
            if (Adapters.isReference(result)) {
                Linked.emit(code, Opcodes.CHECKCAST, type.returnType());
            }
            Adapters.convert(code, Adapters.OBJECT, result);
            code.visitInsn(result.getOpcode(Opcodes.IRETURN));
        });
    }

    private static VmMethod generate(Program program, MethodType type, VmMethod.Body body) {
        return program.classOf(MethodHandle.class)
                .generate("invoke", type.insertParameterTypes(0, Object.class).descriptorString(), body);
    }

    @Override
    public void write(MethodVisitor code) {
        HostHandles.Use direct = HostHandles.useOf(handle);
        if (direct == null) {
            follow(code, HostHandles.formOf(handle));
        } else {
            prepare(code, direct);
            int slot = 1;
            for (Type parameter : Type.getArgumentTypes(handle.type().descriptorString())) {
                code.visitVarInsn(parameter.getOpcode(Opcodes.ILOAD), slot);
                slot += parameter.getSize();
            }
            use(code, direct);
        }
        code.visitInsn(Type.getType(handle.type().returnType()).getOpcode(Opcodes.IRETURN));
    }

    /** Each value of the program gets a local, so that the parameters are already in theirs. */
    private void follow(MethodVisitor code, HostHandles.Form form) {
        Linked.emit(code, Opcodes.LDC, handle);
        code.visitVarInsn(Opcodes.ASTORE, 0);
        List<HostHandles.Step> steps = form.steps();
        int[] slots = new int[steps.size() + 1];
        for (int i = 0; i < steps.size(); i++) {
            HostHandles.Step step = steps.get(i);
            slots[i + 1] = slots[i] + Descriptors.width(step.kind());
            if (step.function() != null) {
                compute(code, step, steps, slots);
                if (step.kind() != 'V') {
                    code.visitVarInsn(isWide(step) ? Opcodes.LSTORE : Opcodes.ISTORE, slots[i]);
                }
            }
        }
        if (form.result() >= 0 && steps.get(form.result()).kind() != 'V') {
            load(code, steps.get(form.result()), slots[form.result()]);
        }
    }

    private void compute(MethodVisitor code, HostHandles.Step step, List<HostHandles.Step> steps, int[] slots) {
        if (step.function() instanceof HostHandles.Use use) {
            prepare(code, use);
        } else {
            code.visitInsn(Opcodes.ACONST_NULL);
        }
        List<Class<?>> types =
                step.function() instanceof MethodHandle inner ? inner.type().parameterList() : null;
        String kinds =
                types != null ? kindsOf(types) : kindsOf((HostHandles.Use) Objects.requireNonNull(step.function()));
        for (int i = 0; i < step.arguments().size(); i++) {
            Object argument = step.arguments().get(i);
            if (argument instanceof HostHandles.Value value) {
                load(code, steps.get(value.index()), slots[value.index()]);
            } else {
                push(code, argument, kinds.charAt(i));
            }
        }
        if (step.function() instanceof HostHandles.Use use) {
            use(code, use);
        } else if (step.function() instanceof MethodHandle inner) {
            Linked.emit(code, Opcodes.INVOKESTATIC, of(program, inner));
        }
    }

    private static String kindsOf(List<Class<?>> types) {
        return Descriptors.parameterKinds(
                MethodType.methodType(void.class, types).descriptorString());
    }

    private String kindsOf(HostHandles.Use use) {
        if (isField(use)) {
            return (fieldOf(use).isStatic() ? "" : "L") + fieldOf(use).kind;
        }
        boolean hasReceiver = use.kind() != Opcodes.H_INVOKESTATIC && use.kind() != Opcodes.H_NEWINVOKESPECIAL;
        return (hasReceiver ? "L" : "") + Descriptors.parameterKinds(use.descriptor());
    }

    private static void push(MethodVisitor code, @Nullable Object constant, char kind) {
        if (kind == 'L' && constant != null) {
            Linked.emit(code, Opcodes.LDC, constant);
        } else if (Descriptors.width(kind) == 2) {
            code.visitLdcInsn(Slots.unbox(constant));
        } else {
            code.visitLdcInsn((int) Slots.unbox(constant));
        }
    }

    private static void load(MethodVisitor code, HostHandles.Step step, int slot) {
        code.visitVarInsn(isWide(step) ? Opcodes.LLOAD : Opcodes.ILOAD, slot);
    }

    private static boolean isWide(HostHandles.Step step) {
        return Descriptors.width(step.kind()) == 2;
    }

    private void prepare(MethodVisitor code, HostHandles.Use use) {
        if (!isField(use)) {
            targetOf(use).prepare(code);
        }
    }

    private void use(MethodVisitor code, HostHandles.Use use) {
        switch (use.kind()) {
            case Opcodes.H_GETFIELD -> Linked.emit(code, Opcodes.GETFIELD, fieldOf(use));
            case Opcodes.H_GETSTATIC -> Linked.emit(code, Opcodes.GETSTATIC, fieldOf(use));
            case Opcodes.H_PUTFIELD -> Linked.emit(code, Opcodes.PUTFIELD, fieldOf(use));
            case Opcodes.H_PUTSTATIC -> Linked.emit(code, Opcodes.PUTSTATIC, fieldOf(use));
            default -> targetOf(use).call(code);
        }
    }

    private static boolean isField(HostHandles.Use use) {
        return use.kind() <= Opcodes.H_PUTSTATIC;
    }

    private VmField fieldOf(HostHandles.Use use) {
        return Resolution.field(
                program.classOf(use.owner()),
                use.name(),
                use.kind() == Opcodes.H_GETSTATIC || use.kind() == Opcodes.H_PUTSTATIC);
    }

    private Adapters.Target targetOf(HostHandles.Use use) {
        return Adapters.Target.ofHandle(
                use.kind(), Resolution.method(program.classOf(use.owner()), use.name(), use.descriptor()));
    }
}
