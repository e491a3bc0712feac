package dev.heddle.internal.description;

/**
 * A condition that fails by returning false or by throwing.
 *
 * @param always whether it must hold in every state, and not only at the end
 */
public record InvariantDeclaration(String name, Target condition, boolean always) {}
