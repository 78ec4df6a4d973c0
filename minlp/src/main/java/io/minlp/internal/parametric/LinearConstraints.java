package io.minlp.internal.parametric;

import io.minlp.internal.expression.Formula;
import io.minlp.internal.linalg.IntList;
import io.minlp.internal.linalg.SparseVector;
import io.minlp.internal.milp.model.MilpTolerances;
import io.minlp.internal.problem.Column;
import io.minlp.internal.problem.Problem;
import io.minlp.internal.problem.Row;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The bounds and rows of a problem as one list {@code lower ≤ normal · x ≤ upper}, with the columns first. */
final class LinearConstraints {
    final SparseVector[] normals;
    final double[] lower;
    final double[] upper;

    /** Those with equal sides that no branching can part or switch off. */
    final boolean[] equation;

    /** The columns that are 0 or 1. */
    final boolean[] binary;

    final int[] integers;

    /** The problem's rows that hold only under a condition. */
    final int[] conditionalRows;

    private LinearConstraints(Problem problem, SparseVector[] normals) {
        this.normals = normals;
        int columns = problem.columns().size();
        lower = new double[normals.length];
        upper = new double[normals.length];
        equation = new boolean[normals.length];
        binary = new boolean[columns];
        IntList found = new IntList();
        for (int j = 0; j < columns; j++) {
            Column column = problem.columns().get(j);
            lower[j] = column.integer() ? Math.ceil(column.lower() - MilpTolerances.INTEGRALITY) : column.lower();
            upper[j] = column.integer() ? Math.floor(column.upper() + MilpTolerances.INTEGRALITY) : column.upper();
            equation[j] = lower[j] == upper[j] && !column.integer();
            binary[j] = column.integer() && lower[j] >= 0 && upper[j] <= 1;
            if (column.integer()) {
                found.add(j);
            }
        }
        integers = found.toArray();
        found.clear();
        for (int i = columns; i < normals.length; i++) {
            Row row = problem.rows().get(i - columns);
            lower[i] = row.lower() - row.body().tree().number();
            upper[i] = row.upper() - row.body().tree().number();
            equation[i] = lower[i] == upper[i] && row.condition() == null;
            if (row.condition() != null) {
                found.add(i - columns);
            }
        }
        conditionalRows = found.toArray();
    }

    /** Null where the problem has a constraint of another kind, or a column without a value. */
    static @Nullable LinearConstraints of(Problem problem, @Nullable LinearConstraints earlier) {
        int columns = problem.columns().size();
        SparseVector[] normals = new SparseVector[columns + problem.rows().size()];
        boolean linear = problem.orderedSets().isEmpty();
        for (int j = 0; j < columns; j++) {
            linear &= !problem.columns().get(j).semiContinuous();
            boolean known = earlier != null && j < earlier.columnCount();
            normals[j] =
                    earlier != null && known ? earlier.normals[j] : new SparseVector(new int[] {j}, new double[] {1});
        }
        for (int i = columns; linear && i < normals.length; i++) {
            Formula body = problem.rows().get(i - columns).body();
            linear = body.tree().isConstant();
            normals[i] = body.linear();
        }
        LinearConstraints constraints = linear ? new LinearConstraints(problem, normals) : null;
        return constraints != null && constraints.haveRoom() ? constraints : null;
    }

    private boolean haveRoom() {
        boolean room = true;
        for (int i = 0; i < lower.length; i++) {
            room &= lower[i] <= upper[i];
        }
        return room;
    }

    int columnCount() {
        return binary.length;
    }

    /** Whether the two differ at most in their sides. */
    boolean hasMatrixOf(LinearConstraints other) {
        return Arrays.equals(equation, other.equation)
                && Arrays.equals(binary, other.binary)
                && areEqual(normals, other.normals);
    }

    static boolean areEqual(SparseVector[] first, SparseVector[] second) {
        boolean equal = first.length == second.length;
        for (int i = 0; equal && i < first.length; i++) {
            equal = Arrays.equals(first[i].indices(), second[i].indices())
                    && Arrays.equals(first[i].values(), second[i].values());
        }
        return equal;
    }
}
