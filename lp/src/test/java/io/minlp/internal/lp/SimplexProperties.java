package io.minlp.internal.lp;

import static org.assertj.core.api.Assertions.assertThat;

import io.minlp.internal.linalg.SparseAccumulator;
import io.minlp.internal.linalg.SparseVector;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.optim.MaxIter;
import org.apache.commons.math3.optim.linear.LinearConstraint;
import org.apache.commons.math3.optim.linear.LinearConstraintSet;
import org.apache.commons.math3.optim.linear.LinearObjectiveFunction;
import org.apache.commons.math3.optim.linear.NoFeasibleSolutionException;
import org.apache.commons.math3.optim.linear.PivotSelectionRule;
import org.apache.commons.math3.optim.linear.Relationship;
import org.apache.commons.math3.optim.linear.SimplexSolver;
import org.apache.commons.math3.optim.linear.UnboundedSolutionException;

/** Solves from scratch. */
class SimplexProperties {
    @Property(seed = "1", tries = 500)
    void agreesWithCommonsMath(@ForAll long seed) {
        LinearProgram program = RandomPrograms.next(new Random(seed), 7);
        Simplex simplex = new Simplex(program);

        LpStatus status = simplex.solve();

        try {
            double optimum = solveWithCommonsMath(program);
            assertThat(status).isEqualTo(LpStatus.OPTIMAL);
            Certificates.assertClose(simplex.objective(), optimum);
        } catch (NoFeasibleSolutionException e) {
            assertThat(status).isEqualTo(LpStatus.INFEASIBLE);
        } catch (UnboundedSolutionException e) {
            assertThat(status).isEqualTo(LpStatus.UNBOUNDED);
        }
    }

    @Property(seed = "2", tries = 1000)
    void everyVerdictCarriesItsCertificate(@ForAll long seed) {
        LinearProgram program = RandomPrograms.next(new Random(seed), 80);
        Simplex simplex = new Simplex(program);

        Certificates.check(program, simplex, simplex.solve());
    }

    @Property(seed = "3", tries = 1000)
    void unitsDoNotChangeTheAnswer(@ForAll long seed) {
        Random random = new Random(seed);
        LinearProgram program = RandomPrograms.next(random, 30);
        Simplex plain = new Simplex(program);
        Simplex rescaled = new Simplex(RandomPrograms.inOtherUnits(program, random, 14));

        LpStatus status = plain.solve();

        assertThat(rescaled.solve()).isEqualTo(status);
        if (status == LpStatus.OPTIMAL) {
            Certificates.assertClose(rescaled.objective(), plain.objective());
        }
    }

    @Property(seed = "4", tries = 300)
    void inverseRowsPickOutTheirBasicVariables(@ForAll long seed) {
        Random random = new Random(seed);
        LinearProgram program = RandomPrograms.next(random, 15);
        Simplex simplex = new Simplex(program);
        simplex.solve();
        for (int position = 0; position < simplex.rowCount(); position++) {
            SparseVector weights = simplex.basisInverseRow(position);
            SparseAccumulator tableauRow = new SparseAccumulator(0);
            for (int k = 0; k < weights.size(); k++) {
                tableauRow.add(simplex.row(weights.indices()[k]).coefficients(), weights.values()[k]);
                tableauRow.add(simplex.columnCount() + weights.indices()[k], weights.values()[k]);
            }
            for (int other = 0; other < simplex.rowCount(); other++) {
                Certificates.assertClose(tableauRow.get(simplex.basicVariable(other)), other == position ? 1 : 0);
            }
        }
    }

    /** Commons Math needs a column and a row, so it gets an idle one of each. */
    private static double solveWithCommonsMath(LinearProgram program) {
        int columns = program.columnCount();
        List<LinearRow> rows = new ArrayList<>(program.rows());
        for (int column = 0; column < columns; column++) {
            rows.add(new LinearRow(SparseVector.of(column, 1), program.lower()[column], program.upper()[column]));
        }
        rows.add(LinearRow.atMost(SparseVector.of(columns, 1), 1));
        List<LinearConstraint> constraints = new ArrayList<>();
        for (LinearRow row : rows) {
            double[] dense = new double[columns + 1];
            Arrays.setAll(dense, row.coefficients()::get);
            if (Double.isFinite(row.lower())) {
                constraints.add(new LinearConstraint(dense, Relationship.GEQ, row.lower()));
            }
            if (Double.isFinite(row.upper())) {
                constraints.add(new LinearConstraint(dense, Relationship.LEQ, row.upper()));
            }
        }
        return new SimplexSolver()
                .optimize(
                        new MaxIter(10_000),
                        new LinearObjectiveFunction(Arrays.copyOf(program.cost(), columns + 1), 0),
                        new LinearConstraintSet(constraints),
                        PivotSelectionRule.BLAND)
                .getValue();
    }
}
