package io.minlp.internal.convexity;

import io.minlp.internal.expression.Tape;
import io.minlp.internal.lp.LinearProgram;
import io.minlp.internal.lp.LinearRow;
import io.minlp.internal.problem.Problem;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Searches for a counterexample to convexity within the bounds and linear rows. For the objective that is a midpoint
 * above its chord. For a row it is two points that satisfy the row with a midpoint that does not, so that a convex
 * feasible set is never refuted, whatever its function.
 */
final class Refuter {
    /** Pairs tried for one function of a small model. */
    private static final int TRIAL_LIMIT = 2000;

    /** Trials times the size of model and function, over all functions; every function still gets {@link #LEAST_TRIALS}. */
    private static final double WORK_LIMIT = 4e6;

    private static final int LEAST_TRIALS = 8;
    private static final int BISECTIONS = 20;

    /** A counterexample must exceed this share of the values involved, far beyond any rounding. */
    private static final double MARGIN = 1e-6;

    /** The message shows this many coordinates of each point. */
    private static final int COLUMNS_SHOWN = 8;

    private final Problem problem;
    private final Suspect suspect;
    private final Sampler sampler;
    private final Tape tape;

    /** The latest points at which a row held, and at which it did not. */
    private double @Nullable [] inside;

    private double @Nullable [] outside;

    private Refuter(Problem problem, Suspect suspect, Sampler sampler) {
        this.problem = problem;
        this.suspect = suspect;
        this.sampler = sampler;
        tape = new Tape(suspect.function());
    }

    /** Returns the message for the first counterexample found, or null. */
    static @Nullable String search(ConvexModel model, List<Suspect> suspects, BooleanSupplier stop) {
        if (stop.getAsBoolean()) {
            return null;
        }
        LinearProgram program = model.linear().relaxation();
        Sampler sampler = new Sampler(program, stop);
        if (sampler.scales() == 0) {
            return null;
        }
        long modelSize = program.columnCount();
        for (LinearRow row : program.rows()) {
            modelSize += row.coefficients().size();
        }
        for (Suspect suspect : suspects) {
            double share = WORK_LIMIT
                    / suspects.size()
                    / (modelSize + suspect.function().tree().postOrder().size());
            int trials = (int) Math.max(LEAST_TRIALS, Math.min(share, TRIAL_LIMIT));
            Refuter refuter = new Refuter(model.problem(), suspect, sampler);
            for (int trial = 0; trial < trials; trial++) {
                if (stop.getAsBoolean()) {
                    return null;
                }
                String message = refuter.tryPair(trial * sampler.scales() / trials);
                if (message != null) {
                    return message;
                }
            }
        }
        return null;
    }

    /** Half the pairs differ only in one doubtful term, whose bend the convex terms could otherwise hide. */
    private @Nullable String tryPair(int scale) {
        double[] first = sampler.point(scale);
        List<int[]> doubtful = suspect.doubtful();
        double[] second = doubtful.isEmpty() || sampler.nextInt(2) == 0
                ? sampler.point(scale)
                : sampler.neighbour(first, doubtful.get(sampler.nextInt(doubtful.size())), scale);
        return suspect.objective() ? tryChord(first, second) : trySet(first, second);
    }

    private @Nullable String tryChord(double[] first, double[] second) {
        double[] middle = Sampler.between(first, second, 0.5);
        double atFirst = tape.value(first);
        double atSecond = tape.value(second);
        double atMiddle = tape.value(middle);
        double chord = (atFirst + atSecond) / 2;
        if (!Double.isFinite(chord) || atMiddle <= chord + MARGIN * (1 + Math.abs(atFirst) + Math.abs(atSecond))) {
            return null;
        }
        int sense = problem.objective().maximize() ? -1 : 1;
        return "The objective " + suspect.name() + " is not " + (sense > 0 ? "convex" : "concave") + ": it is "
                + number(sense * atFirst) + " at " + describe(first, second) + " and " + number(sense * atSecond)
                + " at " + describe(second, first) + ", but "
                + (Double.isFinite(atMiddle) ? number(sense * atMiddle) : "undefined") + " halfway between them."
                + advice();
    }

    /** Moves both points to the edge of the row's feasible set, where any dent in it shows. */
    private @Nullable String trySet(double[] first, double[] second) {
        double[] knownInside = inside;
        double[] knownOutside = outside;
        double[] one = toEdge(first, knownInside, knownOutside);
        double[] other = toEdge(second, knownInside, knownOutside);
        if (one == null || other == null) {
            return null;
        }
        double[] middle = Sampler.between(one, other, 0.5);
        double excess = tape.value(middle);
        if (Double.isFinite(excess) && excess <= MARGIN * (1 + scaleAt(middle))) {
            return null;
        }
        // A point where the function is undefined counts only inside a whole stretch of them, unlike 0/0 on a boundary.
        if (!Double.isFinite(excess) && holds(Sampler.between(one, other, 0.5 + MARGIN))) {
            return null;
        }
        return "The constraint " + suspect.name() + " is not convex: it holds at " + describe(one, other) + " and at "
                + describe(other, one) + ", but is "
                + (Double.isFinite(excess) ? "violated by " + number(excess) : "undefined") + " halfway between them."
                + advice();
    }

    /** Σ |∂f/∂xⱼ · xⱼ|, which measures the parts whose rounding errors are in the value. */
    private double scaleAt(double[] point) {
        int[] columns = tape.columns();
        double[] gradient = new double[columns.length];
        tape.evaluate(point, gradient);
        double scale = 0;
        for (int k = 0; k < columns.length; k++) {
            double part = Math.abs(gradient[k] * point[columns[k]]);
            scale += Double.isFinite(part) ? part : 0;
        }
        return scale;
    }

    private boolean holds(double[] point) {
        double value = tape.value(point);
        return value <= 0 && Double.isFinite(value);
    }

    /** A point that satisfies the row, next to the edge if a point on the other side is known. */
    private double @Nullable [] toEdge(
            double[] point, double @Nullable [] knownInside, double @Nullable [] knownOutside) {
        boolean holds = holds(point);
        inside = holds ? point : inside;
        outside = holds ? outside : point;
        double[] in = holds ? point : knownInside;
        double[] out = holds ? knownOutside : point;
        for (int count = 0; in != null && out != null && count < BISECTIONS; count++) {
            double[] middle = Sampler.between(in, out, 0.5);
            if (holds(middle)) {
                in = middle;
            } else {
                out = middle;
            }
        }
        return in;
    }

    /** The function's variables; of many, only the first few in which the two points differ. */
    private String describe(double[] point, double[] other) {
        int[] columns = tape.columns();
        List<String> shown = new ArrayList<>();
        for (int column : columns) {
            if (shown.size() < COLUMNS_SHOWN && (columns.length <= COLUMNS_SHOWN || point[column] != other[column])) {
                shown.add(problem.columns().get(column).name() + " = " + number(point[column]));
            }
        }
        return "(" + String.join(", ", shown) + (shown.size() < columns.length ? ", ...)" : ")");
    }

    private static String number(double value) {
        return BigDecimal.valueOf(value)
                .round(MathContext.DECIMAL32)
                .stripTrailingZeros()
                .toPlainString();
    }

    private static String advice() {
        return " With --assume-convex the solver goes on regardless, but its bound and verdict may then be wrong.";
    }
}
