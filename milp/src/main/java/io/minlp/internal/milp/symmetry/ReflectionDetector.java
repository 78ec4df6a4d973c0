package io.minlp.internal.milp.symmetry;

import io.minlp.internal.limit.StopSignal;
import io.minlp.internal.linalg.Affine;
import io.minlp.internal.linalg.SparseAccumulator;
import io.minlp.internal.linalg.SparseVector;
import io.minlp.internal.lp.LinearProgram;
import io.minlp.internal.lp.LinearRow;
import io.minlp.internal.milp.model.Indicator;
import io.minlp.internal.milp.model.MilpTolerances;
import io.minlp.internal.milp.model.MixedIntegerProgram;
import io.minlp.internal.milp.propagation.Slot;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Finds the signed permutations of the {@link CentredColumns} that map a program to itself. They are the plain
 * permutations of an encoding with a column for each {@link Slot}, that is for u and for −u, and one for each hidden
 * constraint. There a term is a positive entry for its slot, and a negative entry says what the row belongs to.
 */
public final class ReflectionDetector {
    /** Centring a row of larger magnitude could err by more than a hundredth of the feasibility tolerance. */
    private static final double MOST_MAGNITUDE = 1e7;

    private static final int INDICATOR_KIND = -1;
    private static final int OBJECTIVE_KIND = -2;

    private final MixedIntegerProgram program;
    private final CentredColumns columns;
    private final List<LinearRow> encoding = new ArrayList<>();
    private final SparseAccumulator entries = new SparseAccumulator(0);
    private boolean isAccurate = true;

    private ReflectionDetector(MixedIntegerProgram program, CentredColumns columns) {
        this.program = program;
        this.columns = columns;
    }

    /**
     * Returns permutations of the slots, each as the array of images; none where a reflection is plainly impossible.
     *
     * @param pinned the columns that must keep their values
     */
    public static List<int[]> generators(
            MixedIntegerProgram program, boolean[] pinned, List<HiddenConstraint> hidden, StopSignal stop) {
        List<HiddenConstraint> all = new ArrayList<>(hidden);
        for (Indicator indicator : program.indicators()) {
            Affine column = Affine.ofColumn(indicator.column());
            List<Affine> forms = List.of(Affine.ofColumn(indicator.binary()), column, column.times(-1));
            all.add(new HiddenConstraint(INDICATOR_KIND, forms, new int[] {0, 1, 1}, false));
        }
        Affine cost = new Affine(SparseVector.ofDense(program.relaxation().cost()), 0);
        all.add(new HiddenConstraint(OBJECTIVE_KIND, List.of(cost), new int[1], false));
        List<ConditionalRow> rows = ConditionalRow.of(program);
        CentredColumns columns = new CentredColumns(program, rows, positions(program, pinned, all));
        if (!ReflectionScreen.passes(program, rows, columns, pinned)) {
            return List.of();
        }
        rows.addAll(columns.boundRows());
        return new ReflectionDetector(program, columns).detect(rows, pinned, all, stop);
    }

    /** The continuous columns that only rows read. */
    private static boolean[] positions(MixedIntegerProgram program, boolean[] pinned, List<HiddenConstraint> hidden) {
        boolean[] positions = new boolean[pinned.length];
        for (int j = 0; j < positions.length; j++) {
            positions[j] = !pinned[j] && !program.integer()[j];
        }
        for (HiddenConstraint constraint : hidden) {
            for (Affine form : constraint.forms()) {
                for (int column : form.terms().indices()) {
                    positions[column] = false;
                }
            }
        }
        return positions;
    }

