package io.minlp.internal.lp;

import static org.assertj.core.api.Assertions.assertThat;

import io.minlp.internal.limit.StopSignal;
import java.util.Objects;
import java.util.Random;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.jspecify.annotations.Nullable;

/** The interior-point method and the crossover on degenerate programs with free columns and ranged rows. */
class CrossoverProperties {
    /** The duality theorems judge each basis, and the simplex is allowed no pivot to mend it. */
    @Example
    void everyOptimumIsReachedWithoutCleanUp() {
        int solvable = 0;
        int reached = 0;
        for (int seed = 0; seed < 1500; seed++) {
            LinearProgram program = RandomPrograms.next(new Random(seed), 60);
            if (program.rows().isEmpty() || new Simplex(program).solve() != LpStatus.OPTIMAL) {
                continue;
            }
            solvable++;
            SimplexComponents components = new SimplexComponents(program);
            components.basis.ensureFactors();
            PredictorCorrector.Estimate estimate = estimate(components.program);
            if (estimate != null) {
                new Crossover(components, estimate).run();
                Simplex simplex = new Simplex(program);
                simplex.setBasis(Statuses.save(components.vertex));
                if (simplex.solve(0) == LpStatus.OPTIMAL) {
                    Certificates.check(program, simplex, LpStatus.OPTIMAL);
                    reached++;
                }
            }
        }
        assertThat(solvable).isGreaterThan(500);
        assertThat(reached).isEqualTo(solvable);
    }

    @Property(seed = "1", tries = 1000)
    void anyPointLeadsToACertifiedVerdict(@ForAll long seed) {
        Random random = new Random(seed);
        LinearProgram program = RandomPrograms.next(random, 40);
        SimplexComponents components = new SimplexComponents(program);
        int variables = components.program.variableCount();
        double[] values = random.doubles(variables, -4, 4).toArray();
        double[] reducedCosts = random.doubles(variables, -2, 2).toArray();
        components.basis.ensureFactors();

        new Crossover(components, new PredictorCorrector.Estimate(values, reducedCosts)).run();

        assertThat(components.basis.isValid()).isTrue();
        components.limits.beginSolve(Long.MAX_VALUE);
        LpStatus status = new SimplexStrategy(components).solve(false);
        Simplex simplex = new Simplex(program);
        simplex.setBasis(Statuses.save(components.vertex));
        assertThat(simplex.solve()).isEqualTo(status);
        Certificates.check(program, simplex, status);
    }

    private static PredictorCorrector.@Nullable Estimate estimate(ScaledProgram program) {
        NormalEquations equations = NormalEquations.analyse(program, Long.MAX_VALUE, 1, StopSignal.NEVER);
        return new PredictorCorrector(program, Objects.requireNonNull(equations)).solve(StopSignal.NEVER);
    }
}
