package dev.heddle.vm.internal.code;

import dev.heddle.vm.internal.CannotRunException;
import dev.heddle.vm.internal.host.HostAccess;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles.Lookup;
import java.lang.invoke.MethodType;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ConstantDynamic;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Links {@code ldc}. The host resolves the constant, as it runs static initialisers, and heaps import the result. */
public final class DynamicConstants {
    private DynamicConstants() {}

    public static long link(Code code, int pc) {
        VmClass context = code.method.owner;
        Object site = code.sites[pc];
        Object value;
        try {
            value = resolve(context, site);
        } catch (CannotRunException e) {
            throw e;
        } catch (Throwable e) {
            throw CannotRunException.because("Cannot resolve the constant " + site, e);
        }
        char kind = site instanceof ConstantDynamic dynamic
                ? Descriptors.kind(dynamic.getDescriptor().charAt(0))
                : 'L';
        if (Descriptors.width(kind) == 2) {
            code.linked[pc] = Slots.unbox(value);
            return Op.of(Op.WIDE_CONSTANT, 0, 0);
        }
        if (value == null || kind != 'L') {
            return Op.of(Op.CONSTANT, 0, (int) Slots.unbox(value));
        }
        code.linked[pc] = value;
        return Op.of(Op.OBJECT_CONSTANT, 0, context.program.newConstant());
    }

    private static @Nullable Object resolve(VmClass context, Object constant) throws Throwable {
        if (constant instanceof String text) {
            return text.intern();
        } else if (constant instanceof Type type) {
            return type.getSort() == Type.METHOD
                    ? methodType(context, type.getDescriptor())
                    : Program.resolve(context, type.getInternalName());
        } else if (constant instanceof Handle handle) {
            return methodHandle(context, handle);
        } else if (constant instanceof ConstantDynamic dynamic) {
            List<@Nullable Object> arguments = new ArrayList<>();
            arguments.add(HostAccess.get().lookupIn(context.host()));
            arguments.add(dynamic.getName());
            arguments.add(methodType(context, "()" + dynamic.getDescriptor()).returnType());
            for (int i = 0; i < dynamic.getBootstrapMethodArgumentCount(); i++) {
                arguments.add(resolve(context, dynamic.getBootstrapMethodArgument(i)));
            }
            return methodHandle(context, dynamic.getBootstrapMethod()).invokeWithArguments(arguments);
        }
        return constant;
    }

    private static MethodType methodType(VmClass context, String descriptor) {
        return MethodType.fromMethodDescriptorString(descriptor, context.host().getClassLoader());
    }

    private static MethodHandle methodHandle(VmClass context, Handle handle) throws ReflectiveOperationException {
        Lookup lookup = HostAccess.get().lookupIn(context.host());
        Class<?> owner = Program.resolve(context, handle.getOwner());
        String name = handle.getName();
        MethodType type = methodType(context, (handle.getTag() <= Opcodes.H_PUTSTATIC ? "()" : "") + handle.getDesc());
        return switch (handle.getTag()) {
            case Opcodes.H_GETFIELD -> lookup.findGetter(owner, name, type.returnType());
            case Opcodes.H_GETSTATIC -> lookup.findStaticGetter(owner, name, type.returnType());
            case Opcodes.H_PUTFIELD -> lookup.findSetter(owner, name, type.returnType());
            case Opcodes.H_PUTSTATIC -> lookup.findStaticSetter(owner, name, type.returnType());
            case Opcodes.H_INVOKESTATIC -> lookup.findStatic(owner, name, type);
            case Opcodes.H_INVOKESPECIAL -> lookup.findSpecial(owner, name, type, context.host());
            case Opcodes.H_NEWINVOKESPECIAL -> lookup.findConstructor(owner, type);
            default -> lookup.findVirtual(owner, name, type);
        };
    }
}
