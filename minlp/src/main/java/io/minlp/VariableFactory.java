package io.minlp;

import io.minlp.internal.problem.Column;
import java.util.Arrays;

/** The methods by which a {@link Model} makes variables. */
abstract sealed class VariableFactory permits ConstraintFactory {
    abstract boolean hasVariable(String name);

    abstract Variable add(Column column);

    /**
     * {@return a new continuous variable without bounds}
     *
     * @param name its name
     */
    public Variable continuous(String name) {
        return continuous(name, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    }

    /**
     * {@return a new continuous variable}
     *
     * @param name its name
     * @param lower its lower bound
     * @param upper its upper bound
     */
    public Variable continuous(String name, double lower, double upper) {
        return add(column(name, lower, upper, false, false));
    }

    /**
     * {@return a new integer variable}
     *
     * @param name its name
     * @param lower its lower bound
     * @param upper its upper bound
     */
    public Variable integer(String name, double lower, double upper) {
        return add(column(name, lower, upper, true, false));
    }

    /**
     * {@return a new variable that is 0 or 1}
     *
     * @param name its name
     */
    public Variable binary(String name) {
        return integer(name, 0, 1);
    }

    /**
     * {@return a new variable that is either 0 or between its bounds}
     *
     * @param name its name
     * @param lower its lower bound where it is not 0
     * @param upper its upper bound where it is not 0
     */
    public Variable semiContinuous(String name, double lower, double upper) {
        return add(column(name, lower, upper, false, true));
    }

    /**
     * {@return new continuous variables, named {@code name[0]}, {@code name[1]} and so on}
     *
     * @param name the stem of their names
     * @param count how many
     * @param lower the lower bound of each
     * @param upper the upper bound of each
     */
    public Variable[] continuousArray(String name, int count, double lower, double upper) {
        return array(name, count, lower, upper, false, false);
    }

    /**
     * {@return new integer variables, named {@code name[0]}, {@code name[1]} and so on}
     *
     * @param name the stem of their names
     * @param count how many
     * @param lower the lower bound of each
     * @param upper the upper bound of each
     */
    public Variable[] integerArray(String name, int count, double lower, double upper) {
        return array(name, count, lower, upper, true, false);
    }

    /**
     * {@return new binary variables, named {@code name[0]}, {@code name[1]} and so on}
     *
     * @param name the stem of their names
     * @param count how many
     */
    public Variable[] binaryArray(String name, int count) {
        return integerArray(name, count, 0, 1);
    }

    /**
     * {@return new semi-continuous variables, named {@code name[0]}, {@code name[1]} and so on}
     *
     * @param name the stem of their names
     * @param count how many
     * @param lower the lower bound of each where it is not 0
     * @param upper the upper bound of each where it is not 0
     */
    public Variable[] semiContinuousArray(String name, int count, double lower, double upper) {
        return array(name, count, lower, upper, false, true);
    }

    /**
     * {@return new continuous variables by rows, named {@code name[0,0]}, {@code name[0,1]} and so on}
     *
     * @param name the stem of their names
     * @param rows how many rows
     * @param columns how many in each row
     * @param lower the lower bound of each
     * @param upper the upper bound of each
     */
    public Variable[][] continuousMatrix(String name, int rows, int columns, double lower, double upper) {
        return matrix(name, rows, columns, lower, upper, false);
    }

    /**
     * {@return new integer variables by rows, named {@code name[0,0]}, {@code name[0,1]} and so on}
     *
     * @param name the stem of their names
     * @param rows how many rows
     * @param columns how many in each row
     * @param lower the lower bound of each
     * @param upper the upper bound of each
     */
    public Variable[][] integerMatrix(String name, int rows, int columns, double lower, double upper) {
        return matrix(name, rows, columns, lower, upper, true);
    }

    /**
     * {@return new binary variables by rows, named {@code name[0,0]}, {@code name[0,1]} and so on}
     *
     * @param name the stem of their names
     * @param rows how many rows
     * @param columns how many in each row
     */
    public Variable[][] binaryMatrix(String name, int rows, int columns) {
        return integerMatrix(name, rows, columns, 0, 1);
    }

    /** For a variable that the model adds of its own accord: the wanted name, or that with a number. */
    final String unusedVariableName(String wanted) {
        String name = wanted;
        for (int k = 2; hasVariable(name); k++) {
            name = wanted + k;
        }
        return name;
    }

    private Column column(String name, double lower, double upper, boolean integer, boolean semiContinuous) {
        if (hasVariable(Checks.name(name))) {
            throw new IllegalArgumentException("The model already has a variable named " + name);
        }
        Checks.range(name, lower, upper);
        return new Column(name, lower, upper, integer, semiContinuous, Double.NaN, 0);
    }

    private Variable[] array(
            String stem, int count, double lower, double upper, boolean integer, boolean semiContinuous) {
        if (count < 0) {
            throw new IllegalArgumentException("Array " + stem + " cannot have " + count + " variables");
        }
        Column[] columns = new Column[count];
        for (int k = 0; k < count; k++) {
            columns[k] = column(Checks.name(stem) + "[" + k + "]", lower, upper, integer, semiContinuous);
        }
        return addAll(columns);
    }

    private Variable[][] matrix(String stem, int height, int width, double lower, double upper, boolean integer) {
        if (height < 0 || width < 0 || (long) height * width > Integer.MAX_VALUE) {
            throw new IllegalArgumentException("Matrix " + stem + " cannot be " + height + " by " + width);
        }
        Column[] columns = new Column[height * width];
        for (int k = 0; k < columns.length; k++) {
            columns[k] =
                    column(Checks.name(stem) + "[" + k / width + "," + k % width + "]", lower, upper, integer, false);
        }
        Variable[] all = addAll(columns);
        Variable[][] matrix = new Variable[height][];
        for (int i = 0; i < height; i++) {
            matrix[i] = Arrays.copyOfRange(all, i * width, (i + 1) * width);
        }
        return matrix;
    }

    /** Every column is checked before the first is added, so that a refusal changes nothing. */
    private Variable[] addAll(Column[] columns) {
        Variable[] added = new Variable[columns.length];
        for (int k = 0; k < added.length; k++) {
            added[k] = add(columns[k]);
        }
        return added;
    }
}
