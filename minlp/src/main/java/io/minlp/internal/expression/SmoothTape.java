package io.minlp.internal.expression;

import io.minlp.internal.linalg.IntList;
import io.minlp.internal.nlp.SmoothOracle;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A tape with its exact sparse Hessian. Each entry is listed once, and only where two columns meet under one nonlinear
 * operation. A norm counts as smooth: its apex is one point, and a solver that ends there fails its own residual test.
 */
final class SmoothTape implements SmoothOracle {
    /** Beyond these a second-order step costs more time or memory than the first-order method that it would replace. */
    private static final long WORK_LIMIT = 50_000_000;

    private static final int ENTRY_LIMIT = 2_000_000;

    private final Tape tape;
    private final CurvatureTerms terms;
    private final SlotGradients gradients;

    /** For each column, the terms whose left gradient holds it, and its place in that gradient. */
    private final int[] firstUse;

    private final int[] useTerm;
    private final int[] usePlace;
    private final int[] firstEntry;
    private final double[] dense;
    private int[] entryPositions = {};
    private int[] rows = {};
    private int[] columns = {};

    private SmoothTape(Tape tape, CurvatureTerms terms, SlotGradients gradients) {
        this.tape = tape;
        this.terms = terms;
        this.gradients = gradients;
        int width = tape.columns().length;
        dense = new double[width];
        firstEntry = new int[width + 1];
        firstUse = new int[width + 1];
        for (int term = 0; term < terms.size(); term++) {
            for (int position : gradients.pattern(terms.left.get(term))) {
                firstUse[position + 1]++;
            }
        }
        for (int position = 0; position < width; position++) {
            firstUse[position + 1] += firstUse[position];
        }
        useTerm = new int[firstUse[width]];
        usePlace = new int[useTerm.length];
        int[] next = firstUse.clone();
        for (int term = 0; term < terms.size(); term++) {
            int[] pattern = gradients.pattern(terms.left.get(term));
            for (int place = 0; place < pattern.length; place++) {
                useTerm[next[pattern[place]]] = term;
                usePlace[next[pattern[place]]++] = place;
            }
        }
    }

    /** Returns null where the tape has a kink or code, or its Hessian is too large. */
    static @Nullable SmoothTape of(Tape tape) {
        if (tape.mayHaveKinks()) {
            return null;
        }
        CurvatureTerms terms = new CurvatureTerms(tape);
        boolean[] wanted = new boolean[tape.instructions.size()];
        for (int term = 0; term < terms.size(); term++) {
            wanted[terms.left.get(term)] = true;
        }
        SlotGradients gradients = SlotGradients.of(tape, wanted, ENTRY_LIMIT);
        if (gradients == null) {
            return null;
        }
        long work = 0;
        for (int term = 0; term < terms.size(); term++) {
            work += gradients.pattern(terms.left.get(term)).length
                    * (1L + gradients.pattern(terms.right.get(term)).length);
        }
        if (work > WORK_LIMIT) {
            return null;
        }
        SmoothTape smooth = new SmoothTape(tape, terms, gradients);
        return smooth.findPattern() ? smooth : null;
    }

    private boolean findPattern() {
        IntList positions = new IntList();
        int[] lastRow = new int[dense.length];
        Arrays.fill(lastRow, -1);
        for (int row = 0; row < dense.length; row++) {
            for (int use = firstUse[row]; use < firstUse[row + 1]; use++) {
                int[] pattern = gradients.pattern(terms.right.get(useTerm[use]));
                for (int k = 0; k < pattern.length && pattern[k] <= row; k++) {
                    if (lastRow[pattern[k]] != row) {
                        lastRow[pattern[k]] = row;
                        positions.add(pattern[k]);
                    }
                }
            }
            firstEntry[row + 1] = positions.size();
            if (positions.size() > ENTRY_LIMIT) {
                return false;
            }
        }
        entryPositions = positions.toArray();
        rows = new int[entryPositions.length];
        columns = new int[entryPositions.length];
        for (int row = 0; row < dense.length; row++) {
            for (int entry = firstEntry[row]; entry < firstEntry[row + 1]; entry++) {
                rows[entry] = tape.columns()[row];
                columns[entry] = tape.columns()[entryPositions[entry]];
            }
        }
        return true;
    }

    @Override
    public int[] columns() {
        return tape.columns();
    }

    @Override
    public double evaluate(double[] point, double[] subgradient) {
        return tape.evaluate(point, subgradient);
    }

    @Override
    public int[] hessianRows() {
        return rows;
    }

    @Override
    public int[] hessianColumns() {
        return columns;
    }

    @Override
    public void hessian(double[] point, double[] entries) {
        tape.value(point);
        tape.sweepBack();
        gradients.update();
        terms.update();
        for (int row = 0; row < dense.length; row++) {
            for (int use = firstUse[row]; use < firstUse[row + 1]; use++) {
                addToRow(row, useTerm[use], usePlace[use]);
            }
            for (int entry = firstEntry[row]; entry < firstEntry[row + 1]; entry++) {
                entries[entry] = dense[entryPositions[entry]];
                dense[entryPositions[entry]] = 0;
            }
        }
    }

    private void addToRow(int row, int term, int place) {
        double coefficient = terms.coefficients.get(term);
        if (coefficient == 0) {
            return;
        }
        double factor = coefficient * gradients.entries(terms.left.get(term))[place];
        int[] pattern = gradients.pattern(terms.right.get(term));
        double[] values = gradients.entries(terms.right.get(term));
        for (int k = 0; k < pattern.length && pattern[k] <= row; k++) {
            dense[pattern[k]] += factor * values[k];
        }
    }
}
