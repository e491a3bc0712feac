package dev.heddle.vm.internal.exec;

import dev.heddle.vm.internal.Action;
import dev.heddle.vm.internal.Assumptions;
import dev.heddle.vm.internal.CannotRunException;
import dev.heddle.vm.internal.CodeMeter;
import dev.heddle.vm.internal.Footprint;
import dev.heddle.vm.internal.Frame;
import dev.heddle.vm.internal.GuestThread;
import dev.heddle.vm.internal.Hasher;
import dev.heddle.vm.internal.IdentityLayout;
import dev.heddle.vm.internal.Invocation;
import dev.heddle.vm.internal.Machine;
import dev.heddle.vm.internal.MemoryModel;
import dev.heddle.vm.internal.Orderings;
import dev.heddle.vm.internal.Reduction;
import dev.heddle.vm.internal.Reductions;
import dev.heddle.vm.internal.Scope;
import dev.heddle.vm.internal.Touches;
import dev.heddle.vm.internal.code.Adapters;
import dev.heddle.vm.internal.code.Program;
import dev.heddle.vm.internal.code.Slots;
import dev.heddle.vm.internal.code.VmClass;
import dev.heddle.vm.internal.code.VmMethod;
import dev.heddle.vm.internal.coverage.Meter;
import dev.heddle.vm.internal.heap.Fingerprinter;
import dev.heddle.vm.internal.heap.Heap;
import dev.heddle.vm.internal.heap.Pinning;
import dev.heddle.vm.internal.jit.NotInlined;
import dev.heddle.vm.internal.standins.LogStandIns;
import dev.heddle.vm.internal.standins.PrintStandIns;
import java.lang.reflect.Executable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * A heap and its threads, moved one step at a time by a harness, which can also undo steps and recognise states. One
 * host thread uses a machine; several machines may share a {@link Program}.
 */
public final class BytecodeMachine implements Machine {

    /** A loop of invisible work first gets this many rounds. Small periods divide it, so a spin repeats a state. */
    private static final int FIRST_FUEL = 240;

    /** Each further step of the same loop gets four times as many, this many times over. */
    private static final int MAX_STREAK = 4;

    private static final int MAX_STACK_SHOWN = 64;
    private static final int FRAMES_OF_A_PLACE = 12;

    public final Reductions reductions;
    public final IdentityLayout layout;
    public final Heap heap;
    public final GuestValues values;
    public final Locations locations;
    public final Visibility visibility;
    public final Monitors monitors;
    public final Waits waits;
    public final Clock clock;

    /** Null under sequential consistency. */
    public final @Nullable WeakMemory memory;

    final AccessModes modes;
    public final ThreadObjects threadObjects;
    public final Exceptions exceptions;
    public final UnreadFailures unreadFailures;

    public final SearchAssumptions assumptions = new SearchAssumptions(this);

    public final PoolSymmetry poolSymmetry = new PoolSymmetry(this);
    public @Nullable Trace tracer;

    long note;

    /** The name of a method whose return the harness wants to hear of. */
    @Nullable
    String watchedMethod;

    /** Whether the watched method returned in the last step. */
    boolean watchedMethodReturned;

    final @Nullable Watcher watcher;
    final StepCache stepCache;
    final Meter meter;
    public final KeptResults keptResults;
    int threadCount;
    private InterpretedThread[] threads = new InterpretedThread[FRESH_INDICES];
    private final boolean cachesSteps;
    private final boolean isWeak;
    private final Interpreter interpreter;
    private final UndoLog undoLog = new UndoLog(this);
    private final Fingerprinter fingerprinter;
    private final ViewsFingerprint viewsFingerprint;
    private final Hasher threadHasher = new Hasher();
    private final Map<Executable, VmMethod> entries = new HashMap<>();
    private InterpretedThread current;

    /** The threads whose hashes are out of date. */
    private InterpretedThread[] unsealed = new InterpretedThread[FRESH_INDICES];

    private int unsealedCount;

    long subject;
    private long salt;
    private boolean isStepping;
    private boolean callEnded;
    private boolean threw;
    private long result;

