package dev.heddle.testsuites.internal.catalogue;

/** One run that backs some claims about an algorithm. Several samples may share a name. */
public interface Sample {
    /** As the command line spells it, such as {@code peterson}. */
    String name();

    /** What sets this run apart from others of its name, such as {@code n = 3}. */
    String setting();

    Trial run();
}
