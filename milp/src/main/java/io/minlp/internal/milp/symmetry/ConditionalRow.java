package io.minlp.internal.milp.symmetry;

import io.minlp.internal.linalg.Affine;
import io.minlp.internal.linalg.SparseAccumulator;
import io.minlp.internal.linalg.SparseVector;
import io.minlp.internal.lp.LinearProgram;
import io.minlp.internal.lp.LinearRow;
import io.minlp.internal.milp.model.MilpTolerances;
import io.minlp.internal.milp.model.MixedIntegerProgram;
import io.minlp.internal.milp.propagation.Slot;
import java.util.ArrayList;
import java.util.List;

/**
 * One side of a row, as {@code form ≤ 0}. A big-M row is read as what it means, since the size of its M is arbitrary
 * and need not be symmetric.
 *
 * @param condition the {@link Slot} of the bound at which a two-valued column turns the row on, or {@link #ALWAYS}
 */
record ConditionalRow(Affine form, int condition) {
    static final int ALWAYS = -1;

    static List<ConditionalRow> of(MixedIntegerProgram program) {
        List<ConditionalRow> rows = new ArrayList<>();
        SparseAccumulator sum = new SparseAccumulator(program.columnCount());
        for (LinearRow row : program.relaxation().rows()) {
            if (Double.isFinite(row.upper())) {
                rows.add(read(new Affine(row.coefficients(), -row.upper()), program, sum));
            }
            if (Double.isFinite(row.lower())) {
                rows.add(read(new Affine(row.coefficients().times(-1), row.lower()), program, sum));
            }
        }
        return rows;
    }

    private static ConditionalRow read(Affine form, MixedIntegerProgram program, SparseAccumulator sum) {
        int binary = -1;
        int integers = 0;
        for (int column : form.terms().indices()) {
            if (program.integer()[column]) {
                binary = column;
                integers++;
            }
        }
        LinearProgram box = program.relaxation();
        boolean switchesOthers = integers == 1 && form.terms().size() > 1;
        if (!switchesOthers || box.upper()[binary] - box.lower()[binary] != 1 || box.lower()[binary] % 1 != 0) {
            return new ConditionalRow(form, ALWAYS);
        }
        double bigM = form.terms().get(binary);
        sum.add(form.terms(), 1);
        sum.add(binary, -bigM);
        Affine on = new Affine(sum.drain(), form.constant() + bigM * (bigM > 0 ? box.upper() : box.lower())[binary]);
        return greatest(on, box) - Math.abs(bigM) <= MilpTolerances.EPSILON
                ? new ConditionalRow(on, Slot.of(binary, bigM > 0))
                : new ConditionalRow(form, ALWAYS);
    }

    /** The greatest value of a form within the columns' bounds. */
    static double greatest(Affine form, LinearProgram box) {
        SparseVector terms = form.terms();
        double sum = form.constant();
        for (int k = 0; k < terms.size(); k++) {
            double value = terms.values()[k];
            sum += value == 0 ? 0 : value * (value > 0 ? box.upper() : box.lower())[terms.indices()[k]];
        }
        return sum;
    }
}
