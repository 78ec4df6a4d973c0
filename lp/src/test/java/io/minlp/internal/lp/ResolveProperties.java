package io.minlp.internal.lp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.minlp.internal.linalg.SparseVector;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Re-solves after changes, against certificates and against a solve from scratch. */
class ResolveProperties {
    @Property(seed = "1", tries = 300)
    void anySequenceOfChangesGivesWhatAFreshSolveGives(@ForAll long seed) {
        ChangingProgram changing = new ChangingProgram(seed);
        for (int step = 0; step < 40; step++) {
            for (int change = changing.random.nextInt(3); change >= 0; change--) {
                changing.change();
            }
            changing.solveAndCheck();
        }
    }

    @Property(seed = "2", tries = 200)
    void rollbackRestoresBoundsBasisAndSolution(@ForAll long seed) {
        ChangingProgram changing = new ChangingProgram(seed);
        Simplex simplex = changing.simplex;
        LpStatus status = simplex.solve();
        simplex.checkpoint();
        LinearProgram before = RandomPrograms.snapshot(simplex, changing.cost);
        byte[] basis = simplex.basis();
        double[] point = simplex.primal().clone();
        double objective = simplex.objective();
        for (int probe = 0; probe < 8; probe++) {
            for (int depth = changing.random.nextInt(6); depth >= 0; depth--) {
                changing.changeBounds();
                simplex.solve(changing.random.nextInt(30));
            }

            simplex.rollback();

            LinearProgram after = RandomPrograms.snapshot(simplex, changing.cost);
            assertThat(after.lower()).isEqualTo(before.lower());
            assertThat(after.upper()).isEqualTo(before.upper());
            assertThat(simplex.basis()).isEqualTo(basis);
            assertThat(simplex.primal()).isEqualTo(point);
            assertThat(simplex.objective()).isEqualTo(objective);
            if (status == LpStatus.OPTIMAL) {
                assertThat(simplex.solve(0)).isEqualTo(LpStatus.OPTIMAL);
                Certificates.check(before, simplex, status);
            }
        }
    }

    /** Kelley's method on the unit ball: the cuts become nearly parallel, and the optimum is minus the cost's norm. */
    @Property(seed = "3", tries = 40)
    void tangentsToABallConvergeToItsOptimum(@ForAll long seed) {
        Random random = new Random(seed);
        double[] cost = random.doubles(2 + random.nextInt(5), -1, 1).toArray();
        double[] lower = random.doubles(cost.length, -1e6, -1).toArray();
        double[] upper = random.doubles(cost.length, 1, 1e6).toArray();
        double optimum = -SparseVector.ofDense(cost).norm();
        Simplex simplex = new Simplex(new LinearProgram(cost, lower, upper, List.of()));
        simplex.setFeasibilityTolerance(1e-9);
        double radius;
        do {
            assertThat(simplex.solve()).isEqualTo(LpStatus.OPTIMAL);
            assertThat(simplex.objective()).isLessThanOrEqualTo(optimum + 1e-12);
            SparseVector point = SparseVector.ofDense(simplex.primal());
            radius = point.norm();
            simplex.addRow(LinearRow.atMost(point.times(1 / radius), 1));
        } while (radius > 1 + 2e-9);
        assertThat(simplex.objective()).isCloseTo(optimum, within(1e-8));
    }

    private static final class ChangingProgram {
        final Random random;
        final LinearProgram original;
        final Simplex simplex;
        final double[] cost;
        byte[] savedBasis;

        ChangingProgram(long seed) {
            random = new Random(seed);
            original = RandomPrograms.next(random, 40);
            simplex = new Simplex(original);
            cost = original.cost().clone();
            savedBasis = simplex.basis();
        }

        void change() {
            switch (random.nextInt(14)) {
                case 0, 1 -> simplex.addRow(RandomPrograms.row(random, simplex.primal(), random.nextInt(3)));
                case 2 -> deleteRows();
                case 3 -> changeCost();
                case 4 -> savedBasis = simplex.basis();
                case 5 -> simplex.setBasis(random.nextInt(4) > 0 ? savedBasis : randomBasis());
                case 6 -> simplex.checkpoint();
                case 7 -> {
                    if (simplex.hasCheckpoint()) {
                        simplex.rollback();
                    }
                }
                case 8 -> simplex.solve(random.nextInt(4));
                default -> changeBounds();
            }
        }

        void changeBounds() {
            if (cost.length == 0) {
                return;
            }
            int column = random.nextInt(cost.length);
            double split = Math.max(-20, Math.min(20, Math.rint(simplex.primal()[column]))) + random.nextInt(3) - 1;
            switch (random.nextInt(7)) {
                case 0 -> simplex.setBounds(column, split, Math.max(split, simplex.upper(column)));
                case 1 -> simplex.setBounds(column, Math.min(split, simplex.lower(column)), split);
                case 2 -> simplex.setBounds(column, split, split);
                case 3 -> simplex.setBounds(column, -RandomPrograms.INFINITY, simplex.upper(column));
                default -> simplex.setBounds(column, original.lower()[column], original.upper()[column]);
            }
        }

        void changeCost() {
            if (cost.length > 0) {
                int column = random.nextInt(cost.length);
                cost[column] = random.nextInt(11) - 5;
                simplex.setCost(column, cost[column]);
            }
        }

        void deleteRows() {
            boolean[] doomed = new boolean[simplex.rowCount()];
            boolean slackOnly = random.nextBoolean();
            for (int row = 0; row < doomed.length; row++) {
                doomed[row] = random.nextInt(8) == 0 && (!slackOnly || simplex.rowStatus(row) == BasisStatus.BASIC);
            }
            simplex.deleteRows(doomed);
        }

        byte[] randomBasis() {
            byte[] statuses = new byte[cost.length + simplex.rowCount()];
            for (int k = 0; k < statuses.length; k++) {
                statuses[k] = (byte) random.nextInt(BasisStatus.values().length);
            }
            return statuses;
        }

        void solveAndCheck() {
            LinearProgram program = RandomPrograms.snapshot(simplex, cost);
            Simplex fresh = new Simplex(program);
            LpStatus expected = fresh.solve();
            boolean cut = expected == LpStatus.OPTIMAL && random.nextBoolean();
            double cutoff = cut ? fresh.objective() + 2 * random.nextGaussian() : RandomPrograms.INFINITY;
            simplex.setCutoff(cutoff);

            LpStatus status = simplex.solve();

            Certificates.check(program, simplex, status);
            if (status == LpStatus.CUTOFF) {
                assertThat(simplex.objective()).isBetween(cutoff, fresh.objective() + 1e-9);
                return;
            }
            assertThat(status).isEqualTo(expected);
            if (status == LpStatus.OPTIMAL) {
                Certificates.assertClose(simplex.objective(), fresh.objective());
            }
        }
    }
}
