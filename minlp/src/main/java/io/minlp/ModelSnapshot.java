package io.minlp;

import io.minlp.internal.expression.Formula;
import io.minlp.internal.problem.Problem;
import java.util.List;

/** A model as it was when a solve began, by which that solve's points are read. */
final class ModelSnapshot {
    final Model model;
    final List<Variable> variables;
    final List<Constraint> constraints;
    final Problem problem;
    private final double[] parameters;

    ModelSnapshot(Model model) {
        this.model = model;
        variables = model.variables();
        constraints = model.constraints();
        parameters = model.parameters.values();
        problem = model.toProblem();
    }

    double value(Expression expression, double[] point) {
        return expression instanceof Variable variable
                ? point[columnOf(variable)]
                : formula(expression).valueAt(point);
    }

    double[] values(Expression[] expressions, double[] point) {
        double[] values = new double[expressions.length];
        for (int k = 0; k < values.length; k++) {
            values[k] = value(expressions[k], point);
        }
        return values;
    }

    /** With the parameters at the values that they had. */
    Formula formula(Expression expression) {
        Checks.commonModel(model, expression);
        Formula formula = Formula.of(expression.node);
        int[] columns = formula.columns();
        if (columns.length > 0 && columns[columns.length - 1] >= Parameters.FIRST_COLUMN + parameters.length) {
            throw new IllegalArgumentException("The expression holds a parameter that was added after the solve");
        }
        if (columns.length > 0 && columns[columns.length - 1] >= Parameters.FIRST_COLUMN) {
            formula = Parameters.substitute(formula, position -> parameters[position], "the expression");
            columns = formula.columns();
        }
        if (columns.length > 0 && columns[columns.length - 1] >= variables.size()) {
            throw new IllegalArgumentException("The expression holds a variable that was added after the solve");
        }
        return formula;
    }

    int columnOf(Variable variable) {
        Checks.commonModel(model, variable);
        if (variable.index >= variables.size()) {
            throw new IllegalArgumentException("Variable " + variable.name() + " was added after the solve");
        }
        return variable.index;
    }

    /** The constraints keep their order, so their serials ascend. */
    int rowOf(Constraint constraint) {
        int low = 0;
        int high = constraints.size() - 1;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (constraints.get(middle).serial < constraint.serial) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        if (high < 0 || !constraints.get(low).equals(constraint)) {
            throw new IllegalArgumentException("Constraint " + constraint.name() + " was not in the solved model");
        }
        return low;
    }
}
