package dev.heddle.internal.report.text;

import dev.heddle.internal.result.Step;
import dev.heddle.vm.internal.Action;
import dev.heddle.vm.internal.ClassNames;
import dev.heddle.vm.internal.Event;
import dev.heddle.vm.internal.Frame;
import dev.heddle.vm.internal.Origin;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Divides the steps that a schedule takes inside libraries into stretches: one thread's steps in a row, in one call. */
public final class LibraryCalls {
    /** The steps from one index up to another. */
    public static final class Stretch {
        public final int from;
        public int to;

        /** The stretches of the same call, before and after other threads' steps. */
        @Nullable
        Stretch previous;

        @Nullable
        Stretch next;

        /** Whether the thread could have gone on, and was switched out in the middle of the call. */
        boolean isPreempted;

        Stretch(int from) {
            this.from = from;
            this.to = from + 1;
        }

        boolean resumesPreempted() {
            return previous != null && previous.isPreempted;
        }
    }

    private final List<Step> steps;
    private final @Nullable Stretch[] stretches;
    private final List<Stretch> all = new ArrayList<>();

    public LibraryCalls(List<Step> steps, int loopStart) {
        this.steps = steps;
        stretches = new Stretch[steps.size()];
        Map<Integer, Integer> latest = new HashMap<>();
        int[] following = new int[steps.size()];
        Arrays.fill(following, -1);
        for (int at = 0; at < steps.size(); at++) {
            Integer before = latest.put(steps.get(at).thread(), at);
            Stretch open = before == null ? null : stretches[before];
            if (before != null) {
                following[before] = at;
            }
            boolean goesOn = open != null && isSameCall(open, steps.get(at));
            if (open != null && goesOn && open.to == at && at != loopStart) {
                open.to++;
                stretches[at] = open;
            } else if (goesOn || entryOf(steps.get(at)) >= 0) {
                Stretch stretch = new Stretch(at);
                if (open != null && goesOn) {
                    stretch.previous = open;
                    open.next = stretch;
                }
                stretches[at] = stretch;
                all.add(stretch);
            }
        }
        for (Stretch stretch : all) {
            int next = following[stretch.to - 1];
            stretch.isPreempted = !SourcePlaces.isLock(called(stretch))
                    && (next < 0 ? isLeftOpen(stretch) : stretch.next != null && !endsAWait(steps.get(next)));
        }
    }

    List<Stretch> all() {
        return all;
    }

    public @Nullable Stretch at(int index) {
        return stretches[index];
    }

    /** Whether nothing interrupts a stretch but its own waiting, so that one line can stand for it. */
    public boolean isWhole(Stretch stretch) {
        return !stretch.isPreempted && !stretch.resumesPreempted();
    }

    /** Such as {@code HashMap.put()}, or {@code mutex.lock()} for a lock, of which a program often has several. */
    public String textOf(Stretch stretch) {
        Frame called = called(stretch);
        return stretch.previous != null
                ? "goes on in " + called.method() + "()"
                : nameOf(called, steps.subList(stretch.from, stretch.to));
    }

    static String nameOf(Frame called, List<Step> inside) {
        String owner = ClassNames.simple(called.className());
        boolean isSide = owner.equals("ReadLock") || owner.equals("WriteLock");
        for (Step step :
                SourcePlaces.isLock(called) && (isSide || owner.equals("ReentrantLock")) ? inside : List.<Step>of()) {
            Event event = step.event();
            if (event != null && event.target().endsWith(".state")) {
                String lock = event.target().substring(0, event.target().length() - "state".length());
                return lock + (!isSide ? "" : owner.equals("ReadLock") ? "readLock()." : "writeLock().")
                        + called.method() + "()";
            }
        }
        return called.method().equals("<init>") ? "new " + owner + "()" : owner + "." + called.method() + "()";
    }

    /** The line of the user's that makes the call. */
    public @Nullable Frame callerOf(Stretch stretch) {
        Step step = firstOf(stretch);
        int caller = entryOf(step) + 1;
        Frame frame = caller < step.stack().size() ? step.stack().get(caller) : null;
        return frame != null && frame.origin() == Origin.USER && !SourcePlaces.isHarness(frame) ? frame : null;
    }

    private Frame called(Stretch stretch) {
        Step step = firstOf(stretch);
        return step.stack().get(entryOf(step));
    }

    private Step firstOf(Stretch stretch) {
        Stretch first = stretch;
        while (entryOf(steps.get(first.from)) < 0 && first.previous != null) {
            first = first.previous;
        }
        return steps.get(first.from);
    }

    private static int entryOf(Step step) {
        return step.type() == Step.Type.EVENT ? SourcePlaces.libraryEntry(step.stack()) : -1;
    }

    private boolean isSameCall(Stretch open, Step step) {
        Event event = step.event();
        if (event != null && event.action() == Action.OMISSION) {
            return true;
        }
        Step first = firstOf(open);
        int entry = entryOf(step);
        return entry >= 0 && pathOf(step.stack(), entry).equals(pathOf(first.stack(), entryOf(first)));
    }

    private static String pathOf(List<Frame> stack, int entry) {
        return stack.get(entry).className() + stack.get(entry).method() + stack.subList(entry + 1, stack.size());
    }

    private static boolean endsAWait(Step step) {
        Event event = step.event();
        return event != null && (event.action() == Action.WAKE || event.action() == Action.TIME_OUT);
    }

    /** Whether a thread's last steps are those of an operation that never returns. */
    private boolean isLeftOpen(Stretch stretch) {
        for (int at = stretch.from; at >= 0; at--) {
            Step step = steps.get(at);
            if (step.thread() == steps.get(stretch.from).thread()
                    && (step.type() == Step.Type.CALL || step.type() == Step.Type.RETURN)) {
                return step.type() == Step.Type.CALL;
            }
        }
        return false;
    }
}
