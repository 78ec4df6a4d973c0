package io.minlp.internal.pipeline;

import io.minlp.internal.linalg.SparseVector;
import io.minlp.internal.presolve.SumColumns;
import io.minlp.internal.solve.Monitor;
import io.minlp.internal.solve.Multipliers;
import io.minlp.internal.solve.Outcome;
import io.minlp.internal.solve.Settings;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;

/** Solves a problem whose reused sums have {@link SumColumns}, and gives the outcome for the original. */
public final class SumColumnsSolve {
    private final SumColumns sums;

    private SumColumnsSolve(SumColumns sums) {
        this.sums = sums;
    }

    /** A debug solution in the settings is one of the original too. */
    public static Outcome solve(SumColumns sums, Settings settings, Monitor monitor) {
        SumColumnsSolve maps = new SumColumnsSolve(sums);
        return maps.toOriginal(SolvePipeline.solve(sums.problem(), sums, maps.extended(settings), monitor));
    }

    private Settings extended(Settings given) {
        double[] known = given.debugSolution();
        return known == null ? given : given.withDebugSolution(sums.presolve(known));
    }

    private Outcome toOriginal(Outcome found) {
        double[] point = found.point();
        Multipliers multipliers = found.multipliers();
        return new Outcome(
                found.status(),
                point == null ? null : sums.postsolve(point),
                found.objective(),
                found.bound(),
                found.gap(),
                found.convexity(),
                found.assumed(),
                found.message(),
                found.iterations(),
                found.nodes(),
                found.evaluations(),
                found.seconds(),
                multipliers == null ? null : toOriginal(multipliers),
                found.statistics());
    }

    /** The equations drop out, since their slopes over the given columns are 0. The residual is measured afresh. */
    private Multipliers toOriginal(Multipliers found) {
        double[] rows = Arrays.copyOf(found.rows(), sums.original().rows().size());
        double[] rest = new double[found.bounds().length];
        found.objectiveSubgradient().addTo(rest, 1);
        for (int i = 0; i < rows.length; i++) {
            if (rows[i] != 0) {
                found.subgradients().get(i).addTo(rest, -rows[i]);
            }
        }
        rest = sums.slopeToOriginal(rest);
        double[] bounds = Arrays.copyOf(found.bounds(), rest.length);
        double residual = 0;
        for (int j = 0; j < rest.length; j++) {
            double left = Math.abs(rest[j] - bounds[j]);
            // A column that a discrete choice pins may have a slope that is not finite.
            residual = left > residual && Double.isFinite(bounds[j]) ? left : residual;
        }
        return new Multipliers(
                rows, bounds, toOriginal(found.objectiveSubgradient()), onDemand(found.subgradients()), residual);
    }

    private SparseVector toOriginal(SparseVector slope) {
        if (slope.fitsIn(sums.original().columns().size())) {
            return slope;
        }
        double[] dense = new double[sums.problem().columns().size()];
        slope.addTo(dense, 1);
        return SparseVector.ofDense(sums.slopeToOriginal(dense));
    }

    /** Together the subgradients are as large as the problem with every sum written out. */
    private List<SparseVector> onDemand(List<SparseVector> slopes) {
        return new AbstractList<>() {
            @Override
            public SparseVector get(int row) {
                return toOriginal(slopes.get(row));
            }

            @Override
            public int size() {
                return sums.original().rows().size();
            }
        };
    }
}
