package io.minlp;

/** How {@link Algorithm#NEW_OA} chooses ρ. */
public enum RhoRule {
    /** One ρ for all constraints, as published. */
    PAPER,
    /** One ρ for each constraint, which moves its cut inward until it touches the constraint's feasible set. */
    SUPPORT
}
