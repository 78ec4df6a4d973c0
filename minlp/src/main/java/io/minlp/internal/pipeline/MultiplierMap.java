package io.minlp.internal.pipeline;

import io.minlp.internal.convexity.ConvexModel;
import io.minlp.internal.convexity.ConvexRow;
import io.minlp.internal.convexity.DefinedColumn;
import io.minlp.internal.expression.Formula;
import io.minlp.internal.expression.Tape;
import io.minlp.internal.linalg.Affine;
import io.minlp.internal.linalg.SparseAccumulator;
import io.minlp.internal.linalg.SparseVector;
import io.minlp.internal.nlp.Certificate;
import io.minlp.internal.problem.Column;
import io.minlp.internal.problem.OrderedSet;
import io.minlp.internal.problem.Problem;
import io.minlp.internal.problem.Row;
import io.minlp.internal.region.Region;
import io.minlp.internal.solve.Multipliers;
import io.minlp.internal.tolerance.Tolerances;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** Carries the certificate of the convex model over to the problem. */
final class MultiplierMap {

    private final ConvexModel model;
    private final Problem problem;
    private final Certificate certificate;
    private final double[] point;
    private final double sense;
    private final double objectiveSize;

    /** The problem's objective, in its own sense, for each unit of the model's. */
    private final double rate;

    private final double[] rows;
    private final List<SparseVector> subgradients = new ArrayList<>();

    private MultiplierMap(ConvexModel model, Certificate certificate, double[] point) {
        this.model = model;
        this.certificate = certificate;
        this.point = point;
        problem = model.problem();
        sense = problem.objective().maximize() ? -1 : 1;
        double objective = problem.objective().body().valueAt(point);
        objectiveSize = 1 + Math.abs(objective);
        rate = sense * model.transform().slope(model.transform().toModel(sense * objective));
        rows = new double[problem.rows().size()];
    }

    /** The residual is measured afresh on the problem, at this point of it. */
    static Multipliers of(ConvexModel model, Certificate certificate, double[] point) {
        return new MultiplierMap(model, certificate, point).map();
    }

    private Multipliers map() {
        for (Row row : problem.rows()) {
            subgradients.add(gradient(row.body(), point));
        }
        for (int i = 0; i < certificate.rowDuals().length; i++) {
            if (model.origin(i) >= 0) {
                rows[model.origin(i)] += rate * certificate.rowDuals()[i];
            }
        }
        mapConditionalRows();
        for (int i = 0; i < model.rows().size(); i++) {
            Affine tangent = certificate.constraints().get(i);
            if (tangent != null
                    && model.rows().get(i).origin() >= 0
                    && certificate.multipliers()[i] > 0) {
                mapConvexRow(model.rows().get(i), tangent.terms(), certificate.multipliers()[i]);
            }
        }
        SparseVector objective = objectiveSubgradient();
        SparseAccumulator rest = new SparseAccumulator(point.length);
        rest.add(objective, 1);
        for (int i = 0; i < rows.length; i++) {
            if (rows[i] != 0) {
                rest.add(subgradients.get(i), -rows[i]);
            }
        }
        chargeDefinitions(rest);
        boolean[] pinned = pinnedColumns();
        double[] bounds = new double[point.length];
        double residual = 0;
        for (int j = 0; j < point.length; j++) {
            bounds[j] = pinned[j] ? rest.get(j) : boundMultiplier(j, rest.get(j));
            residual = pinned[j] ? residual : Math.max(residual, Math.abs(rest.get(j) - bounds[j]));
        }
        return new Multipliers(rows, bounds, objective, subgradients, residual);
    }

    /** A row that is switched off constrains nothing, even where its big-M is met. */
    private void mapConditionalRows() {
        for (Region.ConditionalSide side : model.conditionalSides()) {
            Row.Condition condition =
                    Objects.requireNonNull(problem.rows().get(side.origin()).condition());
            if ((point[condition.binary()] > 0.5) == condition.value()) {
                rows[side.origin()] += rate * side.sign() * certificate.rowDuals()[side.linearRow()];
            }
        }
    }

