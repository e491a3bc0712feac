package dev.heddle.grader.internal.assignment;

import java.util.Locale;

/** The means by which threads can affect each other. */
public enum Primitive {
    READ_WRITE("reads and writes"),
    COMPARE_AND_SET("compare-and-set"),
    READ_MODIFY_WRITE("an atomic update such as swap or fetch-and-add"),
    SYNCHRONIZED("synchronized"),
    LOCKS("java.util.concurrent.locks"),
    CONCURRENT_CLASSES("a collection or synchronizer of java.util.concurrent"),
    THREADS("a thread of its own, or an interrupt");

    public final String description;

    Primitive(String description) {
        this.description = description;
    }

    /** As an assignment spells it. */
    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
