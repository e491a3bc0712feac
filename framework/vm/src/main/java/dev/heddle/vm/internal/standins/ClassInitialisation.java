package dev.heddle.vm.internal.standins;

/** How far the machine has got with a class's static initialiser. Its monitor is the class's initialisation lock. */
public final class ClassInitialisation {
    private final Class<?> type;
    private volatile boolean done;
    private boolean started;
    private boolean failed;

    public ClassInitialisation(Class<?> type) {
        this.type = type;
    }

    /** Comes before each use of the class. The thread that is initialising it goes straight on, and others wait. */
    static void ensure(ClassInitialisation initialisation) {
        if (!initialisation.done) {
            initialisation.run();
        }
    }

    private synchronized void run() {
        if (failed) {
            throw new NoClassDefFoundError("Could not initialize class " + type.getName());
        }
        if (!started) {
            started = true;
            try {
                Intrinsics.initialise(type);
                done = true;
            } catch (RuntimeException e) {
                failed = true;
                throw new ExceptionInInitializerError(e);
            } catch (Error e) {
                failed = true;
                throw e;
            }
        }
    }
}
