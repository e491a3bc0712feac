package dev.heddle.vm.internal;

/**
 * Identity hashes are the same in every JVM, unless the guest uses a hash table that the host filled by its own. This
 * is thrown when that turns out, and the check starts again {@link Policy#withHostHashes() with the host's}.
 */
public final class HostHashesNeededException extends RuntimeException {
    private static final long serialVersionUID = 1;
}
