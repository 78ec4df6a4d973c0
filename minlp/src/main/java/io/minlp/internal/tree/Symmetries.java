package io.minlp.internal.tree;

import io.minlp.internal.context.SearchContext;
import io.minlp.internal.formulation.Atom;
import io.minlp.internal.formulation.CurveAtom;
import io.minlp.internal.formulation.Formulation;
import io.minlp.internal.formulation.FunctionAtom;
import io.minlp.internal.linalg.Affine;
import io.minlp.internal.linalg.IntList;
import io.minlp.internal.lp.LinearProgram;
import io.minlp.internal.lp.LinearRow;
import io.minlp.internal.milp.model.MixedIntegerProgram;
import io.minlp.internal.milp.model.Technique;
import io.minlp.internal.milp.symmetry.IntegerSymmetry;
import io.minlp.internal.milp.symmetry.ReflectionDetector;
import io.minlp.internal.milp.symmetry.SymmetryBreaker;
import io.minlp.internal.milp.symmetry.SymmetryDetector;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Finds the symmetries of a formulation, and chooses between rows and orbital fixing to break them. */
final class Symmetries {
    /** With fewer integers the tree is over before the search for reflections has paid on a cold JVM. */
    private static final int LEAST_INTEGERS = 20;

    /** With more, stabilisers cost more than nodes, and presolve needs its dual reductions. */
    private static final int MOST_INTEGERS = 5000;

    /** Orbital fixing bars dual reductions on all integers, which pays if this share of them is permuted. */
    private static final double PERMUTED_SHARE = 0.5;

    /** It also pays if reflections move this share besides; the sides of a cut are few among its edges. */
    private static final double REFLECTED_SHARE = 0.05;

    private final List<int[]> tuples = new ArrayList<>();

    /** Atoms that agree in everything but their columns share a number. */
    private final Map<List<Double>, Integer> kinds = new HashMap<>();

    private final long[] atomColours;
    private final long[] columnColours;

    private Symmetries(Formulation formulation) {
        List<Atom> atoms = formulation.atoms();
        atomColours = new long[atoms.size()];
        columnColours = new long[formulation.linear().columnCount()];
        for (int a = 0; a < atoms.size(); a++) {
            IntList columns = new IntList();
            List<Double> numbers = new ArrayList<>();
            describe(atoms.get(a).limit(), columns, numbers);
            if (atoms.get(a) instanceof CurveAtom atom) {
                numbers.add((double) atom.curve().shape().name().hashCode());
                numbers.add(atom.curve().exponent());
                describe(atom.argument(), columns, numbers);
                describe(atom.scale(), columns, numbers);
            } else {
                // Nothing is known of a whole function, so its columns stay where they are.
                numbers.add(-1.0 - a);
                for (int column : ((FunctionAtom) atoms.get(a)).function().columns()) {
                    columnColours[column] = 1L + column;
                }
            }
            kinds.putIfAbsent(numbers, kinds.size());
            atomColours[a] = kinds.get(numbers);
            tuples.add(columns.toArray());
        }
        pinUnusedColumns(formulation.linear().relaxation());
    }

    /** Columns in no row or atom can be permuted at will, which takes long to find and is of no use. */
    private void pinUnusedColumns(LinearProgram linear) {
        boolean[] used = new boolean[columnColours.length];
        List<int[]> supports = new ArrayList<>(tuples);
        for (LinearRow row : linear.rows()) {
            supports.add(row.coefficients().indices());
        }
        for (int[] support : supports) {
            for (int column : support) {
                used[column] = true;
            }
        }
        for (int j = 0; j < used.length; j++) {
            columnColours[j] = used[j] ? columnColours[j] : 1L + j;
        }
    }

    /**
     * Either adds rows, or returns permutations of the slots for orbital fixing.
     *
     * @param pinned columns with constraints that the formulation does not show
     */
    static List<int[]> handle(Formulation formulation, IntList pinned, SearchContext context, List<LinearRow> rows) {
        long start = System.nanoTime();
        Symmetries described = new Symmetries(formulation);
        for (int k = 0; k < pinned.size(); k++) {
            described.columnColours[pinned.get(k)] = 1L + pinned.get(k);
        }
        MixedIntegerProgram linear = formulation.linear();
        List<int[]> permutations = SymmetryDetector.generators(
                linear, described.columnColours, described.tuples, described.atomColours, context.stop());
        List<int[]> forTree = context.uses(Technique.ORBITAL_FIXING)
                ? described.forTree(formulation, permutations, context)
                : List.of();
        List<LinearRow> found = forTree.isEmpty() ? SymmetryBreaker.rows(linear, permutations) : List.of();
        rows.addAll(found);
        context.statistics().counter(Technique.SYMMETRY.label()).record(start, found.size());
        return forTree;
    }

    /** The generators for orbital fixing; none where rows serve better. */
    private List<int[]> forTree(Formulation formulation, List<int[]> permutations, SearchContext context) {
        MixedIntegerProgram linear = formulation.linear();
        int integers = 0;
        for (boolean integer : linear.integer()) {
            integers += integer ? 1 : 0;
        }
        if (integers < LEAST_INTEGERS || integers > MOST_INTEGERS) {
            return List.of();
        }
        List<int[]> reflections = List.of();
        if (context.uses(Technique.REFLECTIONS)) {
            boolean[] pinned = new boolean[columnColours.length];
            for (int j = 0; j < pinned.length; j++) {
                pinned[j] = columnColours[j] != 0;
            }
            reflections = ReflectionDetector.generators(linear, pinned, AtomForms.of(formulation), context.stop());
        }
        if (permutations.isEmpty() && reflections.isEmpty()) {
            return List.of();
        }
        List<int[]> generators = IntegerSymmetry.onSlots(permutations);
        int permuted = IntegerSymmetry.of(linear, generators).movedColumns();
        generators.addAll(reflections);
        int moved = IntegerSymmetry.of(linear, generators).movedColumns();
        return permuted >= PERMUTED_SHARE * integers || moved - permuted >= REFLECTED_SHARE * integers
                ? generators
                : List.of();
    }

    private static void describe(Affine form, IntList columns, List<Double> numbers) {
        numbers.add((double) form.terms().size());
        numbers.add(form.constant());
        for (int k = 0; k < form.terms().size(); k++) {
            columns.add(form.terms().indices()[k]);
            numbers.add(form.terms().values()[k]);
        }
    }
}
