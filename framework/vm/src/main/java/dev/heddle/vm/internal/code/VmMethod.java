package dev.heddle.vm.internal.code;

import dev.heddle.vm.internal.CannotRunException;
import dev.heddle.vm.internal.Origin;
import java.lang.reflect.Modifier;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** A method that some call has resolved to. */
public final class VmMethod {
    /** Writes the body of a method that has no class file. */
    public interface Body {
        void write(MethodVisitor code);
    }

    /** Runs in place of a method's bytecode. Only the interpreter knows how. */
    public interface Replacement {}

    /** Every shared access is a step of its own. */
    public static final int STEPWISE = 0;

    /** One step together with the JDK code that it calls. Code of the user's that it calls is stepwise again. */
    public static final int TRUSTED = 1;

    /** One step together with everything that it calls. */
    public static final int ATOMIC = 2;

    /** As {@link #TRUSTED} for a search that trusts the JDK's concurrent collections, and otherwise as {@link #STEPWISE}. */
    public static final int COLLECTION = 3;

    public final VmClass owner;
    public final String name;
    public final String descriptor;
    public final int access;
    public final int id;

    /** With the receiver, if there is one. */
    public final String parameterKinds;

    public final int argumentSlots;
    public final char returnKind;
    public final int grain;
    public final boolean inJdk;

    /** Whether a trusted method that calls this one does not vouch for it. */
    public final boolean endsTrust;

    /** Runs in place of the bytecode, unless it hands the call back. */
    public final @Nullable Replacement nativeMethod;

    private final @Nullable Body body;
    private @Nullable Code code;
    private int selector = -1;

    VmMethod(VmClass owner, String name, String descriptor, int access, @Nullable Body body) {
        this.owner = owner;
        this.name = name;
        this.descriptor = descriptor;
        this.access = access;
        this.body = body;
        parameterKinds = (isStatic() ? "" : "L") + Descriptors.parameterKinds(descriptor);
        argumentSlots = Descriptors.slots(parameterKinds);
        returnKind = Descriptors.returnKind(descriptor);
        inJdk = owner.origin == Origin.JDK;
        endsTrust = !inJdk || AtomicMethods.isHook(owner, name);
        grain = body != null ? STEPWISE : owner.program.grainOf(owner, name);
        id = owner.program.register(this);
        nativeMethod = body != null ? null : owner.program.binder.bind(this);
    }

    public boolean isStatic() {
        return Modifier.isStatic(access);
    }

    /** Whether the machine wrote this method itself. Such frames are left out of stack traces. */
    public boolean isGenerated() {
        return body != null;
    }

    /** Whether a virtual call of this method can only ever reach this method. */
    public boolean isFinal() {
        return (access & (Opcodes.ACC_FINAL | Opcodes.ACC_PRIVATE | Opcodes.ACC_STATIC)) != 0;
    }

    /** This method's index in every dispatch table. */
    public int selector() {
        synchronized (owner.program) {
            if (selector < 0) {
                selector = owner.program.newSelector(this);
            }
            return selector;
        }
    }

    public Code code() {
        Code known = code;
        return known != null ? known : decode();
    }

    private Code decode() {
        synchronized (owner.program) {
            if (code == null) {
                if (Modifier.isNative(access)) {
                    throw CannotRunException.unsupported("The native method " + this + " is not modelled");
                }
                if (Modifier.isAbstract(access)) {
                    throw CannotRunException.unsupported("The method " + this + " has no implementation");
                }
                Decoder decoder = new Decoder(this);
                if (body != null) {
                    body.write(decoder);
                } else {
                    owner.readBody(this, decoder);
                }
                code = decoder.finish();
            }
            return code;
        }
    }

    @Override
    public String toString() {
        return owner.name + "." + name;
    }
}
