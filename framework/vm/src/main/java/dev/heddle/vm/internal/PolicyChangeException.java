package dev.heddle.vm.internal;

/** The check must start again, under another policy. */
public final class PolicyChangeException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final transient Policy policy;

    public PolicyChangeException(Policy policy) {
        super(null, null, false, false);
        this.policy = policy;
    }

    public Policy policy() {
        return policy;
    }
}
