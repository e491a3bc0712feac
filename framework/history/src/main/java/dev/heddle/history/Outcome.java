package dev.heddle.history;

import org.jspecify.annotations.Nullable;

/** What a call does when it runs alone: its result (a {@link Thrown} for an exception) and the state it leaves. */
public record Outcome<S>(@Nullable Object result, S state) {}
