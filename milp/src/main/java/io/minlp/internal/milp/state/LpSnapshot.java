package io.minlp.internal.milp.state;

/**
 * A basis that outlives changes to the LP's cuts.
 *
 * @param statuses of the columns and the program's rows
 * @param tightCuts the cuts that were nonbasic
 */
public record LpSnapshot(byte[] statuses, Cut[] tightCuts) {
    /** About how much of the heap it takes. */
    public long bytes() {
        return 56L + statuses.length + 24L * tightCuts.length;
    }
}
