package io.minlp.internal.lp;

import io.minlp.internal.limit.StopSignal;
import io.minlp.internal.linalg.IntList;
import io.minlp.internal.linalg.SparseColumns;
import io.minlp.internal.linalg.ldl.SparseLdl;
import io.minlp.internal.linalg.ldl.SymbolicLdl;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The Newton system {@code Mᵀdy − Θ⁻¹dv = g, M dv = r} of the interior-point method, where {@code M = [A I]}. Short
 * columns are eliminated into {@code MΘMᵀ}. Long ones would fill that matrix, and so border it as unknowns of their
 * own, which makes it quasi-definite.
 */
final class NormalEquations {
    /** A longer column is left to the ordering, which can still eliminate it first. */
    private static final int LONGEST_ELIMINATED = 60;

    /** The blocked factorisation does about so many flops in the time of one operation of the simplex. */
    private static final double FLOPS_PER_OPERATION = 16;

    /** The diagonal is raised by this share, so that a dependent row's pivot stays above its rounding error. */
    private static final double DIAGONAL_SHARE = 1e-13;

    /** An entry of the matrix, with its place in the analysis, or one of the factor. */
    private static final long BYTES_PER_ENTRY = 12;

    private final ScaledProgram program;
    private final Pattern pattern;
    private final SparseLdl factors;
    private final double[] values;
    private final double[] sums;
    private final double[] unknowns;

    /** Θ by variable, and zero for a fixed one. The caller sets it before {@link #factorise}. */
    final double[] theta;

    private NormalEquations(ScaledProgram program, Pattern pattern, SparseLdl factors) {
        this.program = program;
        this.pattern = pattern;
        this.factors = factors;
        values = new double[pattern.rowStart[program.rowCount] + pattern.border.size()];
        sums = new double[program.rowCount];
        unknowns = new double[program.rowCount + pattern.border.size()];
        theta = new double[program.variableCount()];
    }

    /** Null on a stop, or if the factor would have more than {@code largestFactor} entries or not fit the memory. */
    static @Nullable NormalEquations analyse(ScaledProgram program, long largestFactor, int threads, StopSignal stop) {
        Pattern pattern = new Pattern(program);
        if (!pattern.listEntries(largestFactor, stop)) {
            return null;
        }
        int size = program.rowCount + pattern.border.size();
        SymbolicLdl symbolic = SymbolicLdl.analyse(size, pattern.rows(), pattern.others.toArray(), largestFactor, stop);
        if (symbolic == null || !stop.hasRoomFor(BYTES_PER_ENTRY * (symbolic.factorSize() + pattern.others.size()))) {
            return null;
        }
        return new NormalEquations(program, pattern, symbolic.newFactors(program.rowCount, threads));
    }

    /** The operations of {@link #factorise}. */
    long factorWork() {
        return pattern.products
                + 4 * factors.factorSize()
                + (long) (factors.symbolic().flops() / FLOPS_PER_OPERATION);
    }

    /** The operations of {@link #solve}. */
    long solveWork() {
        return factors.factorSize() + 2 * program.entries + 4L * program.variableCount();
    }

    /** Factorises with this added to each row's diagonal. Returns false on a stop or an overflow. */
    boolean factorise(double regularisation, StopSignal stop) {
        for (int row = 0; row < program.rowCount; row++) {
            sums[row] = theta[program.columnCount + row] + regularisation;
            assembleRow(row);
        }
        for (int k = 0; k < pattern.border.size(); k++) {
            values[pattern.rowStart[program.rowCount] + k] = -1 / theta[pattern.border.get(k)];
        }
        return factors.factorise(values, stop);
    }

    private void assembleRow(int row) {
        int[] columns = program.rowColumns[row];
        double[] entries = program.rowValues[row];
        int slot = pattern.rowStart[row];
        for (int k = 0; k < columns.length; k++) {
            if (pattern.unknown[columns[k]] >= 0) {
                values[slot++] = entries[k];
            } else if (pattern.unknown[columns[k]] == Pattern.ELIMINATED) {
                addDownTo(row, columns[k], entries[k] * theta[columns[k]]);
            }
        }
        for (; slot < pattern.rowStart[row + 1]; slot++) {
            int other = pattern.others.get(slot);
            values[slot] = other == row ? (1 + DIAGONAL_SHARE) * sums[row] : sums[other];
            sums[other] = 0;
        }
    }

