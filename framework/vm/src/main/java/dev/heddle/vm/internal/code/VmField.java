package dev.heddle.vm.internal.code;

import dev.heddle.vm.internal.host.HostAccess;
import java.lang.reflect.Modifier;

/** A field, and where an object keeps it. A static field is a field of its class's {@link VmClass#statics()}. */
public final class VmField {
    public final VmClass owner;
    public final String name;
    public final String descriptor;

    /** The descriptor's first letter, with {@code L} for arrays too. */
    public final char kind;

    public final int slot;

    /** What the machine learns about, such as whether any thread writes it. */
    public final int location;

    private final int access;
    private volatile long hostOffset = -1;

    VmField(VmClass owner, String name, String descriptor, int access, int slot) {
        this.owner = owner;
        this.name = name;
        this.descriptor = descriptor;
        this.kind = Descriptors.kind(descriptor.charAt(0));
        this.access = access;
        this.slot = slot;
        this.location = owner.program.newLocation(this);
    }

    public boolean isStatic() {
        return Modifier.isStatic(access);
    }

    public boolean isFinal() {
        return Modifier.isFinal(access);
    }

    public boolean isVolatile() {
        return Modifier.isVolatile(access);
    }

    /** Whether the machine added this field for its own use, so that the host's objects lack it. */
    public boolean isAdded() {
        return name.startsWith(VmClass.ADDED_PREFIX);
    }

    public long hostOffset() {
        long offset = hostOffset;
        if (offset < 0) {
            offset = HostAccess.get().offset(owner.host(), name);
            hostOffset = offset;
        }
        return offset;
    }
}
