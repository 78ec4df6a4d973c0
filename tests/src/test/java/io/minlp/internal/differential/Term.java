package io.minlp.internal.differential;

import io.minlp.Expression;
import io.minlp.Expressions;
import java.util.function.BinaryOperator;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** A function written twice: in plain arithmetic for the oracle, and as an expression for the solver. */
record Term(ToDoubleFunction<double[]> arithmetic, Function<Expression[], Expression> expression) {
    double at(double[] point) {
        return arithmetic.applyAsDouble(point);
    }

    Expression of(Expression[] variables) {
        return expression.apply(variables);
    }

    static Term affine(double[] coefficients, double constant) {
        return new Term(
                point -> {
                    double sum = constant;
                    for (int j = 0; j < coefficients.length; j++) {
                        sum += coefficients[j] * point[j];
                    }
                    return sum;
                },
                variables -> Expressions.dot(coefficients, variables).plus(constant));
    }

    Term plus(Term other) {
        return new Term(
                point -> at(point) + other.at(point), variables -> of(variables).plus(other.of(variables)));
    }

    Term times(double factor) {
        return new Term(point -> factor * at(point), variables -> of(variables).times(factor));
    }

    Term apply(DoubleUnaryOperator outer, Function<Expression, Expression> outerExpression) {
        return new Term(point -> outer.applyAsDouble(at(point)), variables -> outerExpression.apply(of(variables)));
    }

    Term combine(Term other, DoubleBinaryOperator outer, BinaryOperator<Expression> outerExpression) {
        return new Term(
                point -> outer.applyAsDouble(at(point), other.at(point)),
                variables -> outerExpression.apply(of(variables), other.of(variables)));
    }
}
