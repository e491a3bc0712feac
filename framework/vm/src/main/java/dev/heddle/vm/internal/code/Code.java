package dev.heddle.vm.internal.code;

import dev.heddle.vm.internal.Frame;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A decoded method body. A pc is an index into {@link #instructions}. */
public final class Code {
    /** A member that an instruction names, before it is linked. */
    public record Member(String owner, String name, String descriptor) {}

    /** A handler covers the pcs from {@code start} up to {@code end}; a null type catches everything. */
    public record Handler(
            int start, int end, int target, @Nullable String type) {}

    /** The targets of a switch, by sorted keys, with the default last. */
    public static final class Switch {
        final int[] keys;
        final int[] targets;

        Switch(int[] keys) {
            this.keys = keys;
            this.targets = new int[keys.length + 1];
        }

        /** How many keys there are. */
        public int size() {
            return keys.length;
        }

        public int key(int index) {
            return keys[index];
        }

        /** The default's index is the size. */
        public int targetAt(int index) {
            return targets[index];
        }

        public int target(int key) {
            int index = Arrays.binarySearch(keys, key);
            return targets[index >= 0 ? index : keys.length];
        }
    }

    public final VmMethod method;
    public final long[] instructions;

    /** By pc, the operand that does not fit in the instruction. */
    public final Object[] sites;

    /** As {@link #sites}, but with the classes and constants that linking found in place of their names. */
    public final Object[] linked;

    public final List<Handler> handlers;
    public final int locals;

    /** The slots that a frame needs: locals, the link to its caller, and operands. */
    public final int frameSize;

    private final int[] lines;
    private @Nullable Liveness liveness;
    private @Nullable Liveness usefulness;

    Code(
            VmMethod method,
            long[] instructions,
            Object[] sites,
            int[] lines,
            List<Handler> handlers,
            int locals,
            int operands) {
        this.method = method;
        this.instructions = instructions;
        this.sites = sites;
        this.linked = sites.clone();
        this.lines = lines;
        this.handlers = handlers;
        this.locals = locals;
        this.frameSize = locals + 1 + operands;
    }

    /** The locals that may still be read at a pc, each as twice its slot, plus one if it is a long or double. */
    public int[] liveLocals(int pc) {
        Liveness known = liveness;
        if (known == null) {
            known = Liveness.of(this, false);
            liveness = known;
        }
        return known.at(pc);
    }

    /** As {@link #liveLocals}, without the counters that nothing but their own counting reads. */
    public int[] usefulLocals(int pc) {
        Liveness known = usefulness;
        if (known == null) {
            known = Liveness.of(this, true);
            usefulness = known;
        }
        return known.at(pc);
    }

    /** 0 if the class file has no lines. */
    public int lineAt(int pc) {
        return lines[pc];
    }

    public Frame frameAt(int pc) {
        VmClass owner = method.owner;
        return new Frame(owner.name, method.name, owner.sourceFile(), lines[pc], owner.origin);
    }
}
