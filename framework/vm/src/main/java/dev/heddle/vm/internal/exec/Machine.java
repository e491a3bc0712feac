package dev.heddle.vm.internal.exec;

import dev.heddle.vm.internal.CannotRunException;
import dev.heddle.vm.internal.Frame;
import dev.heddle.vm.internal.Reduction;
import dev.heddle.vm.internal.Reductions;
import dev.heddle.vm.internal.code.Adapters;
import dev.heddle.vm.internal.code.Program;
import dev.heddle.vm.internal.code.VmMethod;
import dev.heddle.vm.internal.exec.Visibility.Scope;
import dev.heddle.vm.internal.heap.Fingerprinter;
import dev.heddle.vm.internal.heap.Hasher;
import dev.heddle.vm.internal.heap.Heap;
import dev.heddle.vm.internal.heap.Pinning;
import dev.heddle.vm.internal.heap.Slots;
import dev.heddle.vm.internal.jit.NotInlined;
import dev.heddle.vm.internal.trace.Action;
import dev.heddle.vm.internal.trace.Tracer;
import java.lang.reflect.Executable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A heap and its threads, moved one step at a time by a harness, which can also undo steps and recognise states. One
 * host thread uses a machine; several machines may share a {@link Program}.
 */
public final class Machine {
    public static final int MAX_THREADS = 32;

    /** A loop of invisible work first gets this many rounds. Small periods divide it, so a spin repeats a state. */
    private static final int FIRST_FUEL = 240;

    /** Each further step of the same loop gets four times as many, this many times over. */
    private static final int MAX_STREAK = 4;

    private static final int MAX_STACK_SHOWN = 64;

    public final Reductions reductions;
    public final Heap heap;
    public final GuestValues values;
    public final Locations locations;
    public final Visibility visibility;
    public final Monitors monitors;
    public final Waits waits;
    public final ThreadObjects threadObjects;
    public final Exceptions exceptions;

    /** What the runs so far left unexplored, such as most values of a wide random draw, each as a clause. */
    public final Set<String> sampled = new LinkedHashSet<>();

    public @Nullable Tracer tracer;

    /** A value of the harness's own, which is part of the state. */
    public long note;

    /** The name of a method whose return the harness wants to hear of. */
    public @Nullable String watchedMethod;

    /** Whether the watched method returned in the last step. */
    public boolean watchedMethodReturned;

    final @Nullable Watcher watcher;
    final StepCache stepCache;
    int threadCount;
    private final GuestThread[] threads = new GuestThread[MAX_THREADS];
    private final boolean cachesSteps;
    private final Interpreter interpreter;
    private final UndoLog undoLog = new UndoLog(this);
    private final Fingerprinter fingerprinter;
    private final Hasher threadHasher = new Hasher();
    private final Map<Executable, VmMethod> entries = new HashMap<>();
    private GuestThread current;

    /** The threads whose hashes are out of date, as bits. */
    private int unsealed;

    private long subject;
    private long salt;
    private boolean callEnded;
    private boolean threw;
    private long result;

    public Machine(Program program, Reductions reductions) {
        this.reductions = reductions;
        cachesSteps = reductions.has(Reduction.CACHED_STEPS);
        heap = new Heap(program);
        values = new GuestValues(heap);
        locations = new Locations(this);
        visibility = new Visibility(this);
        monitors = new Monitors(this);
        waits = new Waits(this);
        threadObjects = new ThreadObjects(this);
        exceptions = new Exceptions(this);
        fingerprinter = new Fingerprinter(heap, reductions.has(Reduction.KEPT_TRUNKS));
        stepCache = new StepCache(this);
        interpreter = new Interpreter(this);
        current = new GuestThread(program, 0);
        threads[0] = current;
        watcher = program.policy.ownLoader() instanceof Watcher.Source source ? source.watch(this) : null;
    }

    public int threadCount() {
        return threadCount;
    }

    public GuestThread thread(int index) {
        return threads[index];
    }

    /** The thread that is taking, or last took, a step. */
    public GuestThread current() {
        return current;
    }

    /** The index of the thread with a given {@code Thread} object, or -1. */
    public int indexOf(int threadObject) {
        for (int index = 0; index < threadCount; index++) {
            if (threads[index].self() == threadObject) {
                return index;
            }
        }
        return -1;
    }

    /**
     * Adds an idle thread for the harness.
     *
     * @param number what the thread's id leaves when divided by a small number of threads
     */
    public GuestThread addThread(String name, int number) {
        return attach(threadObjects.create(name, number, salt));
    }

    /** Adds a thread that the guest started, and that begins by calling a static method with its own object. */
    public void spawn(int threadObject, VmMethod body) {
        GuestThread thread = attach(threadObject);
        enter(thread, body, new long[] {Slots.reference(threadObject)});
        seal(thread);
        if (visibility.scope == Scope.LAST_THREAD) {
            visibility.scope = Scope.CONCURRENT;
        }
    }

