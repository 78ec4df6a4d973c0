package io.minlp.internal.conflict;

/**
 * Rows that no point satisfies together, given the problem's bounds, integrality, ordered sets and objective's domain.
 *
 * @param rows ascending
 * @param minimal whether it is also proven that the rest are feasible without any one of them
 */
public record ConflictingRows(int[] rows, boolean minimal) {
    /** The sentence that introduces the rows' names. */
    public String headline() {
        if (rows.length == 0) {
            return "No constraint is at fault: the variables' bounds, types and sets, and the objective's domain,"
                    + " leave no point.";
        }
        String claim = rows.length == 1
                ? "This constraint cannot hold"
                : "These " + rows.length + " constraints cannot all hold";
        return claim + " within the variables' bounds and types" + (minimal ? ":" : " (fewer may conflict too):");
    }
}
