package io.minlp.internal.formulation;

import io.minlp.internal.convexity.term.Sum;
import io.minlp.internal.convexity.term.Term;
import io.minlp.internal.convexity.term.Terms;
import io.minlp.internal.convexity.term.Values;
import io.minlp.internal.expression.Formula;
import io.minlp.internal.expression.SumLargest;
import io.minlp.internal.expression.Tape;
import io.minlp.internal.linalg.Affine;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gives auxiliary columns their tight values, from the model's columns and those defined earlier. Thread-safe. */
sealed interface Definition {
    void fill(double[] point);

    /** The column equals {@code factor · term}. */
    record TermColumn(int column, Term term, double factor) {}

    /** All the columns that stand for terms; {@code order} is as from {@link Terms#below}. */
    record OfTerms(List<TermColumn> columns, List<Term> order) implements Definition {
        @Override
        public void fill(double[] point) {
            Values values = new Values(point);
            values.compute(order);
            for (TermColumn column : columns) {
                point[column.column()] = column.factor() * values.of(column.term());
            }
        }
    }

    record OfSum(int column, Sum value, List<Term> order) implements Definition {
        @Override
        public void fill(double[] point) {
            Values values = new Values(point);
            values.compute(order);
            point[column] = values.of(value);
        }
    }

    record OfAffine(int column, Affine value) implements Definition {
        @Override
        public void fill(double[] point) {
            point[column] = value.valueAt(point);
        }
    }

    record OfPositivePart(int column, Affine value) implements Definition {
        @Override
        public void fill(double[] point) {
            point[column] = Math.max(0, value.valueAt(point));
        }
    }

    record OfThreshold(int column, SumLargest function, Affine[] arguments) implements Definition {
        @Override
        public void fill(double[] point) {
            double[] values = new double[arguments.length];
            for (int k = 0; k < values.length; k++) {
                values[k] = arguments[k].valueAt(point);
            }
            point[column] = function.threshold(values);
        }
    }

    /** {@code scale · curve(argument / scale)}, which is 0 where the scale is. */
    record OfCurve(int column, Curve curve, Affine argument, Affine scale) implements Definition {
        @Override
        public void fill(double[] point) {
            double s = scale.valueAt(point);
            double ratio = argument.valueAt(point) / s;
            point[column] = s > 0 ? s * curve.value(curve.isEntire() ? ratio : Math.max(ratio, 0)) : 0;
        }
    }

    /** {@code Π baseₖ ^ exponentₖ}. */
    record OfMean(int column, Affine[] bases, double[] exponents) implements Definition {
        @Override
        public void fill(double[] point) {
            point[column] = 1;
            for (int k = 0; k < bases.length; k++) {
                point[column] *= Math.pow(Math.max(bases[k].valueAt(point), 0), exponents[k]);
            }
        }
    }

    /** Each leg's share |u|^p / t^(p − 1) of a limit t. Taking t no less than the norm keeps the apex from blowing up. */
    record OfShares(int[] columns, Affine[] legs, double order, Affine limit) implements Definition {
        @Override
        public void fill(double[] point) {
            double[] values = new double[legs.length];
            for (int k = 0; k < values.length; k++) {
                values[k] = Math.abs(legs[k].valueAt(point));
            }
            double t = Math.max(limit.valueAt(point), Values.norm(values, order));
            for (int k = 0; k < values.length; k++) {
                point[columns[k]] = t > 0 ? t * Math.pow(values[k] / t, order) : 0;
            }
        }
    }

    /** A function that is kept whole. Its tape serves one thread at a time. */
    final class OfFunction implements Definition {
        private final int column;
        private final Formula function;
        private @Nullable Tape tape;

        OfFunction(int column, Formula function) {
            this.column = column;
            this.function = function;
        }

        @Override
        public synchronized void fill(double[] point) {
            if (tape == null) {
                tape = new Tape(function);
            }
            point[column] = tape.value(point);
        }
    }
}
