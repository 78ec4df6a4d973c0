package io.minlp.internal.engine;

import io.minlp.internal.driver.Monitor;
import io.minlp.internal.driver.Outcome;
import io.minlp.internal.driver.Settings;
import io.minlp.internal.problem.Problem;

/** Checks convexity, reformulates, runs a driver and certifies its best point. */
public final class Engine {
    private Engine() {}

    public static Outcome solve(Problem problem, Settings settings, Monitor monitor) {
        throw new UnsupportedOperationException();
    }
}
