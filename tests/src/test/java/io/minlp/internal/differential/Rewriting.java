package io.minlp.internal.differential;

import io.minlp.internal.expression.Formula;
import io.minlp.internal.linalg.SparseVector;
import io.minlp.internal.problem.Column;
import io.minlp.internal.problem.Objective;
import io.minlp.internal.problem.OrderedSet;
import io.minlp.internal.problem.Row;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;

/** The ways of writing a problem differently without changing its answer, in the order in which they are applied. */
enum Rewriting {
    /** Terms, or the whole objective, go behind helper columns, by equations or epigraphs. */
    HELPERS(HelperColumns::hideTerms),
    /** Affine arguments of functions go behind free columns, by equations. */
    ARGUMENTS(HelperColumns::hideArguments),
    /** Sides, constants and weights become columns that their bounds or a row fix. */
    CONSTANTS(HelperColumns::hideConstants),
    /** Columns become free, and rows take the place of their bounds. */
    FREE_COLUMNS(Rewriting::freeColumns),
    /** Integer and continuous columns move by up to 1e7. */
    SHIFTS(Rewriting::shiftColumns),
    /** Continuous columns get units from 1e-6 to 1e6. */
    UNITS(Rewriting::scaleColumns),
    /** Rows are multiplied by 1e-6 to 1e6, of either sign. */
    ROW_UNITS(Rewriting::scaleRows),
    /** The objective is multiplied by 1e-8 to 1e8, and may change its sense. */
    OBJECTIVE(Rewriting::scaleObjective);

    /** A smaller unit is not chosen where it would carry a column's value past this. */
    private static final double MAX_MAGNITUDE = 1e13;

    private final BiConsumer<Variant, SplittableRandom> change;

    Rewriting(BiConsumer<Variant, SplittableRandom> change) {
        this.change = change;
    }

    void apply(Variant variant, SplittableRandom random) {
        change.accept(variant, random);
    }

    private static void freeColumns(Variant variant, SplittableRandom random) {
        boolean[] pinned = pinned(variant);
        for (int j = 0; j < pinned.length; j++) {
            Column column = variant.columns.get(j);
            boolean bounded = Double.isFinite(column.lower()) || Double.isFinite(column.upper());
            if (bounded && !pinned[j] && random.nextInt(3) > 0) {
                variant.addRow("range", Formula.of(SparseVector.of(j, 1)), column.lower(), column.upper());
                variant.setBounds(j, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
            }
        }
    }

    private static void shiftColumns(Variant variant, SplittableRandom random) {
        boolean[] pinned = pinned(variant);
        double reach = Math.pow(10, random.nextInt(2, 8));
        double[] units = new double[pinned.length];
        double[] shifts = new double[pinned.length];
        Arrays.fill(units, 1);
        for (int j = 0; j < pinned.length; j++) {
            if (!pinned[j] && random.nextInt(4) > 0) {
                double steps = variant.columns.get(j).integer() || random.nextBoolean() ? 1 : 10;
                shifts[j] = Math.rint(steps * random.nextDouble(-reach, reach)) / steps;
            }
        }
        variant.substitute(units, shifts);
    }

    private static void scaleColumns(Variant variant, SplittableRandom random) {
        double[] point = variant.fromReference(variant.reference.point());
        double[] units = new double[point.length];
        double common = random.nextBoolean() ? factor(random, 6) : Double.NaN;
        for (int j = 0; j < units.length; j++) {
            double unit = Double.isNaN(common) ? factor(random, 6) : common;
            boolean tooLarge = unit < 1 && Math.abs(point[j]) > MAX_MAGNITUDE * unit;
            units[j] = variant.columns.get(j).integer() || tooLarge ? 1 : unit;
        }
        variant.substitute(units, new double[units.length]);
    }

    private static void scaleRows(Variant variant, SplittableRandom random) {
        double[] point = variant.fromReference(variant.reference.point());
        for (int i = 0; i < variant.rows.size(); i++) {
            Row row = variant.rows.get(i);
            double noise = Rounded.of(row.body(), point).noise();
            double factor = factor(random, 6);
            while (factor > 1 && 4 * factor * noise > Variant.MAX_ROW_NOISE) {
                factor /= 10;
            }
            if (random.nextBoolean()) {
                variant.setBody(i, Variant.times(row.body(), factor), factor * row.lower(), factor * row.upper());
            } else {
                variant.setBody(i, Variant.times(row.body(), -factor), -factor * row.upper(), -factor * row.lower());
            }
        }
    }

    private static void scaleObjective(Variant variant, SplittableRandom random) {
        double factor = factor(random, 8);
        boolean flipped = random.nextBoolean();
        Objective old = variant.objective;
        variant.objective = new Objective(
                old.name(), Variant.times(old.body(), flipped ? -factor : factor), old.maximize() != flipped);
        variant.objectiveScale *= factor;
    }

    /** A power of ten, as people choose, or any number in the same range. */
    private static double factor(SplittableRandom random, int decades) {
        return Math.pow(
                10,
                random.nextBoolean() ? random.nextInt(-decades, decades + 1) : random.nextDouble(-decades, decades));
    }

    /** The columns whose zero or whose bounds have a meaning of their own. */
    private static boolean[] pinned(Variant variant) {
        boolean[] pinned = new boolean[variant.columns.size()];
        for (int j = 0; j < pinned.length; j++) {
            pinned[j] = variant.columns.get(j).semiContinuous();
        }
        for (Row row : variant.rows) {
            if (row.condition() != null) {
                pinned[row.condition().binary()] = true;
            }
        }
        for (OrderedSet set : variant.reference.problem().orderedSets()) {
            Arrays.stream(set.columns()).forEach(j -> pinned[j] = true);
        }
        return pinned;
    }
}
