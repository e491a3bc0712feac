package dev.heddle.vm.internal.coverage;

import dev.heddle.vm.internal.CodeMeter;
import dev.heddle.vm.internal.Feedback;
import dev.heddle.vm.internal.Hits;
import dev.heddle.vm.internal.Machine;
import dev.heddle.vm.internal.SourceCoverage;
import dev.heddle.vm.internal.code.Code;
import dev.heddle.vm.internal.code.VmMethod;
import dev.heddle.vm.internal.heap.Heap;
import dev.heddle.vm.internal.jit.NotInlined;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The meter of one machine, which its interpreter writes to. */
public final class Meter implements CodeMeter {
    private static final byte[] UNMEASURED = {};

    /**
     * Before anything is measured, one frame in so many marks hits that nobody reads. The host would otherwise compile the
     * interpreter without its measuring branches, and throw that code away when the first run is measured.
     */
    private static final int FRAMES_TO_A_DECOY = 512;

    /** Hears of each instruction of a method that has hits, if it is set. */
    private @Nullable FeedbackWriter listener;

    private final Heap heap;
    private final Machine machine;
    private @Nullable SubjectClasses classes;
    private @Nullable FeedbackWriter writer;
    private boolean recordsHits;
    private byte[] @Nullable [] byMethod = new byte[0][];
    private Hits hits = new Hits();
    private byte[] decoy = UNMEASURED;
    private int frames;
    private int skipped = FRAMES_TO_A_DECOY - 1;

    public Meter(Machine machine, Heap heap) {
        this.machine = machine;
        this.heap = heap;
    }

    /** Where to mark the instructions of a method, or null if nobody is to hear of them. */
    public byte @Nullable [] hitsOf(Code code) {
        return (++frames & skipped) == 0 ? find(code) : null;
    }

    @NotInlined
    private byte @Nullable [] find(Code code) {
        if (classes == null) {
            decoy = decoy.length < code.instructions.length ? new byte[code.instructions.length] : decoy;
            return decoy;
        }
        int id = code.method.id;
        byte[] known = id < byMethod.length ? byMethod[id] : null;
        known = known != null ? known : start(classes, code);
        return known == UNMEASURED ? null : known;
    }

    /** Hears of an instruction that is about to run, in a method that has hits. */
    @NotInlined
    public void observe(Code code, int pc, int opcode, long[] stack, int sp) {
        if (listener != null) {
            listener.observe(code, pc, opcode, stack, sp);
        }
    }

    private byte[] start(SubjectClasses subject, Code code) {
        VmMethod method = code.method;
        boolean measured = !method.isGenerated() && (recordsHits ? subject.isMeasured(method.owner) : writer != null);
        byte[] marks = measured ? new byte[code.instructions.length] : UNMEASURED;
        if (method.id >= byMethod.length) {
            byMethod = Arrays.copyOf(byMethod, 2 * method.id + 64);
        }
        byMethod[method.id] = marks;
        if (measured && recordsHits) {
            hits.put(method.id, marks);
        }
        return marks;
    }

    @Override
    public void recordHits() {
        recordsHits = true;
        subject();
    }

    private SubjectClasses subject() {
        if (classes == null) {
            classes = new SubjectClasses(heap, machine.subject());
            skipped = 0;
        }
        return classes;
    }

    @Override
    public Hits drainHits() {
        Hits drained = hits;
        hits = new Hits();
        for (int method : drained.byMethod().keySet()) {
            byMethod[method] = null;
        }
        return drained;
    }

    @Override
    public void setFeedback(@Nullable Feedback feedback) {
        if (feedback != null && (writer == null || writer.feedback != feedback)) {
            writer = new FeedbackWriter(subject(), feedback);
        }
        listener = feedback == null ? null : writer;
    }

    @Override
    public SourceCoverage describe(Hits all) {
        return new SourceMapping(heap.program, subject(), all).describe();
    }
}