    private void addDownTo(int lastRow, int column, double factor) {
        int[] rows = program.columns.rows(column);
        double[] entries = program.columns.values(column);
        for (int k = 0, length = program.columns.length(column); k < length && rows[k] <= lastRow; k++) {
            sums[rows[k]] += factor * entries[k];
        }
    }

    /** Finds dv and dy for the right-hand sides g, by variable, and r, by row. */
    void solve(double[] g, double[] r, double[] dv, double[] dy) {
        int columns = program.columnCount;
        for (int j = 0; j < columns; j++) {
            dv[j] = pattern.unknown[j] >= 0 ? 0 : theta[j] * g[j];
        }
        for (int row = 0; row < program.rowCount; row++) {
            unknowns[row] = r[row] + theta[columns + row] * g[columns + row] + program.rowDot(row, dv);
        }
        for (int k = 0; k < pattern.border.size(); k++) {
            unknowns[program.rowCount + k] = g[pattern.border.get(k)];
        }
        factors.solve(unknowns);
        System.arraycopy(unknowns, 0, dy, 0, program.rowCount);
        substitute(g, dv, dy);
    }

    private void substitute(double[] g, double[] dv, double[] dy) {
        int columns = program.columnCount;
        for (int j = 0; j < columns; j++) {
            int unknown = pattern.unknown[j];
            dv[j] = unknown >= 0 ? unknowns[unknown] : theta[j] * (program.columns.dot(j, dy) - g[j]);
        }
        for (int row = 0; row < program.rowCount; row++) {
            dv[columns + row] = theta[columns + row] * (dy[row] - g[columns + row]);
        }
    }

    /** For each row its entries in the border and then in the lower triangle; at the end, the border's diagonal. */
    private static final class Pattern {
        static final int ELIMINATED = -1;
        static final int FIXED = -2;

        final ScaledProgram program;

        /** A border column's place among the unknowns, or why a column has none. */
        final int[] unknown;

        final IntList border = new IntList();
        final int[] rowStart;

        /** The unknown that each entry pairs with its row. */
        final IntList others = new IntList();

        /** The multiplications that form the matrix. */
        long products;

        Pattern(ScaledProgram program) {
            this.program = program;
            unknown = new int[program.columnCount];
            rowStart = new int[program.rowCount + 1];
            for (int column = 0; column < unknown.length; column++) {
                if (program.lower(column) >= program.upper(column)) {
                    unknown[column] = FIXED;
                } else if (program.columns.length(column) <= LONGEST_ELIMINATED) {
                    unknown[column] = ELIMINATED;
                } else {
                    unknown[column] = program.rowCount + border.size();
                    border.add(column);
                }
            }
        }

        boolean listEntries(long most, StopSignal stop) {
            int[] lastSeenIn = new int[program.rowCount];
            for (int row = 0; row < program.rowCount; row++) {
                if (others.size() > most
                        || stop.stopsAt(row)
                        || (row % StopSignal.ITEMS_PER_POLL == 0 && !fits(stop))) {
                    return false;
                }
                listRow(row, lastSeenIn);
                rowStart[row + 1] = others.size();
            }
            for (int k = 0; k < border.size(); k++) {
                others.add(program.rowCount + k);
            }
            return fits(stop);
        }

        /** The analysis would end the whole solve for lack of memory, where the simplex can do without it. */
        private boolean fits(StopSignal stop) {
            return stop.hasRoomFor(
                    4 * BYTES_PER_ENTRY * others.size() + LinearProgram.BYTES_PER_LINE * rowStart.length);
        }

        private void listRow(int row, int[] lastSeenIn) {
            for (int column : program.rowColumns[row]) {
                if (unknown[column] >= 0) {
                    others.add(unknown[column]);
                }
            }
            others.add(row);
            SparseColumns columns = program.columns;
            for (int column : program.rowColumns[row]) {
                int[] rows = columns.rows(column);
                for (int k = 0; unknown[column] == ELIMINATED && rows[k] < row; k++) {
                    products++;
                    if (lastSeenIn[rows[k]] != row) {
                        lastSeenIn[rows[k]] = row;
                        others.add(rows[k]);
                    }
                }
            }
            products += 4L * program.rowColumns[row].length;
        }

        int[] rows() {
            int[] rows = others.toArray();
            for (int row = 0; row < program.rowCount; row++) {
                Arrays.fill(rows, rowStart[row], rowStart[row + 1], row);
            }
            return rows;
        }
    }
}
