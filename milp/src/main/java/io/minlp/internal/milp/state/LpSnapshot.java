package io.minlp.internal.milp.state;

/**
 * A basis that outlives changes to the LP's cuts.
 *
 * @param statuses of the columns and the program's rows
 * @param weights their edge weights
 * @param tightCuts the cuts that were nonbasic
 */
public record LpSnapshot(byte[] statuses, float[] weights, Cut[] tightCuts) {
    /** About how much of the heap it takes. */
    public long bytes() {
        return 72L + 5L * statuses.length + 24L * tightCuts.length;
    }
}
