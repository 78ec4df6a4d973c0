package io.minlp.internal.expression;

import io.minlp.internal.linalg.SparseVector;

/**
 * The function {@code linear · x + tree(x)}. The sparse part keeps large linear models cheap; the tree holds the
 * constant and everything else, which may include further linear terms.
 */
public record Formula(SparseVector linear, Node tree) {
    public static Formula of(Node tree) {
        return new Formula(SparseVector.EMPTY, tree);
    }

    public static Formula of(SparseVector linear) {
        return new Formula(linear, Node.ZERO);
    }
}
