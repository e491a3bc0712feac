package dev.heddle.internal.judge;

/** The result of a fluent method, which is another object in each run. */
public enum SubjectItself {
    THIS;

    @Override
    public String toString() {
        return "this";
    }
}
