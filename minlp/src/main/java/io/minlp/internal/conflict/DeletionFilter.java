package io.minlp.internal.conflict;

import java.util.BitSet;

/**
 * Shrinks an infeasible set of rows by deleting blocks of them, and halves each block that cannot go. A conflict of k
 * rows among m takes about 2k·log₂(m/k) tests.
 *
 * <p>A block goes only on a proof that the rest is infeasible, so the set is a conflict whenever the search stops. It
 * is minimal if each row that stayed had a feasible point without it: that point also satisfies every later, smaller
 * set without the row.
 */
final class DeletionFilter {
    enum Verdict {
        FEASIBLE,
        INFEASIBLE,
        UNKNOWN
    }

    /** Decides subsets of the rows. */
    interface Judge {
        Verdict judge(BitSet rows);

        boolean isOutOfTime();
    }

    private final Judge judge;
    private final BitSet kept = new BitSet();
    private boolean minimal = true;

    private DeletionFilter(Judge judge) {
        this.judge = judge;
    }

    /** Shrinks the rows from 0 to {@code count − 1}, which are known to be infeasible. */
    static ConflictingRows shrink(int count, Judge judge) {
        DeletionFilter filter = new DeletionFilter(judge);
        filter.kept.set(0, count);
        if (count > 0) {
            filter.delete(0, count, Verdict.UNKNOWN);
        }
        return new ConflictingRows(filter.kept.stream().toArray(), filter.minimal);
    }

    /**
     * Deletes what can go of a block. The recursion is only log₂ of its length deep.
     *
     * @param known FEASIBLE if the set is known to be so without the block
     * @return whether the whole block went
     */
    private boolean delete(int from, int to, Verdict known) {
        Verdict verdict = known;
        if (verdict != Verdict.FEASIBLE) {
            if (judge.isOutOfTime()) {
                minimal = false;
                return false;
            }
            kept.clear(from, to);
            verdict = judge.judge(kept);
            if (verdict == Verdict.INFEASIBLE) {
                return true;
            }
            kept.set(from, to);
        }
        if (to - from == 1) {
            minimal &= verdict == Verdict.FEASIBLE;
            return false;
        }
        int middle = (from + to) >>> 1;
        boolean firstWent = delete(from, middle, Verdict.UNKNOWN);
        // With the first half gone, deleting the second would repeat the test just made.
        return delete(middle, to, firstWent ? verdict : Verdict.UNKNOWN) && firstWent;
    }
}