    public BytecodeMachine(Program program, Reductions reductions, IdentityLayout layout, MemoryModel model) {
        this.layout = layout;
        this.reductions = reductions;
        cachesSteps = reductions.has(Reduction.CACHED_STEPS);
        heap = new Heap(program);
        values = new GuestValues(heap);
        locations = new Locations(this);
        modes = new AccessModes(this);
        isWeak = model == MemoryModel.WEAK;
        memory = model == MemoryModel.SEQUENTIAL ? null : new WeakMemory(this, isWeak);
        visibility = new Visibility(this);
        monitors = new Monitors(this);
        waits = new Waits(this);
        clock = new Clock(this);
        threadObjects = new ThreadObjects(this);
        exceptions = new Exceptions(this);
        unreadFailures = new UnreadFailures(this);
        fingerprinter = new Fingerprinter(heap, reductions.has(Reduction.KEPT_TRUNKS));
        viewsFingerprint = new ViewsFingerprint(heap, fingerprinter);
        stepCache = new StepCache(this);
        meter = new Meter(this, heap);
        keptResults = new KeptResults(this);
        interpreter = new Interpreter(this);
        current = new InterpretedThread(program, visibility, 0, isWeak);
        threads[0] = current;
        watcher = program.policy.ownLoader() instanceof Watcher.Source source ? source.watch(this) : null;
    }

    @Override
    public Reductions reductions() {
        return reductions;
    }

    @Override
    public Footprint footprint() {
        return visibility;
    }

    @Override
    public Assumptions assumptions() {
        return assumptions;
    }

    @Override
    public @Nullable Orderings orderings() {
        return memory == null ? null : memory.calls;
    }

    boolean isStepping() {
        return isStepping;
    }

    @Override
    public CodeMeter meter() {
        return meter;
    }

    @Override
    public void keepResult(int slot, char kind) {
        keptResults.put(slot, kind == 'L' ? (int) result : values.box(result, kind));
    }

    @Override
    public long note() {
        return note;
    }

    @Override
    public void setNote(long value) {
        note = value;
    }

    @Override
    public void watchMethod(@Nullable String name) {
        watchedMethod = name;
    }

    @Override
    public int options(GuestThread thread) {
        return waits.options((InterpretedThread) thread);
    }

    @Override
    public boolean mayWakeSpuriously(GuestThread thread) {
        return waits.mayWakeSpuriously((InterpretedThread) thread);
    }

    @Override
    public boolean expiresAtLast(GuestThread thread) {
        return mayTimeOut(thread) && clock.expiresFirst((InterpretedThread) thread);
    }

    @Override
    public boolean mayTimeOut(GuestThread thread) {
        return waits.mayTimeOut((InterpretedThread) thread);
    }

    @Override
    public int nextDue() {
        return clock.nextDue();
    }

    @Override
    public void passIdleTime(GuestThread due, Scope scope) {
        current = (InterpretedThread) due;
        current.load();
        visibility.beginStep(scope);
        visibility.simple = false;
        visibility.take();
        clock.passIdleTime();
        visibility.endStep(current);
    }

    @Override
    public void watchWaitingCalls(BooleanSupplier hasWaitingCall) {
        clock.hasWaitingCall = hasWaitingCall;
    }

    @Override
    public void identify(GuestThread thread) {
        threadObjects.identify(((InterpretedThread) thread).self(), thread.index(), salt);
    }

    @Override
    public int nextAddress() {
        return heap.top();
    }

    @Override
    public int threadCount() {
        return threadCount;
    }

    @Override
    public InterpretedThread thread(int index) {
        return threads[index];
    }

    /** The thread that is taking, or last took, a step. */
    public InterpretedThread current() {
        return current;
    }

    /** The index of the thread with a given {@code Thread} object, or -1. */
    public int indexOf(int threadObject) {
        int found = -1;
        for (int index = 0; index < threadCount; index++) {
            // The common pool hands the object of a thread that has ended to another.
            if (threads[index].self() == threadObject && (found < 0 || threads[index].isRunning())) {
                found = index;
            }
        }
        return found;
    }

    @Override
    public InterpretedThread addThread(String name, int number) {
        return attach(threadObjects.create(name, number, salt));
    }