    private GuestThread attach(int threadObject) {
        if (threadCount < MAX_THREADS && threads[threadCount] == null) {
            threads[threadCount] = new GuestThread(heap.program, threadCount);
        }
        GuestThread thread = threadCount < MAX_THREADS ? threads[threadCount++] : endedThread();
        heap.publish(threadObject);
        thread.reset(threadObject);
        seal(thread);
        return thread;
    }

    /** Once every place is taken, a new thread gets that of one that has ended. */
    private GuestThread endedThread() {
        for (GuestThread thread : threads) {
            if (!thread.isRunning() && !threadObjects.is(thread.self(), ThreadObjects.Flag.ALIVE)) {
                undoLog.save(thread);
                return thread;
            }
        }
        throw CannotRunException.limit("One run has more than " + MAX_THREADS + " threads alive at once");
    }

    /** Makes an object the one that {@link Entry#SUBJECT} stands for, and shares it between the threads. */
    public void setSubject(int object) {
        subject = Slots.reference(object);
        heap.publish(object);
    }

    public int subject() {
        return (int) subject;
    }

    /** Varies what the guest's random sources give. */
    public void setSalt(long value) {
        salt = value;
    }

    public long salt() {
        return salt;
    }

    /** Gets a call ready. The arguments start with the receiver, if the method has one. */
    public Entry prepare(Executable target, List<? extends @Nullable Object> arguments) {
        VmMethod method = entries.get(target);
        if (method == null) {
            method = Adapters.entry(Adapters.Target.of(heap.program, target));
            entries.put(target, method);
        }
        long[] slots = new long[arguments.size()];
        for (int i = 0; i < slots.length; i++) {
            Object argument = arguments.get(i);
            slots[i] =
                    argument == Entry.SUBJECT ? Entry.SUBJECT_SLOT : Slots.reference(heap.imports.addressOf(argument));
        }
        return new Entry(method, slots);
    }

    /** Puts an idle thread at the start of a call. Its next step begins the call. */
    @NotInlined
    public void begin(GuestThread thread, Entry entry) {
        undoLog.save(thread);
        thread.load();
        enter(thread, entry.method, entry.arguments);
        thread.stack[GuestThread.POSITION] = thread.position();
        thread.stack[GuestThread.EXTENT] = (long) thread.sp << 32 | thread.sp;
        unsealed |= 1 << thread.index;
    }

    private void enter(GuestThread thread, VmMethod method, long[] arguments) {
        thread.reserve(thread.sp + arguments.length);
        for (long argument : arguments) {
            thread.stack[thread.sp++] = argument == Entry.SUBJECT_SLOT ? subject : argument;
        }
        thread.pushFrame(method, method.code());
    }

    /**
     * Runs a thread that can move for one step.
     *
     * @param option which outcome to take, if the thread stands at a choice
     * @return whether its call ended
     */
    @NotInlined
    public boolean step(GuestThread thread, int option, Scope scope) {
        undoLog.save(thread);
        current = thread;
        visibility.simple = scope == Scope.CONCURRENT
                && tracer == null
                && watcher == null
                && !locations.isStale()
                && thread.isUnhindered();
        visibility.cacheable = visibility.simple && cachesSteps;
        if (visibility.cacheable) {
            sealAll();
            visibility.cacheable = thread.isSelfContained();
            if (visibility.cacheable && stepCache.replay(thread)) {
                return callEnded;
            }
        }
        interpret(thread, option, scope);
        visibility.endStep(thread);
        if (visibility.cacheable && visibility.simple) {
            sealAll();
            stepCache.remember(thread, callEnded);
        }
        return callEnded;
    }

    @NotInlined
    private void interpret(GuestThread thread, int option, Scope scope) {
        thread.load();
        visibility.beginStep(scope);
        waits.beginStep(thread, option);
        callEnded = false;
        watchedMethodReturned = false;
        int streak = (int) thread.stack[GuestThread.STREAK];
        int fuel = FIRST_FUEL << (2 * Math.min(streak, MAX_STREAK));
        interpreter.fuel = fuel;
        try {
            interpreter.run(thread);
        } catch (CannotRunException e) {
            throw e.at(stackOfCurrent()).avoidedBy(e.isLimit() ? null : Escapes.find(heap, thread));
        }
        long[] registers = thread.stack;
        boolean cutShort = interpreter.fuel == 0;
        registers[GuestThread.STREAK] = cutShort ? streak + 1 : 0;
        registers[GuestThread.LOOPS] = callEnded ? 0 : registers[GuestThread.LOOPS] + (cutShort ? fuel : 0);
        registers[GuestThread.STEPS] = callEnded ? 0 : registers[GuestThread.STEPS] + 1;
        registers[GuestThread.POSITION] = thread.position();
        registers[GuestThread.EXTENT] = (long) thread.sp << 32 | thread.sp;
        unsealed |= 1 << thread.index;
        if (tracer != null) {
            tracer.flush();
        }
    }