    private List<int[]> detect(
            List<ConditionalRow> rows, boolean[] pinned, List<HiddenConstraint> hidden, StopSignal stop) {
        int slots = 2 * program.columnCount();
        int size = slots + hidden.size();
        long[] colours = new long[size];
        double[] limits = new double[size];
        boolean[] integer = new boolean[size];
        LinearProgram box = program.relaxation();
        for (int j = 0; j < program.columnCount(); j++) {
            double range = box.upper()[j] - box.lower()[j];
            boolean stays = pinned[j] || range == 0 || (program.integer()[j] && !hasWholeBounds(j));
            for (int slot = Slot.lower(j); slot <= Slot.upper(j); slot++) {
                integer[slot] = program.integer()[j];
                colours[slot] = stays ? -1L - slot : integer[slot] ? Double.doubleToLongBits(range) : 0;
                limits[slot] = columns.limit(slot);
                entries.add(slot, 1);
            }
            encoding.add(new LinearRow(entries.drain(), 0, 0));
        }
        for (ConditionalRow row : rows) {
            encode(row.form(), row.condition(), 0);
        }
        Map<List<Double>, Integer> kinds = new HashMap<>();
        for (int k = 0; k < hidden.size(); k++) {
            List<Double> kind = encode(hidden.get(k), slots + k);
            kinds.putIfAbsent(kind, kinds.size());
            colours[slots + k] = 1L + kinds.get(kind);
        }
        List<int[]> generators = new ArrayList<>();
        if (isAccurate) {
            double[] zeros = new double[size];
            MixedIntegerProgram encoded =
                    MixedIntegerProgram.of(new LinearProgram(zeros, zeros, limits, encoding), integer);
            for (int[] image : SymmetryDetector.generators(encoded, colours, List.of(), new long[0], stop)) {
                generators.add(Arrays.copyOf(image, slots));
            }
        }
        return generators;
    }

    private boolean hasWholeBounds(int column) {
        double lower = program.relaxation().lower()[column];
        double upper = program.relaxation().upper()[column];
        return lower == Math.rint(lower) && upper == Math.rint(upper);
    }

    /** Returns the constraint's kind, followed by the scales that its forms lost. */
    private List<Double> encode(HiddenConstraint constraint, int vertex) {
        List<Double> kind = new ArrayList<>();
        kind.add((double) constraint.kind());
        double product = 1;
        for (int k = 0; k < constraint.roles().length; k++) {
            double scale = encode(constraint.forms().get(k), vertex, constraint.roles()[k]);
            product *= scale;
            if (!constraint.multiplicative()) {
                kind.add(leadingDigits(scale));
            }
        }
        kind.add(constraint.multiplicative() ? leadingDigits(product) : 0);
        return kind;
    }

    /** Adds a form as a row whose largest term is 1, tied to its owner if it has one, and returns the divisor. */
    private double encode(Affine form, int owner, int role) {
        isAccurate &= columns.magnitude(form) <= MOST_MAGNITUDE;
        Affine centred = columns.rewrite(form);
        SparseVector terms = centred.terms();
        double scale = terms.size() == 0 ? 1 : terms.maxMagnitude();
        boolean snaps = scale * (terms.size() + 1) * MilpTolerances.SYMMETRY_GRID <= MilpTolerances.SYMMETRY_ERROR;
        for (int k = 0; k < terms.size(); k++) {
            int column = terms.indices()[k];
            double value = Math.abs(terms.values()[k]) / scale;
            entries.add(
                    Slot.of(column, terms.values()[k] > 0),
                    snaps && columns.isBounded(column) ? snapped(value) : value);
        }
        if (owner != ConditionalRow.ALWAYS) {
            assert entries.get(owner) == 0 : "a condition is no term of its row";
            entries.add(owner, -1.0 - role);
        }
        double side = -centred.constant() / scale;
        encoding.add(LinearRow.atMost(entries.drain(), snaps ? snapped(side) : side));
        return scale;
    }

    private static double snapped(double value) {
        return Math.rint(value / MilpTolerances.SYMMETRY_GRID) * MilpTolerances.SYMMETRY_GRID;
    }

    /** Rounds a scale, where that moves its form by no more than a snapped row may move. */
    private static double leadingDigits(double scale) {
        if (scale * MilpTolerances.SYMMETRY_GRID > MilpTolerances.SYMMETRY_ERROR) {
            return scale;
        }
        int exponent = Math.getExponent(scale);
        return Math.scalb(snapped(Math.scalb(scale, -exponent)), exponent);
    }
}
