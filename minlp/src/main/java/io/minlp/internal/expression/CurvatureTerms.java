package io.minlp.internal.expression;

import io.minlp.internal.linalg.DoubleList;
import io.minlp.internal.linalg.IntList;

/**
 * A tape's Hessian as a sum of terms {@code coefficient · ∇left · ∇rightᵀ} over its slots. By the chain rule the
 * Hessian is the sum, over the slots v and their operands a and b, of {@code adjoint(v) · ∂²v/∂a∂b · ∇a ∇bᵀ}. The
 * terms are the same at every point, and only their coefficients change.
 */
final class CurvatureTerms {
    final IntList left = new IntList();
    final IntList right = new IntList();
    final DoubleList coefficients = new DoubleList();
    private final Tape tape;

    CurvatureTerms(Tape tape) {
        this.tape = tape;
        update();
    }

    int size() {
        return left.size();
    }

    /** Recomputes the coefficients from the tape's values and adjoints. */
    void update() {
        left.clear();
        right.clear();
        coefficients.clear();
        Instructions code = tape.instructions;
        for (int slot = code.columns.length; slot < code.size(); slot++) {
            if (code.firstEdge[slot] < code.firstEdge[slot + 1]) {
                addTermsOf(slot);
            }
        }
    }

    private void addTermsOf(int slot) {
        Instructions code = tape.instructions;
        int from = code.firstEdge[slot];
        int a = code.operand[from];
        double x = tape.values[a];
        double value = tape.values[slot];
        double adjoint = tape.adjoints[slot];
        switch (code.operator[slot]) {
            case PRODUCT -> addBothWays(a, code.operand[from + 1], adjoint);
            case QUOTIENT -> {
                int b = code.operand[from + 1];
                double scaled = adjoint / (tape.values[b] * tape.values[b]);
                addBothWays(a, b, -scaled);
                add(b, b, 2 * value * scaled);
            }
            case POWER -> {
                double p = code.number[slot];
                if (p != 0 && p != 1) {
                    add(a, a, adjoint * p * (p - 1) * (p == 2 ? 1 : Tape.power(x, p - 2)));
                }
            }
            case EXP -> add(a, a, adjoint * value);
            case LOG -> add(a, a, -adjoint / (x * x));
            case X_LOG_X -> add(a, a, adjoint / x);
            case SIN, COS -> add(a, a, -adjoint * value);
            case ODD -> add(a, a, adjoint * code.odd(slot).bend(x));
            case MONOMIAL, NORM, LOG_SUM_EXP -> addDiagonalAndRankOne(slot);
            case CONSTANT, VARIABLE, SUM, ABS, MAX, MIN, IF, CODED -> {}
        }
    }

    /**
     * For a monomial ∇²v = ∇v∇vᵀ/v − Σ (∂v/∂a)/a · ∇a∇aᵀ; for a norm (Σ ∇a∇aᵀ − ∇v∇vᵀ)/v; and for log-sum-exp
     * Σ ∂v/∂a · ∇a∇aᵀ − ∇v∇vᵀ.
     */
    private void addDiagonalAndRankOne(int slot) {
        Instructions code = tape.instructions;
        Operator operator = code.operator[slot];
        double adjoint = tape.adjoints[slot];
        double overValue = adjoint / tape.values[slot];
        for (int edge = code.firstEdge[slot]; edge < code.firstEdge[slot + 1]; edge++) {
            int a = code.operand[edge];
            double slope = adjoint * tape.partials[edge];
            double diagonal = operator == Operator.MONOMIAL ? -slope / tape.values[a] : slope;
            add(a, a, operator == Operator.NORM ? overValue : diagonal);
        }
        double rankOne = operator == Operator.MONOMIAL ? overValue : -overValue;
        add(slot, slot, operator == Operator.LOG_SUM_EXP ? -adjoint : rankOne);
    }

    private void addBothWays(int a, int b, double coefficient) {
        add(a, b, coefficient);
        add(b, a, coefficient);
    }

    /** At an apex or a domain's edge there is no second derivative, and the term counts as 0. */
    private void add(int a, int b, double coefficient) {
        left.add(a);
        right.add(b);
        coefficients.add(Double.isFinite(coefficient) ? coefficient : 0);
    }
}
