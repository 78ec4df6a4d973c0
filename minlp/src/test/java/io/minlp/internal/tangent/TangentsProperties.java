package io.minlp.internal.tangent;

import static org.assertj.core.api.Assertions.assertThat;

import io.minlp.Algorithm;
import io.minlp.RhoRule;
import io.minlp.Status;
import io.minlp.internal.context.SearchContext;
import io.minlp.internal.context.SmallProblems;
import io.minlp.internal.expression.Node;
import io.minlp.internal.expression.Operator;
import io.minlp.internal.formulation.Atom;
import io.minlp.internal.formulation.Curve;
import io.minlp.internal.formulation.CurveAtom;
import io.minlp.internal.formulation.Formulation;
import io.minlp.internal.linalg.Affine;
import io.minlp.internal.linalg.SparseVector;
import io.minlp.internal.lp.LinearRow;
import io.minlp.internal.problem.Column;
import io.minlp.internal.problem.Problem;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** Cuts at the points where a plain tangent fails: edges, zero scales, overflow. */
class TangentsProperties {
    private static final double[] AWKWARD = {0, 1e-300, 1e-12, 1e-6, 0.3, 1, 7, 800, 1e7};
    private static final Curve[] CURVES = {
        Curve.SQUARE,
        Curve.EXP,
        Curve.NEGATED_LOG,
        Curve.X_LOG_X,
        Curve.SOFTPLUS,
        new Curve(Curve.Shape.ABS_POWER, 1.2),
        new Curve(Curve.Shape.ABS_POWER, 6),
        new Curve(Curve.Shape.RECIPROCAL_POWER, -2),
        new Curve(Curve.Shape.NEGATED_ROOT, 0.5)
    };

    @Property(tries = 2000, seed = "31")
    void aCurvesCutIsValidAndSeparates(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Curve curve = CURVES[random.nextInt(CURVES.length)];
        CurveAtom atom = new CurveAtom(curve, Affine.ofColumn(0), Affine.ofColumn(1), Affine.ofColumn(2), 0);
        double argument = AWKWARD[random.nextInt(AWKWARD.length)] * (curve.isEntire() && random.nextBoolean() ? -1 : 1);
        double scale = AWKWARD[random.nextInt(AWKWARD.length - 1)];
        double value = Math.max(scale, 1e-30) * curve.value(argument / Math.max(scale, 1e-30));
        double[] point = {argument, scale, Math.min(value, 0) - 1 - Math.abs(argument)};
        Affine cut = new CurveTangents().at(atom, CurveTangents.ratio(atom, point));

        assertThat(cut.valueAt(point)).isGreaterThan(1e-3);
        for (int trial = 0; trial < 20; trial++) {
            double ratio = random.nextDouble(curve.isEntire() ? -5 : 1e-3, 5);
            double[] feasible = {2 * ratio, 2, 2 * curve.value(ratio)};
            assertThat(cut.valueAt(feasible))
                    .isLessThan(1e-12 * (1 + cut.terms().maxMagnitude()));
        }
    }

    @Test
    void anObjectiveWrittenAsAConstraintIsPricedAndAnotherRowIsNot() {
        Node z = Node.variable(2);
        Node total = SmallProblems.square(SmallProblems.X)
                .plus(SmallProblems.square(SmallProblems.Y))
                .minus(z);
        Node other = Node.of(Operator.EXP, SmallProblems.X).plus(Node.of(Operator.EXP, SmallProblems.Y));
        List<Column> columns =
                List.of(Column.of("x", -3, 3, false), Column.of("y", -3, 3, true), Column.of("z", 0, 50, false));
        Problem problem = SmallProblems.of(columns, z.affine(8, 0), total, other.affine(1, -9));
        SearchContext context =
                SmallProblems.run(problem, SmallProblems.settings(Algorithm.LP_NLP, RhoRule.PAPER, true));
        Formulation split = Formulation.extended(context.model(), context.stop());
        Tangents tangents = new Tangents(context, split);

        assertThat(split.atoms()).extracting(Atom::origin).containsExactly(0, 0, 1, 1);
        for (int atom = 0; atom < 4; atom++) {
            assertThat(tangents.isInObjective(atom)).isEqualTo(atom < 2);
            assertThat(tangents.price(atom)).isEqualTo(atom < 2 ? 8 : 1);
        }
    }

    @Test
    void aWholeFunctionIsCutAtItsDomainsEdgeAndWhereItOverflows() {
        Node cost = Node.of(Operator.EXP, SmallProblems.X).minus(Node.power(SmallProblems.Y, 0.5));
        Problem problem =
                SmallProblems.of(List.of(Column.of("x", -1000, 1000, false), Column.of("y", 0, 4, false)), cost);
        SearchContext context = SmallProblems.run(problem, SmallProblems.settings(Algorithm.OA, RhoRule.PAPER, false));
        Formulation whole = Formulation.whole(context.model());
        for (double[] point : new double[][] {{1000, 1, 0}, {100, 0, 5}, {0, 0, 0.99}, {0, -1e-9, 0.99}}) {
            LinearRow cut = new Tangents(context, whole).cut(0, point);

            assertThat(cut.violation(point)).isGreaterThan(1e-5);
            assertThat(cut.coefficients().maxMagnitude()).isLessThanOrEqualTo(1e4);
            for (double x = -3; x < 20; x += 0.25) {
                assertThat(cut.violation(whole.lift(new double[] {x, 1e-4}))).isLessThan(1e-9);
            }
        }
    }

    @Test
    void aTinyCoefficientIsDroppedOnlyAgainstABound() {
        List<Column> columns = List.of(
                Column.of("x", -2, 5, false),
                Column.of("y", 0, 1, false),
                Column.of("z", 0, SmallProblems.INFINITY, false));
        SearchContext context = SmallProblems.run(
                SmallProblems.of(columns, SmallProblems.X), SmallProblems.settings(Algorithm.OA, RhoRule.PAPER, false));
        Affine tangent = new Affine(SparseVector.ofDense(new double[] {1e-12, 1, -1e-12}), 0);
        LinearRow cut = new Tangents(context, Formulation.whole(context.model())).toRow(tangent);

        assertThat(cut.coefficients().indices()).containsExactly(1, 2);
        assertThat(cut.upper()).isEqualTo(2e-12);
    }

    @Test
    void aFunctionAssumedConvexIsRefutedByItsOwnTangents() {
        Problem problem =
                SmallProblems.of(List.of(Column.of("x", -3, 3, false)), Node.of(Operator.SIN, SmallProblems.X));
        SearchContext context = SmallProblems.run(problem, SmallProblems.settings(Algorithm.OA, RhoRule.PAPER, false));
        Tangents tangents = new Tangents(context, Formulation.whole(context.model()));

        tangents.cut(0, new double[] {-2, 0});
        tangents.cut(0, new double[] {-1, 0});
        assertThat(context.stop().reason()).isNull();
        tangents.cut(0, new double[] {1.5, 0});
        assertThat(context.stop().reason()).isEqualTo(Status.NONCONVEX);
        assertThat(context.stop().message()).contains("objective cost is not convex", "withAssumeConvex(true)");
    }
}