    /** Adds a thread that the guest started, and that begins by calling a static method with its own object. */
    public void spawn(int threadObject, VmMethod body) {
        InterpretedThread thread = attach(threadObject);
        threadObjects.identifyIfBlank(threadObject, thread.index);
        if (memory != null) {
            memory.start(thread);
        }
        enter(thread, body, new long[] {Slots.reference(threadObject)});
        seal(thread);
        visibility.startedThread = true;
        if (visibility.scope == Scope.LAST_THREAD) {
            visibility.scope = Scope.CONCURRENT;
        }
    }

    private InterpretedThread attach(int threadObject) {
        InterpretedThread ended = threadCount < FRESH_INDICES ? null : endedThread();
        InterpretedThread thread = ended != null ? ended : freshThread();
        heap.publish(threadObject);
        thread.reset(threadObject);
        seal(thread);
        return thread;
    }

    private InterpretedThread freshThread() {
        if (threadCount == MAX_THREADS) {
            throw CannotRunException.limit("One run has more than " + MAX_THREADS + " threads alive at once");
        }
        if (threadCount == threads.length) {
            threads = Arrays.copyOf(threads, 2 * threadCount);
            unsealed = Arrays.copyOf(unsealed, 2 * threadCount);
        }
        if (threads[threadCount] == null) {
            threads[threadCount] = new InterpretedThread(heap.program, visibility, threadCount, isWeak);
        }
        return threads[threadCount++];
    }

    /** A thread whose place a new one can take. */
    private @Nullable InterpretedThread endedThread() {
        for (int index = 0; index < threadCount; index++) {
            InterpretedThread thread = threads[index];
            if (!thread.isRunning() && !threadObjects.is(thread.self(), ThreadObjects.Flag.ALIVE)) {
                undoLog.save(thread);
                if (tracer != null) {
                    tracer.reuse(index, thread.self());
                }
                return thread;
            }
        }
        return null;
    }

    @Override
    public void setSubject(int object) {
        subject = Slots.reference(object);
        heap.publish(object);
    }

    @Override
    public int subject() {
        return (int) subject;
    }

    @Override
    public void setSalt(long value) {
        salt = value;
    }

    @Override
    public long salt() {
        return salt;
    }

    @Override
    public Invocation prepare(Executable target, List<? extends @Nullable Object> arguments) {
        VmMethod method = entries.get(target);
        if (method == null) {
            method = Adapters.entry(Adapters.Target.of(heap.program, target));
            entries.put(target, method);
        }
        return new PreparedInvocation(heap, method, target, arguments);
    }

    @Override
    @NotInlined
    public void begin(GuestThread idle, Invocation invocation) {
        InterpretedThread thread = (InterpretedThread) idle;
        PreparedInvocation entry = (PreparedInvocation) invocation;
        undoLog.save(thread);
        thread.load();
        long[] arguments = entry.arguments(this);
        enter(
                thread,
                arguments == null ? keptResults.nothing() : entry.method,
                arguments == null ? new long[0] : arguments);
        thread.stack[InterpretedThread.POSITION] = thread.position();
        thread.stack[InterpretedThread.EXTENT] = (long) thread.sp << 32 | thread.sp;
        unseal(thread);
    }

    private void enter(InterpretedThread thread, VmMethod method, long[] arguments) {
        thread.reserve(thread.sp + arguments.length);
        for (long argument : arguments) {
            thread.stack[thread.sp++] = argument == PreparedInvocation.SUBJECT_SLOT ? subject : argument;
        }
        thread.pushFrame(method, method.code());
    }