    /** Ends a step that came from the cache. */
    void repeat(boolean ended, long value, boolean watchedReturned) {
        callEnded = ended;
        threw = false;
        result = value;
        watchedMethodReturned = watchedReturned;
    }

    void endCall(long value, boolean exceptional) {
        callEnded = true;
        threw = exceptional;
        result = value;
        current.stack[GuestThread.COUNTERS] = 0;
    }

    /** Whether the call that just ended did so with an exception, which is then its {@link #result()}. */
    public boolean threw() {
        return threw;
    }

    /** The result of the call that just ended, as a slot. */
    public long result() {
        return result;
    }

    public void setTag(GuestThread thread, long tag) {
        undoLog.save(thread);
        thread.stack[GuestThread.TAG] = tag;
    }

    /** Returns a handle for {@link #undo}. Going back to a mark drops all later ones. */
    public int mark() {
        sealAll();
        return undoLog.mark();
    }

    @NotInlined
    public void undo(int mark) {
        undoLog.undo(mark);
        unsealed = 0;
        if (watcher != null) {
            watcher.freedFrom(heap.top());
        }
    }

    /** Goes back to a mark, and drops that mark too. */
    public void release(int mark) {
        undo(mark);
        undoLog.dropLastMark();
    }

    /** Goes back to a mark from before {@link #beginSearch}. */
    public void undoSearch(int mark) {
        undo(mark);
        heap.dropGuestAnchors();
    }

    /** How many longs the copies of threads on the current path take. */
    public int undoSize() {
        return undoLog.size();
    }

    /** Ends the set-up. From here on fingerprints can be compared, until {@link #undoSearch}. */
    public void beginSearch() {
        List<Integer> roots = new ArrayList<>();
        roots.add(subject());
        for (int index = 0; index < threadCount; index++) {
            roots.add(threads[index].self());
            undoLog.save(threads[index]);
            unsealed |= 1 << index;
        }
        Pinning.pin(heap, roots, locations.written());
        locations.beginSearch();
        stepCache.clear();
        if (watcher != null) {
            watcher.searchBegins();
        }
    }

    /** The hash of the whole state. It is valid until the next is taken. */
    public Hasher fingerprint() {
        Hasher hasher = fingerprintWithoutNote();
        hasher.add(note);
        return hasher;
    }

    @NotInlined
    public Hasher fingerprintWithoutNote() {
        sealAll();
        fingerprinter.begin();
        Hasher hasher = fingerprinter.hasher;
        fingerprinter.addReference((int) subject);
        for (int index = 0; index < threadCount; index++) {
            GuestThread thread = threads[index];
            long[] stack = thread.stack;
            long tag = stack[GuestThread.TAG];
            hasher.add(stack[GuestThread.HASH_HIGH] + tag, stack[GuestThread.HASH_LOW] + tag);
            fingerprinter.addReferences(stack, thread.firstFloating(), thread.extent());
        }
        fingerprinter.finish();
        return hasher;
    }

    /** How many objects the last fingerprint had to visit. */
    public int floatingCount() {
        return fingerprinter.floatingCount();
    }

    private void sealAll() {
        for (; unsealed != 0; unsealed &= unsealed - 1) {
            GuestThread thread = threads[Integer.numberOfTrailingZeros(unsealed)];
            thread.load();
            seal(thread);
        }
    }

    private void seal(GuestThread thread) {
        thread.seal(heap, threadHasher);
    }

    /** Where a thread stands between steps, innermost frame first. */
    public List<Frame> stackOf(GuestThread thread) {
        thread.load();
        return GuestThread.framesAt(heap.program, thread.positions(MAX_STACK_SHOWN));
    }

    /** Where the running thread is in the middle of its step. */
    public List<Frame> stackOfCurrent() {
        return GuestThread.framesAt(heap.program, current.positions(MAX_STACK_SHOWN));
    }

    /** Tells the tracer, if there is one, of an operation other than a read or write. */
    public void trace(Action action, int object) {
        if (watcher != null && !visibility.isSequential()) {
            watcher.operation(action);
        }
        if (tracer != null && visibility.scope != Scope.SEQUENTIAL) {
            tracer.operation(action, object);
        }
    }

    /** Tells the tracer, if there is one, which way a choice went. */
    public void traceChoice(String outcome) {
        if (tracer != null && visibility.scope != Scope.SEQUENTIAL) {
            tracer.choice(outcome);
        }
    }
}
