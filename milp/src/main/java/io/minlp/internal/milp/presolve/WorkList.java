package io.minlp.internal.milp.presolve;

import java.util.ArrayList;
import java.util.List;

/** The rows or columns that changed since the rules last saw them. */
final class WorkList<T extends Line> {
    /** Longer lines wait for the short ones to settle, or a chain of deductions would read them once a link. */
    private static final int LONGEST_EAGER_LINE = 100;

    private List<T> eager = new ArrayList<>();
    private List<T> deferred = new ArrayList<>();

    void add(T line) {
        if (!line.queued && !line.removed) {
            line.queued = true;
            (line.size <= LONGEST_EAGER_LINE ? eager : deferred).add(line);
        }
    }

    boolean hasEager() {
        return !eager.isEmpty();
    }

    boolean isEmpty() {
        return eager.isEmpty() && deferred.isEmpty();
    }

    /** Takes the short lines off the list, and the long ones too if asked. */
    List<T> drain(boolean withDeferred) {
        List<T> batch = eager;
        eager = new ArrayList<>();
        if (withDeferred) {
            batch.addAll(deferred);
            deferred = new ArrayList<>();
        }
        for (int k = 0; k < batch.size(); k++) {
            batch.get(k).queued = false;
        }
        return batch;
    }
}
