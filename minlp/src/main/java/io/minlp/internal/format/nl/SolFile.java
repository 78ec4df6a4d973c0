package io.minlp.internal.format.nl;

import io.minlp.internal.format.export.AtomicFile;
import io.minlp.internal.format.source.Decimals;
import io.minlp.internal.linalg.SparseVector;
import io.minlp.internal.problem.Column;
import io.minlp.internal.problem.Problem;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Writes the {@code .sol} file that answers a {@code .nl} file, in the text form that every client reads. */
public final class SolFile {
    /** The kind of a suffix that gives variables real values. */
    private static final int REAL_ON_VARIABLES = 4;

    private final StringBuilder text = new StringBuilder();

    /**
     * Begins with the message and the values, which are all that a file needs.
     *
     * @param duals one for each row of the problem, or null; those of indicator constraints are left out
     * @param primals one for each variable, or null
     */
    public SolFile(NlHeader header, String message, double @Nullable [] duals, double @Nullable [] primals) {
        appendMessage(text, message);
        int dualCount = duals == null ? 0 : header.constraints();
        int primalCount = primals == null ? 0 : header.variables();
        if (header.options().length > 0) {
            appendOptions(text, header, dualCount, primalCount);
        } else {
            // Without options there are no counts, and a reader expects every value.
            dualCount = header.constraints();
            primalCount = header.variables();
        }
        appendValues(text, duals, dualCount);
        appendValues(text, primals, primalCount);
    }

    /**
     * Adds the verdict.
     *
     * @param objective the number of the objective that was solved, from 1, or 0 for none
     * @param solveCode AMPL's {@code solve_result_num}
     */
    public SolFile addCode(int objective, int solveCode) {
        text.append("objno " + (objective - 1) + " " + solveCode + "\n");
        return this;
    }

    /**
     * Adds, after the verdict, the two suffixes in which Ipopt gives the multipliers of bounds and JuMP looks for them.
     * Like the duals, each is the rate at which the optimum changes as its bound rises.
     */
    public SolFile addBoundMultipliers(Problem problem, double[] point, double[] multipliers) {
        double[] ofLower = new double[point.length];
        double[] ofUpper = new double[point.length];
        for (int j = 0; j < point.length; j++) {
            Column column = problem.columns().get(j);
            boolean lower = (multipliers[j] > 0) != problem.objective().maximize();
            double bound = lower ? column.lower() : column.upper();
            // What holds a discrete variable elsewhere than at that bound is its being fixed.
            boolean discrete = column.integer() || (column.semiContinuous() && point[j] == 0);
            if (Double.isFinite(multipliers[j]) && (discrete ? point[j] == bound : Double.isFinite(bound))) {
                (lower ? ofLower : ofUpper)[j] = multipliers[j];
            }
        }
        appendSuffix("ipopt_zL_out", ofLower);
        appendSuffix("ipopt_zU_out", ofUpper);
        return this;
    }

    /** Writes the file atomically. */
    public void write(Path sol) throws IOException {
        AtomicFile.write(sol, text);
    }

    /** The heading gives the kind, the count, the name's length as a C string, and the size of a table of symbols. */
    private void appendSuffix(String name, double[] values) {
        SparseVector entries = SparseVector.ofDense(values);
        if (entries.size() > 0) {
            text.append("suffix " + REAL_ON_VARIABLES + " " + entries.size() + " " + (name.length() + 1) + " 0 0\n");
            text.append(name).append('\n');
        }
        for (int k = 0; k < entries.size(); k++) {
            text.append(entries.indices()[k] + " " + Decimals.format(entries.values()[k]) + "\n");
        }
    }

    /** An empty line ends the message, so one inside it is written as a space. */
    private static void appendMessage(StringBuilder text, String message) {
        String lines = message.strip().replace("\r", "");
        for (int start = 0; start <= lines.length(); ) {
            int end = lines.indexOf('\n', start);
            end = end < 0 ? lines.length() : end;
            text.append(end == start ? " " : lines.substring(start, end)).append('\n');
            start = end + 1;
        }
        text.append('\n');
    }

    /** A count of options that is too large by two says that the tolerance follows the sizes. */
    private static void appendOptions(StringBuilder text, NlHeader header, int dualCount, int primalCount) {
        boolean hasTolerance = !Double.isNaN(header.boundTolerance());
        text.append("Options\n");
        text.append(header.options().length + (hasTolerance ? 2 : 0)).append('\n');
        for (int option : header.options()) {
            text.append(option).append('\n');
        }
        text.append(header.constraints()).append('\n').append(dualCount).append('\n');
        text.append(header.variables()).append('\n').append(primalCount).append('\n');
        if (hasTolerance) {
            text.append(header.boundTolerance()).append('\n');
        }
    }

    /** Clients cannot read NaN, so an unknown value is written as 0. */
    private static void appendValues(StringBuilder text, double @Nullable [] values, int count) {
        for (int k = 0; k < count; k++) {
            double value = values == null || !Double.isFinite(values[k]) ? 0 : values[k];
            text.append(Decimals.format(value)).append('\n');
        }
    }
}
