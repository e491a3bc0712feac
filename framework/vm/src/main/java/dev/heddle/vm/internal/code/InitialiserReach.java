package dev.heddle.vm.internal.code;

import dev.heddle.vm.internal.CannotRunException;
import dev.heddle.vm.internal.Origin;
import dev.heddle.vm.internal.host.HostAccess;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Handle;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** Reads the user's code that a static initialiser can call, to see whether it uses static state of other classes, or a clock. */
final class InitialiserReach extends MethodVisitor {
    private static final Set<String> UNCHANGING = Set.of(
            "Ljava/lang/String;",
            "Ljava/lang/Class;",
            "Ljava/lang/Integer;",
            "Ljava/lang/Long;",
            "Ljava/lang/Boolean;",
            "Ljava/math/BigInteger;",
            "Ljava/math/BigDecimal;",
            "Ljava/time/Duration;",
            "Ljava/util/regex/Pattern;",
            "Ljava/lang/invoke/VarHandle;",
            "Ljava/lang/invoke/MethodHandle;",
            "Lsun/misc/Unsafe;");

    /** The methods that give the time, or start a stopwatch. */
    private static final Set<String> CLOCK_READS =
            Set.of("nanoTime", "currentTimeMillis", "now", "millis", "instant", "createStarted");

    private static final int MOST_READ_FOR_A_CLOCK = 100;

    private final VmClass start;
    private final Set<String> seen = new HashSet<>();
    private final Deque<Code.Member> pending = new ArrayDeque<>();
    /** The classes that the code makes objects of, and the virtual calls that may reach those. */
    private final Set<String> made = new HashSet<>();

    private final Set<List<String>> virtualCalls = new HashSet<>();
    private boolean sharesState;

    private final boolean seeksClock;
    private boolean readsClock;

    private InitialiserReach(VmClass start, boolean seeksClock) {
        super(Opcodes.ASM9);
        this.seeksClock = seeksClock;
        this.start = start;
    }

    static boolean sharesState(VmClass type) {
        InitialiserReach reach = new InitialiserReach(type, false);
        reach.addInitialiser(type.name);
        while (!reach.pending.isEmpty() && !reach.sharesState) {
            reach.read(reach.pending.remove());
        }
        return reach.sharesState;
    }

    static boolean readsClock(VmClass type) {
        InitialiserReach reach = new InitialiserReach(type, true);
        type.readIfDeclared("<clinit>", "()V", reach);
        for (int read = 0; !reach.pending.isEmpty() && !reach.readsClock && read < MOST_READ_FOR_A_CLOCK; read++) {
            reach.read(reach.pending.remove());
        }
        return reach.readsClock;
    }

    private void addInitialiser(String owner) {
        add(owner, "<clinit>", "()V");
    }

    private void add(String owner, String name, String descriptor) {
        String internal = owner.replace('.', '/');
        if (!internal.startsWith("java/")
                && !internal.startsWith("[")
                && seen.add(internal + "." + name + descriptor)) {
            pending.add(new Code.Member(internal, name, descriptor));
        }
    }

    private void read(Code.Member method) {
        VmClass owner = usersClass(method.owner());
        boolean isInitialiser = method.name().equals("<clinit>");
        if (owner == null || (isInitialiser && HostAccess.get().isInitialised(owner.host()))) {
            return;
        }
        if ((!owner.readIfDeclared(method.name(), method.descriptor(), this) || isInitialiser)
                && owner.superclass != null) {
            add(owner.superclass.name, method.name(), method.descriptor());
        }
    }

    private @Nullable VmClass usersClass(String internalName) {
        try {
            Class<?> type = Program.resolve(start, internalName);
            return start.program.originOf(type) == Origin.USER ? start.program.classOf(type) : null;
        } catch (CannotRunException e) {
            // If the initialiser really gets there, running it will say so.
            return null;
        }
    }

    @Override
    public void visitFieldInsn(int opcode, String owner, String name, String descriptor) {
        VmClass named = opcode == Opcodes.GETSTATIC || opcode == Opcodes.PUTSTATIC ? usersClass(owner) : null;
        if (named != null && !seeksClock && !name.startsWith("$")) {
            VmField field = Resolution.field(named, name, true);
            sharesState |= field.owner.host() != start.host() && canChange(field);
            addInitialiser(field.owner.name);
        }
    }

    private static boolean canChange(VmField field) {
        String type = field.descriptor;
        return !field.isFinal()
                || !(field.kind != 'L'
                        || UNCHANGING.contains(type)
                        || type.endsWith("Logger;")
                        || type.endsWith("FieldUpdater;")
                        || (field.owner.host().isEnum()
                                && type.equals(field.owner.host().descriptorString())));
    }

    @Override
    public void visitTypeInsn(int opcode, String type) {
        if (opcode == Opcodes.NEW && made.add(type)) {
            addInitialiser(type);
            for (List<String> call : virtualCalls) {
                add(type, call.get(0), call.get(1));
            }
        }
    }

    @Override
    public void visitMethodInsn(int opcode, String owner, String name, String descriptor, boolean isInterface) {
        readsClock |= CLOCK_READS.contains(name) || (owner.equals("java/util/Date") && name.equals("<init>"));
        add(owner, name, descriptor);
        if (opcode == Opcodes.INVOKESTATIC) {
            addInitialiser(owner);
        } else if (opcode != Opcodes.INVOKESPECIAL && virtualCalls.add(List.of(name, descriptor))) {
            for (String type : made) {
                add(type, name, descriptor);
            }
        }
    }

    @Override
    public void visitInvokeDynamicInsn(String name, String descriptor, Handle bootstrap, Object... arguments) {
        for (Object argument : arguments) {
            if (argument instanceof Handle target && target.getTag() > Opcodes.H_PUTSTATIC) {
                add(target.getOwner(), target.getName(), target.getDesc());
                addInitialiser(target.getOwner());
            }
        }
    }
}
