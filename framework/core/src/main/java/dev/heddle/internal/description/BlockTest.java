package dev.heddle.internal.description;

/** A block of concurrent code. */
public record BlockTest(Target block) {}
