package dev.heddle.vm.internal.code;

import dev.heddle.vm.internal.ClassNames;
import dev.heddle.vm.internal.Confinement;
import dev.heddle.vm.internal.Origin;
import dev.heddle.vm.internal.PolicyChangeException;
import dev.heddle.vm.internal.standins.ClassInitialisation;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Decides who runs each static initialiser. The host does, once, unless it has yet to and the initialiser is the user's and
 * uses static state of other classes. That state is the check's, so the machine then runs it, at the first use in each run.
 */
public final class StaticInitialisers {
    private final Program program;
    private final Map<VmClass, Optional<ClassInitialisation>> decided = new ConcurrentHashMap<>();
    private final Map<VmClass, Boolean> clockReaders = new ConcurrentHashMap<>();
    private final Map<VmClass, VmMethod> bodies = new HashMap<>();
    private final Set<String> outside = new TreeSet<>();

    StaticInitialisers(Program program) {
        this.program = program;
    }

    public boolean runsInMachine(VmClass type) {
        return type.origin == Origin.USER && initialisationOf(type).isPresent();
    }

    /** Takes the class of a holder of static fields. */
    public boolean readsClock(VmClass holder) {
        Boolean known = holder.origin == Origin.JDK ? Boolean.FALSE : clockReaders.get(holder);
        if (known == null) {
            synchronized (program) {
                known = InitialiserReach.readsClock(program.classOf(holder.host()));
                clockReaders.put(holder, known);
            }
        }
        return known;
    }

    /** Whether a static field starts as zero, whatever the host has in it. */
    public boolean startsBlank(VmField field) {
        if (field.owner.origin != Origin.USER) {
            return false;
        }
        VmClass owner = program.classOf(field.owner.host());
        return runsInMachine(owner) && !owner.hasConstantValue(field.name);
    }

    private Optional<ClassInitialisation> initialisationOf(VmClass type) {
        Optional<ClassInitialisation> known = decided.get(type);
        if (known == null) {
            synchronized (program) {
                known = decide(type) ? Optional.of(new ClassInitialisation(type.host())) : Optional.empty();
                decided.putIfAbsent(type, known);
            }
        }
        return Objects.requireNonNull(decided.get(type));
    }

    private boolean decide(VmClass type) {
        if (!type.hasHost()
                || type.isArray()
                || type.host().isHidden()
                || type.host().getClassLoader() instanceof Confinement) {
            return false;
        }
        boolean inherits = type.superclass != null && runsInMachine(type.superclass);
        if (!inherits && (type.descriptorsOf("<clinit>").isEmpty() || !InitialiserReach.sharesState(type))) {
            return false;
        }
        // The constants of an enum must be the host's, which generators and results are compared with.
        boolean onHost = type.isSubtypeOf(Enum.class);
        for (Class<?> left : program.policy.hostInitialised()) {
            onHost |= type.isSubtypeOf(left) || type.host().isAssignableFrom(left);
        }
        if (onHost) {
            outside.add(ClassNames.simple(type.name));
        }
        return !onHost;
    }

    /** Starts the check again if the machine runs a class's initialiser, which the host turns out to need. */
    public void requireHostInitialised(VmClass type) {
        if (runsInMachine(type)) {
            throw new PolicyChangeException(program.policy.withHostInitialised(type.host()));
        }
    }

    /** Takes the stack of a thread that cannot go on. If it is in an initialiser, the host may be able to run that. */
    public void leaveToHost(List<VmMethod> stack) {
        for (VmMethod method : stack) {
            if (method.name.equals("<clinit>")) {
                requireHostInitialised(method.owner);
            }
        }
    }

    public List<String> gaps() {
        synchronized (program) {
            return outside.isEmpty()
                    ? List.of()
                    : List.of("the static initialiser of " + String.join(", ", outside)
                            + " ran outside the check, and so did not see the check's static fields");
        }
    }

    /** A method that takes a {@code Class}, and runs its initialiser after those of its superclasses. */
    public VmMethod bodyOf(Class<?> host) {
        synchronized (program) {
            return bodies.computeIfAbsent(
                    program.classOf(host),
                    type -> type.generate(GuardedUse.NAME, "(Ljava/lang/Class;)V", code -> {
                        VmClass parent = Objects.requireNonNull(type.superclass);
                        if (runsInMachine(parent)) {
                            ensure(code, parent);
                        }
                        VmMethod own = type.declaredMethod("<clinit>", "()V");
                        if (own != null) {
                            Linked.emit(code, Opcodes.INVOKESTATIC, own);
                        }
                        code.visitInsn(Opcodes.RETURN);
                    }));
        }
    }

    void ensure(MethodVisitor code, VmClass type) {
        Linked.emit(code, Opcodes.LDC, initialisationOf(type).orElseThrow());
        String owner = Type.getInternalName(ClassInitialisation.class);
        code.visitMethodInsn(Opcodes.INVOKESTATIC, owner, "ensure", "(L" + owner + ";)V", false);
    }
}
