package io.minlp.internal.format.export;

import io.minlp.internal.linalg.SparseVector;
import java.util.List;

/** A function of degree 2 at most. No pair of columns is among the products twice. */
public record Polynomial(double constant, SparseVector linear, List<Monomial> products) {
    /** {@code weight · first · second}, for columns with first ≤ second. */
    public record Monomial(int first, int second, double weight) {}

    int degree() {
        return !products.isEmpty() ? 2 : linear.size() > 0 ? 1 : 0;
    }
}