    @Override
    @NotInlined
    public boolean step(GuestThread moving, int option, Scope scope) {
        InterpretedThread thread = (InterpretedThread) moving;
        undoLog.save(thread);
        current = thread;
        visibility.simple = scope == Scope.CONCURRENT
                && tracer == null
                && watcher == null
                && !locations.isStale()
                && thread.isUnhindered();
        visibility.scope = scope;
        visibility.cacheable = visibility.simple
                && cachesSteps
                && clock.timeline == null
                && visibility.touches == null
                && !locations.isObserved(Observable.LIVE_RESULTS);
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
    private void interpret(InterpretedThread thread, int option, Scope scope) {
        Timeline time = clock.timeline;
        if (time != null) {
            clock.beginStep(thread, time);
        }
        thread.load();
        isStepping = true;
        heap.storedTime = false;
        thread.nextCell = 0;
        visibility.beginStep(scope);
        waits.beginStep(thread, option);
        if (memory != null && memory.calls.takeStart()) {
            visibility.take();
        }
        callEnded = false;
        watchedMethodReturned = false;
        int streak = (int) thread.stack[InterpretedThread.STREAK];
        long stateBefore = streak > 0 ? exactStateOfCurrent() : 0;
        int writesBefore = heap.writes;
        int fuel = FIRST_FUEL << (2 * Math.min(streak, MAX_STREAK));
        interpreter.fuel = fuel;
        try {
            interpreter.run(thread);
        } catch (CannotRunException e) {
            heap.program.initialisers.leaveToHost(thread.callers(InterpretedThread.MAX_DEPTH));
            throw e.at(GuestStack.toUsersCode(this)).avoidedBy(e.isLimit() ? null : IgnoreAdvice.find(this));
        } finally {
            isStepping = false;
        }
        boolean cutShort = interpreter.fuel == 0;
        // A loop that has changed nothing is a spin: more fuel would be wasted on it, and it is no runaway.
        boolean spins = cutShort && streak > 0 && heap.writes == writesBefore && exactStateOfCurrent() == stateBefore;
        long[] registers = thread.stack;
        registers[InterpretedThread.STREAK] = spins ? streak : cutShort ? streak + 1 : 0;
        registers[InterpretedThread.LOOPS] =
                callEnded ? 0 : registers[InterpretedThread.LOOPS] + (cutShort && !spins ? fuel : 0);
        registers[InterpretedThread.STEPS] = callEnded ? 0 : registers[InterpretedThread.STEPS] + 1;
        registers[InterpretedThread.POSITION] = thread.position();
        registers[InterpretedThread.EXTENT] = (long) thread.sp << 32 | thread.sp;
        unseal(thread);
        if (clock.timeline != null) {
            clock.endStep(thread, callEnded ? result : 0);
        }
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
        current.stack[InterpretedThread.COUNTERS] = 0;
    }

    @Override
    public boolean threw() {
        return threw;
    }

    @Override
    public long result() {
        return result;
    }

    @NotInlined
    @Override
    public void setTag(GuestThread tagged, long tag) {
        InterpretedThread thread = (InterpretedThread) tagged;
        undoLog.save(thread);
        thread.stack[InterpretedThread.TAG] = tag;
    }

    @Override
    public int mark() {
        sealAll();
        return undoLog.mark();
    }

    @Override
    @NotInlined
    public void undo(int mark) {
        undoLog.undo(mark);
        while (unsealedCount > 0) {
            unsealed[--unsealedCount].unsealed = false;
        }
        if (watcher != null) {
            watcher.freedFrom(heap.top());
        }
    }

    @Override
    public void release(int mark) {
        undo(mark);
        undoLog.dropLastMark();
    }

    @Override
    public void undoSearch(int mark) {
        undo(mark);
        heap.dropGuestAnchors();
    }

    @Override
    public int undoSize() {
        return undoLog.size();
    }

    @Override
    public void beginSearch() {
        List<Integer> roots = new ArrayList<>();
        roots.add(subject());
        for (int index = 0; index < threadCount; index++) {
            roots.add(threads[index].self());
            undoLog.save(threads[index]);
            unseal(threads[index]);
        }
        Pinning.pin(heap, roots, locations.written());
        locations.beginSearch();
        stepCache.clear();
        if (watcher != null) {
            watcher.searchBegins();
        }
    }

    @Override
    public Hasher fingerprint() {
        Hasher hasher = fingerprintWithoutNote();
        hasher.add(note);
        return hasher;
    }

    @Override
    @NotInlined
    public Hasher fingerprintWithoutNote() {
        Hasher hasher = fingerprintWithoutTime();
        Timeline time = clock.timeline;
        if (time != null) {
            TimeFingerprint.add(this, time, hasher);
        }
        return hasher;
    }

    long timelessState() {
        return fingerprintWithoutTime().high();
    }

    /** The timestamps that a thread holds, between its steps or in the middle of one. */
    long[] timestampsOf(int index) {
        InterpretedThread thread = threads[index];
        if (!isStepping || thread != current) {
            thread.load();
        }
        return thread.timestamps();
    }

    /** As {@link #localState}, in the middle of a step. */
    long exactStateOfCurrent() {
        current.seal(heap, threadHasher, false);
        return current.exactHash();
    }

    private Hasher fingerprintWithoutTime() {
        sealAll();
        boolean isSymmetric = poolSymmetry.applies();
        InterpretedThread[] told = isSymmetric ? poolSymmetry.inOrder() : threads;
        fingerprinter.begin(isSymmetric ? poolSymmetry : null);
        Hasher hasher = fingerprinter.hasher;
        fingerprinter.addReference((int) subject);
        for (int index = 0, count = isSymmetric ? told.length : threadCount; index < count; index++) {
            InterpretedThread thread = told[index];
            long[] stack = thread.stack;
            long tag = stack[InterpretedThread.TAG];
            hasher.add(stack[InterpretedThread.HASH_HIGH] + tag, stack[InterpretedThread.HASH_LOW] + tag);
            fingerprinter.addReferences(stack, thread.firstFloating(), thread.extent());
        }
        fingerprinter.finish();
        if (memory != null) {
            viewsFingerprint.add(memory.views);
        }
        return hasher;
    }

    @Override
    public long localState(GuestThread thread) {
        sealAll();
        return ((InterpretedThread) thread).exactHash();
    }

    @Override
    public void recordTouches(@Nullable Touches into) {
        visibility.touches = into;
    }

    @Override
    public int floatingCount() {
        return fingerprinter.floatingCount();
    }

    private void unseal(InterpretedThread thread) {
        if (!thread.unsealed) {
            thread.unsealed = true;
            unsealed[unsealedCount++] = thread;
        }
    }

    private void sealAll() {
        while (unsealedCount > 0) {
            InterpretedThread thread = unsealed[--unsealedCount];
            thread.unsealed = false;
            thread.load();
            seal(thread);
        }
    }

    private void seal(InterpretedThread thread) {
        thread.seal(heap, threadHasher, clock.timeline != null && clock.timeline.wasRead);
    }

    @Override
    public List<Frame> stackOf(GuestThread standing) {
        InterpretedThread thread = (InterpretedThread) standing;
        thread.load();
        return InterpretedThread.framesAt(heap.program, thread.positions(MAX_STACK_SHOWN));
    }

    /** Where the running thread is in the middle of its step. */
    public List<Frame> stackOfCurrent() {
        return InterpretedThread.framesAt(heap.program, current.positions(MAX_STACK_SHOWN));
    }

    /** Stands for where the running thread and its nearest callers are, in the middle of its step. */
    public List<Long> placeOfCurrent() {
        return current.positions(FRAMES_OF_A_PLACE);
    }

    /** Tells the tracer, if there is one, of an operation other than a read or write. */
    public void trace(Action action, int object) {
        watch(action);
        if (tracer != null && visibility.scope != Scope.SEQUENTIAL) {
            tracer.operation(action, object);
        }
    }

    /** Tells the watcher alone. */
    public void watch(Action action) {
        if (watcher != null && !visibility.isSequential() && !isPrinting()) {
            watcher.operation(action);
        }
    }

    private boolean isPrinting() {
        VmClass owner = current.method().owner;
        return owner.is(PrintStandIns.class) || owner.is(LogStandIns.class);
    }

    /** Tells the tracer, if there is one, that time has passed, and whether another thread could have moved first. */
    public void traceTime(Action action, long nanos, boolean isEarly) {
        if (tracer != null && visibility.scope != Scope.SEQUENTIAL) {
            tracer.time(action, nanos, isEarly);
        }
    }

    /** Tells the tracer, if there is one, which way a choice went. */
    public void traceChoice(String outcome) {
        if (tracer != null && visibility.scope != Scope.SEQUENTIAL) {
            tracer.choice(outcome);
        }
    }
}
