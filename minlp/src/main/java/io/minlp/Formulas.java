package io.minlp;

import io.minlp.internal.expression.Formula;
import io.minlp.internal.expression.Node;
import io.minlp.internal.expression.SumFlattening;

/** Turns the graphs that users chain together into formulas, which keep their linear part sparse. */
final class Formulas {
    private Formulas() {}

    /** The owner is what the formula is for, to name it if a coefficient overflows. */
    static Formula of(Node root, String owner) {
        Formula formula = SumFlattening.of(root);
        boolean finite = Double.isFinite(formula.tree().number());
        for (double coefficient : formula.linear().values()) {
            finite &= Double.isFinite(coefficient);
        }
        for (int k = 0; k < formula.tree().arity(); k++) {
            finite &= Double.isFinite(formula.tree().weight(k));
        }
        if (!finite) {
            throw new IllegalArgumentException("A coefficient of " + owner + " overflows");
        }
        return formula;
    }
}
