package io.minlp;

import io.minlp.internal.expression.Formula;
import io.minlp.internal.expression.SumFlattener;
import io.minlp.internal.linalg.SparseVector;
import io.minlp.internal.presolve.Replacement;
import io.minlp.internal.problem.Objective;
import io.minlp.internal.problem.Row;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** The parameters of a model. In its formulas they are columns beyond any variable, until a solve gives them values. */
final class Parameters {
    static final int FIRST_COLUMN = 1 << 30;

    /** A formula with the values of its own parameters put in. */
    private record Instance(double[] values, Formula formula) {}

    private final List<Parameter> all = new ArrayList<>();
    private final Map<String, Parameter> byName = new HashMap<>();

    /** A prepared solver knows an unchanged function by its identity. */
    private final Map<Formula, Instance> instances = new WeakHashMap<>();

    Parameter add(Model model, String name, double value) {
        if (byName.containsKey(Checks.name(name))) {
            throw new IllegalArgumentException("The model already has a parameter named " + name);
        }
        Parameter parameter = new Parameter(model, all.size(), name, value);
        all.add(parameter);
        byName.put(name, parameter);
        return parameter;
    }

    @Nullable
    Parameter named(String name) {
        return byName.get(name);
    }

    Parameter at(int position) {
        return all.get(position);
    }

    void copyInto(Model copy) {
        for (Parameter parameter : all) {
            copy.parameter(parameter.name(), parameter.value());
        }
    }

    double[] values() {
        double[] values = new double[all.size()];
        for (int k = 0; k < values.length; k++) {
            values[k] = all.get(k).value();
        }
        return values;
    }

    Row applyTo(Row row) {
        Formula body = applyTo(row.body(), row.name());
        return body.equals(row.body()) ? row : new Row(row.name(), body, row.lower(), row.upper(), row.condition());
    }

    Objective applyTo(Objective objective) {
        return new Objective(objective.name(), applyTo(objective.body(), "the objective"), objective.maximize());
    }

    private Formula applyTo(Formula formula, String owner) {
        int[] columns = all.isEmpty() ? SparseVector.EMPTY.indices() : formula.columns();
        int count = 0;
        while (count < columns.length && columns[columns.length - 1 - count] >= FIRST_COLUMN) {
            count++;
        }
        if (count == 0) {
            return formula;
        }
        double[] own = new double[count];
        for (int k = 0; k < count; k++) {
            own[k] = all.get(columns[columns.length - 1 - k] - FIRST_COLUMN).value();
        }
        synchronized (instances) {
            Instance known = instances.get(formula);
            if (known == null || !Arrays.equals(known.values(), own)) {
                known = new Instance(own, substitute(formula, this::valueAt, owner));
                instances.put(formula, known);
            }
            return known.formula();
        }
    }

    private double valueAt(int position) {
        return all.get(position).value();
    }

    /** The owner is what the formula is for, to name it where the values leave it undefined. */
    static Formula substitute(Formula formula, IntToDoubleFunction values, String owner) {
        Formula result = Replacement.withData(formula, FIRST_COLUMN, values);
        if (result != null && !result.equals(formula) && !result.tree().isConstant()) {
            result = SumFlattener.formulaOf(result.toNode());
        }
        if (result == null || !SumFlattener.isFinite(result)) {
            throw new IllegalStateException("With these values of its parameters, " + owner + " has no finite value");
        }
        return result;
    }
}