    /**
     * In the model a defining row stands for its column's bounds. In the problem it takes the rest of the column's
     * slope.
     */
    private void chargeDefinitions(SparseAccumulator rest) {
        List<DefinedColumn> defined = model.definedColumns();
        for (int k = defined.size() - 1; k >= 0; k--) {
            int row = defined.get(k).row();
            int column = defined.get(k).column();
            SparseVector gradient = subgradients.get(row);
            rest.add(gradient, rows[row]);
            rows[row] = (rest.get(column) - rows[row]) / gradient.get(column);
            rest.add(gradient, -rows[row]);
        }
    }

    /**
     * Two functions with one feasible set have parallel gradients on its boundary; the multiplier takes their ratio.
     */
    private void mapConvexRow(ConvexRow row, SparseVector slope, double multiplier) {
        double ratio = row.sign();
        if (row.rewritten()) {
            SparseVector gradient = subgradients.get(row.origin());
            double product = 0;
            double square = 0;
            for (int k = 0; k < gradient.size(); k++) {
                if (!problem.columns().get(gradient.indices()[k]).integer()) {
                    product += gradient.values()[k] * slope.get(gradient.indices()[k]);
                    square += gradient.values()[k] * gradient.values()[k];
                }
            }
            ratio = square > 0 && Double.isFinite(square) ? product / square : 0;
        } else if (isOverProblem(slope)) {
            subgradients.set(row.origin(), slope.times(row.sign()));
        }
        rows[row.origin()] -= rate * multiplier * ratio;
    }

    private SparseVector objectiveSubgradient() {
        Affine tangent = certificate.objective();
        if (tangent != null) {
            SparseAccumulator sum = new SparseAccumulator(point.length);
            sum.add(SparseVector.ofDense(model.linear().relaxation().cost()), rate);
            sum.add(tangent.terms(), rate);
            SparseVector slope = sum.drain();
            if (isOverProblem(slope)) {
                return slope;
            }
        }
        return gradient(problem.objective().body(), point);
    }

    private boolean isOverProblem(SparseVector slope) {
        return model.definedColumns().isEmpty()
                && (slope.size() == 0 || slope.indices()[slope.size() - 1] < point.length);
    }

    static SparseVector gradient(Formula formula, double[] point) {
        if (formula.tree().isConstant()) {
            return formula.linear();
        }
        Tape tape = new Tape(formula);
        double[] entries = new double[tape.columns().length];
        tape.evaluate(point, entries);
        SparseVector local = SparseVector.ofDense(entries);
        int[] columns = new int[local.size()];
        for (int k = 0; k < columns.length; k++) {
            columns[k] = tape.columns()[local.indices()[k]];
        }
        return new SparseVector(columns, local.values());
    }

    /** The columns that a discrete choice holds in place: integers, and zeros of sets and semi-continuous variables. */
    private boolean[] pinnedColumns() {
        boolean[] pinned = new boolean[point.length];
        for (int j = 0; j < point.length; j++) {
            Column column = problem.columns().get(j);
            pinned[j] = column.integer() || (column.semiContinuous() && point[j] == 0);
        }
        for (OrderedSet set : problem.orderedSets()) {
            for (int j : set.columns()) {
                pinned[j] |= Math.abs(point[j]) <= Tolerances.AT_BOUND;
            }
        }
        return pinned;
    }

    /** An interior-point solution stays a little off its bounds, and there the certificate's own dual is used. */
    private double boundMultiplier(int j, double rest) {
        Column column = problem.columns().get(j);
        double side = sense * rest > 0 ? column.lower() : column.upper();
        if (Math.abs(point[j] - side) <= Tolerances.AT_BOUND * (1 + Math.abs(point[j]))) {
            return rest;
        }
        double dual = rate * certificate.boundDuals()[j];
        return dual * rest > 0 && Math.abs(dual * (point[j] - side)) <= Tolerances.AT_BOUND * objectiveSize ? dual : 0;
    }
}
