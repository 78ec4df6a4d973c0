package io.minlp.internal.milp.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.minlp.internal.lp.LpStatus;
import io.minlp.internal.milp.RandomProgram;
import io.minlp.internal.milp.Searches;
import io.minlp.internal.milp.handler.Incumbent;
import io.minlp.internal.milp.heuristics.Heuristics;
import io.minlp.internal.milp.model.MixedIntegerProgram;
import io.minlp.internal.milp.model.Technique;
import io.minlp.internal.milp.state.ThreadState;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

/** Each primal heuristic alone, at the solved LP of a root. */
class HeuristicsProperties {
    @Provide
    Arbitrary<Technique> heuristics() {
        return Arbitraries.of(
                Technique.ROUNDING,
                Technique.DIVING,
                Technique.FEASIBILITY_PUMP,
                Technique.RENS,
                Technique.RINS,
                Technique.FEASIBILITY_JUMP);
    }

    private static ThreadState start(MixedIntegerProgram program, Technique heuristic) {
        return Searches.start(program, Searches.settings().enabled(EnumSet.of(heuristic)));
    }

    private static boolean solveToFraction(ThreadState state) {
        return state.settleAtRoot()
                && state.solveLp() == LpStatus.OPTIMAL
                && !state.fractional().isEmpty();
    }

    private static LpStatus run(ThreadState state, Technique heuristic) {
        return new Heuristics(state, new SubMipSearch()).run(heuristic);
    }

    private static Incumbent incumbent(ThreadState state) {
        return state.space().progress().incumbent();
    }

    @Property(seed = "1", tries = 400)
    void aHeuristicLeavesTheNodeAsItWas(@ForAll long seed, @ForAll("heuristics") Technique heuristic) {
        RandomProgram random = new RandomProgram(seed);
        ThreadState state = start(random.program, heuristic);
        if (heuristic == Technique.RINS) {
            random.solutions.stream()
                    .max(Comparator.comparingDouble(random.program::objective))
                    .ifPresent(incumbent(state)::offer);
        }
        Assume.that(solveToFraction(state));
        double[] limits = Searches.limits(state);
        double objective = state.lp().objective();

        LpStatus status = run(state, heuristic);

        assertThat(Searches.limits(state)).isEqualTo(limits);
        assertThat(incumbent(state).objective()).isGreaterThanOrEqualTo(random.optimum - 1e-6);
        if (status == LpStatus.OPTIMAL) {
            assertThat(state.lp().objective()).isCloseTo(objective, within(1e-7));
        } else {
            assertThat(status).isEqualTo(LpStatus.CUTOFF);
            assertThat(Searches.wanted(random, state)).isEmpty();
        }
    }

    /** Dropping the fractional item of a knapsack is always feasible, so there is a solution to find. */
    @Property(seed = "2", tries = 100)
    void eachHeuristicPacksAKnapsack(@ForAll long seed, @ForAll("heuristics") Technique heuristic) {
        Random random = new Random(seed);
        double[] cost = random.doubles(20, -20, -1).toArray();
        double[] weights = random.doubles(20, 1, 20).toArray();
        MixedIntegerProgram knapsack = Searches.integerProgram(cost, 1, Searches.atMost(30, weights));
        ThreadState state = start(knapsack, heuristic);
        if (heuristic == Technique.RINS) {
            incumbent(state).offer(new double[cost.length]);
        }
        Assume.that(solveToFraction(state));
        double greedy = 0;
        for (int j = 0; j < cost.length; j++) {
            greedy += cost[j] * Math.floor(state.lp().point()[j]);
        }

        run(state, heuristic);

        // A dive may round the fractional item up at the others' cost, and a neighbourhood may fix some of them at 0.
        boolean keepsWholeItems = heuristic == Technique.ROUNDING || heuristic == Technique.RENS;
        assertThat(incumbent(state).objective()).isLessThan(keepsWholeItems ? greedy + 1e-6 : 0);
    }

    @Example
    void thePumpTheJumpAndTheDiveFindSolutionsWhereRoundingFails() {
        int failures = 0;
        int pumped = 0;
        int dived = 0;
        int jumped = 0;
        for (int seed = 0; seed < 200; seed++) {
            RandomProgram random = new RandomProgram(seed);
            if (!random.solutions.isEmpty() && fails(random, Technique.ROUNDING)) {
                failures++;
                pumped += fails(random, Technique.FEASIBILITY_PUMP) ? 0 : 1;
                jumped += fails(random, Technique.FEASIBILITY_JUMP) ? 0 : 1;
                dived += fails(random, Technique.DIVING) ? 0 : 1;
            }
        }
        assertThat(pumped).isGreaterThan(failures / 3);
        assertThat(jumped).isGreaterThan(failures / 2);
        assertThat(dived).isGreaterThan(failures / 3);
    }

    private static boolean fails(RandomProgram random, Technique heuristic) {
        ThreadState state = start(random.program, heuristic);
        if (!solveToFraction(state)) {
            return false;
        }
        run(state, heuristic);
        return incumbent(state).solution() == null;
    }
}
