package io.minlp.internal.tangent;

import io.minlp.internal.expression.Formula;
import io.minlp.internal.expression.SpectralFunction;
import io.minlp.internal.expression.Tape;
import io.minlp.internal.formulation.FunctionAtom;
import io.minlp.internal.linalg.Affine;
import io.minlp.internal.linalg.SparseAccumulator;
import io.minlp.internal.linalg.SparseVector;
import io.minlp.internal.linalg.SplitMix;
import io.minlp.internal.lp.LinearProgram;
import io.minlp.internal.nlp.Oracle;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Linearises one function atom at the point asked for or, where it is steep, undefined or not known to be convex there,
 * at one nearby.
 */
final class FunctionTangents {
    /** Beyond this slope a gentler tangent that cuts deeper is sought. */
    private static final double STEEP = 1e8;

    private static final double LARGEST_COEFFICIENT = 1e13;

    /** Enough halvings to come within 1e-12 of a domain's edge. */
    private static final int HALVINGS = 40;

    private static final int ANCHOR_TRIES = 24;

    private final FunctionAtom atom;
    private final Oracle oracle;
    private final LinearProgram box;
    private final int[] columns;

    /** The columns that decide the value and whether the function is convex there. */
    private final int[] support;

    private final double[] subgradient;
    private final double[] trial;
    private final SparseAccumulator sum;

    /** A point of gentle slope, over the support. */
    private double @Nullable [] anchor;

    /** The work spaces {@code trial} and {@code sum} may be shared among the atoms of one thread. */
    FunctionTangents(FunctionAtom atom, Oracle oracle, LinearProgram box, double[] trial, SparseAccumulator sum) {
        this.atom = atom;
        this.oracle = oracle;
        this.box = box;
        this.trial = trial;
        this.sum = sum;
        columns = oracle.columns();
        support = union(columns, atom.region().columns(), sum);
        subgradient = new double[columns.length];
    }

    /** The second itself where it holds the first, since many atoms may share a large one. */
    private static int[] union(int[] first, int[] second, SparseAccumulator sum) {
        for (int column : first) {
            sum.add(column, Arrays.binarySearch(second, column) < 0 ? 1 : 0);
        }
        SparseVector missing = sum.drain();
        if (missing.size() == 0) {
            return second;
        }
        sum.add(missing, 1);
        for (int column : second) {
            sum.add(column, 1);
        }
        return sum.drain().indices();
    }

    double violation(double[] point) {
        moveTo(point);
        double value = evaluate();
        return Double.isFinite(value) ? value - atom.limit().valueAt(point) : Double.POSITIVE_INFINITY;
    }

    @Nullable
    Affine at(double[] point) {
        moveTo(point);
        Affine chosen = atTrial();
        if (chosen != null && chosen.terms().maxMagnitude() <= STEEP) {
            if (anchor == null) {
                anchor = gatherTrial();
            }
            return chosen;
        }
        double[] outer = gatherTrial();
        double[] inner = findAnchor();
        if (inner != null) {
            return deepestBetween(outer, inner.clone(), point, chosen);
        }
        return chosen == null ? fromOutside(point) : chosen;
    }

    /** The domain of a log-determinant may be too thin to hit by chance, but it has tangents that lead there. */
    private @Nullable Affine fromOutside(double[] point) {
        Formula nearby = SpectralFunction.nearbyTangents(atom.function());
        moveTo(point);
        return nearby == null ? null : tangent(new Tape(nearby).evaluate(trial, subgradient));
    }

    /** Halves the segment towards its outer end for as long as the function allows and the cuts get deeper. */
    private @Nullable Affine deepestBetween(double[] outer, double[] inner, double[] point, @Nullable Affine exact) {
        Affine chosen = exact;
        double deepest = exact == null ? Double.NEGATIVE_INFINITY : Math.max(0, depth(exact, point));
        for (int halving = 0; halving < HALVINGS; halving++) {
            for (int k = 0; k < support.length; k++) {
                trial[support[k]] = (outer[k] + inner[k]) / 2;
            }
            Affine tangent = atTrial();
            double depth = tangent == null ? Double.NEGATIVE_INFINITY : depth(tangent, point);
            if (depth > deepest) {
                deepest = depth;
                chosen = tangent;
            }
            boolean gentle = tangent != null && tangent.terms().maxMagnitude() <= STEEP;
            if (gentle && depth > 0 && depth < deepest) {
                break;
            }
            double[] end = tangent == null || (!gentle && depth > 0) ? outer : inner;
            for (int k = 0; k < support.length; k++) {
                end[k] = trial[support[k]];
            }
        }
        return chosen;
    }

    private static double depth(Affine tangent, double[] point) {
        return tangent.valueAt(point) / Math.max(tangent.terms().norm(), Double.MIN_NORMAL);
    }

    /** Tries points spread over the box, nearest the origin first, until one has a gentle slope. */
    private double @Nullable [] findAnchor() {
        SplitMix random = new SplitMix(columns.length);
        for (int attempt = 0; anchor == null && attempt < ANCHOR_TRIES; attempt++) {
            double reach = Math.pow(2, attempt / 2.0);
            for (int column : columns) {
                double centre = Math.max(box.lower()[column], Math.min(box.upper()[column], 0));
                double from = Math.max(box.lower()[column], centre - reach);
                double to = Math.min(box.upper()[column], centre + reach);
                trial[column] = from + (to - from) * (attempt % 2 == 0 ? 0.75 : random.nextDouble());
            }
            Affine tangent = atTrial();
            if (tangent != null && tangent.terms().maxMagnitude() <= STEEP) {
                anchor = gatherTrial();
            }
        }
        return anchor;
    }

    /** An LP's point may lie just outside the bounds, and one that probes for a tangent far outside them. */
    private void moveTo(double[] point) {
        for (int column : support) {
            trial[column] = Math.max(box.lower()[column], Math.min(box.upper()[column], point[column]));
        }
        for (int column : atom.region().columns()) {
            trial[column] = atom.region().clamp(column, trial[column]);
        }
    }

    private double[] gatherTrial() {
        double[] gathered = new double[support.length];
        for (int k = 0; k < support.length; k++) {
            gathered[k] = trial[support[k]];
        }
        return gathered;
    }

    private double evaluate() {
        return oracle.isConvexAt(trial) ? oracle.evaluate(trial, subgradient) : Double.NaN;
    }

    private @Nullable Affine atTrial() {
        return tangent(evaluate());
    }

    /** From the value and the subgradient at the trial point. */
    private @Nullable Affine tangent(double value) {
        double constant = value;
        double size = Math.abs(constant);
        for (int k = 0; k < columns.length; k++) {
            double term =
                    Math.abs(subgradient[k]) <= LARGEST_COEFFICIENT ? subgradient[k] * trial[columns[k]] : Double.NaN;
            constant -= term;
            size += Math.abs(term);
        }
        if (!Double.isFinite(size)) {
            return null;
        }
        for (int k = 0; k < columns.length; k++) {
            sum.add(columns[k], subgradient[k]);
        }
        sum.add(atom.limit().terms(), -1);
        // The constant is a difference of large terms, so it gives way by their rounding error.
        return new Affine(sum.drain(), constant - atom.limit().constant() - 2 * Math.ulp(size));
    }
}
