package io.minlp;

import io.minlp.internal.problem.Problem;

/** Lets tests in other packages see what the API hands to the solver. */
public final class Problems {
    private Problems() {}

    public static Problem of(Model model) {
        return model.toProblem();
    }
}
