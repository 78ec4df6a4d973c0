package io.minlp.internal.convexity.term;

/** What is proven of a function on the region. */
public enum Curvature {
    AFFINE,
    CONVEX,
    CONCAVE,
    UNKNOWN;

    public boolean isConvex() {
        return this == AFFINE || this == CONVEX;
    }

    public boolean isConcave() {
        return this == AFFINE || this == CONCAVE;
    }

    /** Of the function times a nonzero factor. */
    public Curvature times(double factor) {
        if (factor > 0 || this == AFFINE || this == UNKNOWN) {
            return this;
        }
        return this == CONVEX ? CONCAVE : CONVEX;
    }

    /** Of the sum of two functions. */
    public Curvature plus(Curvature other) {
        if (this == AFFINE || this == other) {
            return other;
        }
        return other == AFFINE ? this : UNKNOWN;
    }
}
