package io.minlp.internal.milp.side;

import io.minlp.internal.milp.model.Locks;

/**
 * Constraints that the caller knows and the program does not hold. Everything here speaks of the caller's own columns,
 * whatever presolve has made of them.
 */
public interface SideConstraints {
    /** Cuts and bounds may only involve locked columns. */
    Locks locks();

    /** A handler for one thread of the search. */
    SideHandler newHandler();

    /** Told now and then of the nodes so far and the proven bound. */
    default void progress(long nodes, double bound) {}
}
