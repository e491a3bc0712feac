package dev.heddle.vm.internal.exec;

import static org.objectweb.asm.Opcodes.*;

import dev.heddle.vm.internal.CannotRunException;
import dev.heddle.vm.internal.code.Bootstraps;
import dev.heddle.vm.internal.code.Code;
import dev.heddle.vm.internal.code.Descriptors;
import dev.heddle.vm.internal.code.DynamicConstants;
import dev.heddle.vm.internal.code.GuardedUse;
import dev.heddle.vm.internal.code.Op;
import dev.heddle.vm.internal.code.Program;
import dev.heddle.vm.internal.code.Resolution;
import dev.heddle.vm.internal.code.VmClass;
import dev.heddle.vm.internal.code.VmField;
import dev.heddle.vm.internal.code.VmMethod;
import dev.heddle.vm.internal.jit.NotInlined;
import java.lang.invoke.VarHandle;

/** Rewrites an instruction that names something to its linked form, when it first runs. */
final class Linker {
    private Linker() {}

    @NotInlined
    static void link(Code code, int pc) {
        Program program = code.method.owner.program;
        synchronized (program) {
            long instruction = code.instructions[pc];
            if (Op.opcode(instruction) < Op.CONSTANT) {
                long linked = linked(code, pc, instruction);
                // Other machines read instructions without the lock, and must find the tables filled.
                VarHandle.storeStoreFence();
                code.instructions[pc] = linked;
            }
        }
    }

    private static long linked(Code code, int pc, long instruction) {
        VmClass context = code.method.owner;
        Object site = code.sites[pc];
        int opcode = Op.opcode(instruction);
        switch (opcode) {
            case GETFIELD, PUTFIELD, GETSTATIC, PUTSTATIC -> {
                return field(code.method, opcode, site);
            }
            case INVOKEVIRTUAL, INVOKESPECIAL, INVOKESTATIC -> {
                return call(code.method, opcode, site);
            }
            case INVOKEDYNAMIC -> {
                VmMethod target = Bootstraps.link(context, (Bootstraps.Site) site);
                return Op.of(Op.CALL_STATIC, target.argumentSlots, target.id);
            }
            case NEW -> {
                VmClass type = site instanceof VmClass known ? known : classNamed(context, (String) site);
                type.initialize();
                return guarded(code.method, NEW, type, Op.of(Op.ALLOCATE, 0, type.id));
            }
            case ANEWARRAY -> {
                return Op.of(
                        Op.ALLOCATE_ARRAY, context.program.newLocation(null), classNamed(context, (String) site).id);
            }
            case CHECKCAST, INSTANCEOF -> {
                code.linked[pc] = site instanceof Class<?> ? site : Program.resolve(context, (String) site);
                return Op.of(opcode == CHECKCAST ? Op.CAST : Op.IS_INSTANCE, 0, 0);
            }
            case LDC -> {
                return DynamicConstants.link(code, pc);
            }
            default -> throw CannotRunException.unsupported("Unknown instruction " + opcode + " in " + code.method);
        }
    }

    private static VmClass classNamed(VmClass context, String internalName) {
        return context.program.classOf(Program.resolve(context, internalName));
    }

    /** The linked instruction, or a call that first has the machine initialise the class that it uses. */
    private static long guarded(VmMethod user, int opcode, Object operand, long linked) {
        VmMethod guard = GuardedUse.of(user, opcode, operand);
        return guard == null ? linked : Op.of(Op.CALL_STATIC, guard.argumentSlots, guard.id);
    }

    private static long field(VmMethod user, int opcode, Object site) {
        VmClass context = user.owner;
        boolean isStatic = opcode == GETSTATIC || opcode == PUTSTATIC;
        VmField field = site instanceof Code.Member member
                ? Resolution.field(classNamed(context, member.owner()), member.name(), isStatic)
                : (VmField) site;
        int linked;
        if (isStatic) {
            return guarded(
                    user,
                    opcode,
                    field,
                    Op.of(opcode == GETSTATIC ? Op.GET_STATIC : Op.PUT_STATIC, field.slot, field.location));
        } else if (field.kind == 'L') {
            linked = opcode == GETFIELD ? Op.GET : Op.PUT_REFERENCE;
        } else if (Descriptors.width(field.kind) == 2) {
            linked = opcode == GETFIELD ? Op.GET_WIDE : Op.PUT_WIDE;
        } else {
            linked = opcode == GETFIELD ? Op.GET : Op.PUT;
        }
        return Op.of(linked, field.slot, field.location);
    }

    private static long call(VmMethod user, int opcode, Object site) {
        VmClass context = user.owner;
        VmMethod method = site instanceof Code.Member member
                ? Resolution.method(classNamed(context, member.owner()), member.name(), member.descriptor())
                : (VmMethod) site;
        if (opcode == INVOKESTATIC) {
            method.owner.initialize();
            return guarded(user, opcode, method, Op.of(Op.CALL_STATIC, method.argumentSlots, method.id));
        }
        return opcode == INVOKESPECIAL || method.isFinal()
                ? Op.of(Op.CALL_DIRECT, method.argumentSlots, method.id)
                : Op.of(Op.CALL_VIRTUAL, method.argumentSlots, method.selector());
    }
}
