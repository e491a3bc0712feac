package dev.heddle.vm.internal;

import java.util.Locale;

/** How strongly an access is ordered with others. */
public enum AccessMode {
    PLAIN,
    OPAQUE,
    ACQUIRE,
    RELEASE,
    VOLATILE;

    public boolean acquires() {
        return this == ACQUIRE || this == VOLATILE;
    }

    public boolean releases() {
        return this == RELEASE || this == VOLATILE;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
