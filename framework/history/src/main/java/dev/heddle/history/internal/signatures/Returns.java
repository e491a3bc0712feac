package dev.heddle.history.internal.signatures;

/**
 * What an operation returns, and so what the value of its completion means. A Jepsen client with nothing to report
 * leaves the invocation's value in place, which is an echo, or gives nil.
 */
public enum Returns {
    /** Nothing, so a completion that reports something is a mistake. */
    NOTHING,
    /** Nothing, but the events may carry a label such as an owner or a fencing token. */
    SIGNAL,
    /** Nothing or null, as far as is known. An echo is void, and any other value is the result. */
    NULL,
    /** Any value, so a nil or an echo is the result too. */
    VALUE,
    /** True or false, which is all that the call is for. */
    FLAG,
    /** Whether it took effect, which a completion of type :ok says by itself. */
    SUCCESS,
    /** True or false, which a file may leave out. */
    OPTIONAL_FLAG,
    /** A number, which a file may leave out. */
    OPTIONAL_NUMBER,
    /** Any value, which a file may leave out with echoes or nils. */
    OPTIONAL_VALUE,
    /** The value that it replaced. A file may leave that out with echoes, but a nil says that there was none. */
    PREVIOUS,
    /** Its argument, with the reads filled in. */
    STEPS
}
