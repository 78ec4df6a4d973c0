package io.minlp.internal.differential;

import io.minlp.internal.expression.Formula;
import io.minlp.internal.expression.Node;
import io.minlp.internal.expression.Operator;
import io.minlp.internal.linalg.SparseVector;
import io.minlp.internal.problem.Column;
import io.minlp.internal.problem.Objective;
import io.minlp.internal.problem.Problem;
import io.minlp.internal.problem.Row;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;

/** A reference problem as {@link Rewriting}s have left it, with the maps between the points of the two. */
final class Variant {
    /** A row that rounding moves by more than this, a tenth of the tolerance, cannot fairly be asked to hold. */
    static final double MAX_ROW_NOISE = 1e-7;

    private static final double MAX_RELATIVE_OBJECTIVE_NOISE = 1e-6;
    private static final int ATTEMPTS = 12;

    final Reference reference;
    final Set<Rewriting> rewritings = EnumSet.noneOf(Rewriting.class);
    final List<Column> columns;
    final List<Row> rows;
    Objective objective;

    /** The minimised objective is this times the reference's. */
    double objectiveScale = 1;

    private final List<UnaryOperator<double[]>> forward = new ArrayList<>();
    private final List<UnaryOperator<double[]>> backward = new ArrayList<>();

    /** The problem as it stands. */
    Variant(Reference reference) {
        this.reference = reference;
        columns = new ArrayList<>(reference.problem().columns());
        rows = new ArrayList<>(reference.problem().rows());
        objective = reference.problem().objective();
    }

    /** Half of the time one rewriting, so that a failure points at its cause, and otherwise several. */
    static Variant draw(Reference reference, SplittableRandom random) {
        Rewriting[] all = Rewriting.values();
        Set<Rewriting> chosen = EnumSet.of(all[random.nextInt(all.length)]);
        for (int more = random.nextBoolean() ? 0 : random.nextInt(1, 5); more > 0; more--) {
            chosen.add(all[random.nextInt(all.length)]);
        }
        return of(reference, chosen, random);
    }

    /** Draws until doubles can still express the answer, and leaves the problem as it stands if they never can. */
    static Variant of(Reference reference, Set<Rewriting> chosen, SplittableRandom random) {
        for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
            Variant variant = new Variant(reference);
            variant.rewritings.addAll(chosen);
            variant.rewritings.forEach(rewriting -> rewriting.apply(variant, random));
            if (variant.resolves(variant.assess(reference.point()))) {
                return variant;
            }
        }
        return new Variant(reference);
    }

    Problem problem() {
        Problem original = reference.problem();
        return new Problem(original.name(), List.copyOf(columns), objective, List.copyOf(rows), original.orderedSets());
    }

    /** The size of the objective's coefficients. */
    double objectiveUnit() {
        return objectiveScale * reference.objectiveUnit();
    }

    /** Measures the image of a point of the reference. */
    Assessment assess(double[] referencePoint) {
        return Assessment.of(problem(), fromReference(referencePoint));
    }

    /** Whether rounding at this point is small beside the accuracy that is asked of the solver. */
    boolean resolves(Assessment at) {
        return at.rowNoise() <= MAX_ROW_NOISE
                && Double.isFinite(at.objective() + at.violation())
                && at.objectiveNoise() <= MAX_RELATIVE_OBJECTIVE_NOISE * (objectiveUnit() + Math.abs(at.objective()));
    }

    double[] fromReference(double[] point) {
        double[] mapped = point;
        for (UnaryOperator<double[]> step : forward) {
            mapped = step.apply(mapped);
        }
        return mapped;
    }

    double[] toReference(double[] point) {
        double[] mapped = point;
        for (int k = backward.size() - 1; k >= 0; k--) {
            mapped = backward.get(k).apply(mapped);
        }
        return Arrays.copyOf(mapped, reference.point().length);
    }

    /** Adds a continuous column that stands for this function of the others. The caller ties the two together. */
    Node addColumn(String stem, double lower, double upper, Node meaning) {
        int column = columns.size();
        columns.add(Column.of(stem + "_" + column, lower, upper, false));
        forward.add(point -> {
            double[] longer = Arrays.copyOf(point, column + 1);
            longer[column] = Rounded.of(meaning, point).value();
            return longer;
        });
        return Node.variable(column);
    }

    void addRow(String stem, Formula body, double lower, double upper) {
        rows.add(Row.of(stem + "_" + rows.size(), body, lower, upper));
    }

    void setBody(int row, Formula body, double lower, double upper) {
        rows.set(
                row,
                new Row(rows.get(row).name(), body, lower, upper, rows.get(row).condition()));
    }

    void setObjective(Formula body) {
        objective = new Objective(objective.name(), body, objective.maximize());
    }

    void setBounds(int j, double lower, double upper) {
        Column old = columns.get(j);
        columns.set(
                j,
                new Column(old.name(), lower, upper, old.integer(), old.semiContinuous(), Double.NaN, old.priority()));
    }

    /** Replaces each column x by {@code unit · y − shift}. Inside a function that stays written about its centre. */
    void substitute(double[] units, double[] shifts) {
        Node[] images = new Node[units.length];
        for (int j = 0; j < units.length; j++) {
            images[j] = units[j] == 1 && shifts[j] == 0
                    ? Node.variable(j)
                    : Node.variable(j).affine(units[j], -shifts[j]);
            Column column = columns.get(j);
            setBounds(j, (column.lower() + shifts[j]) / units[j], (column.upper() + shifts[j]) / units[j]);
        }
        UnaryOperator<Node> image = node -> node.operator() == Operator.VARIABLE ? images[node.column()] : node;
        for (int i = 0; i < rows.size(); i++) {
            Row row = rows.get(i);
            double moved = row.body().linear().dot(shifts);
            Formula body = new Formula(
                    inUnits(row.body().linear(), units), rebuild(row.body().tree(), image));
            setBody(i, body, row.lower() + moved, row.upper() + moved);
        }
        SparseVector linear = objective.body().linear();
        Node tree = affine(rebuild(objective.body().tree(), image), 1, -linear.dot(shifts));
        setObjective(new Formula(inUnits(linear, units), tree));
        forward.add(point -> {
            double[] mapped = point.clone();
            Arrays.setAll(mapped, j -> (point[j] + shifts[j]) / units[j]);
            return mapped;
        });
        backward.add(point -> {
            double[] mapped = new double[units.length];
            Arrays.setAll(mapped, j -> units[j] * point[j] - shifts[j]);
            return mapped;
        });
    }

    /** Copies a graph from its leaves up, and passes each new node through the change. */
    static Node rebuild(Node root, UnaryOperator<Node> change) {
        Map<Node, Node> copies = new IdentityHashMap<>();
        for (Node node : root.postOrder()) {
            Node[] children = new Node[node.arity()];
            Arrays.setAll(children, k -> copies.get(node.child(k)));
            copies.put(node, change.apply(children.length == 0 ? node : node.withChildren(children)));
        }
        return copies.get(root);
    }

    static Formula times(Formula body, double factor) {
        double[] values = Arrays.stream(body.linear().values())
                .map(value -> factor * value)
                .toArray();
        return new Formula(new SparseVector(body.linear().indices(), values), affine(body.tree(), factor, 0));
    }

    /** Adds a multiple of a column that comes after all of the formula's own. */
    static Formula plus(Formula body, double weight, Node column) {
        int size = body.linear().size();
        int[] indices = Arrays.copyOf(body.linear().indices(), size + 1);
        double[] values = Arrays.copyOf(body.linear().values(), size + 1);
        indices[size] = column.column();
        values[size] = weight;
        return new Formula(new SparseVector(indices, values), body.tree());
    }

    private static Node affine(Node tree, double factor, double constant) {
        if (tree.isConstant()) {
            return Node.constant(factor * tree.number() + constant);
        }
        return factor == 1 && constant == 0 ? tree : tree.affine(factor, constant);
    }

    private static SparseVector inUnits(SparseVector linear, double[] units) {
        double[] values = new double[linear.size()];
        Arrays.setAll(values, k -> linear.values()[k] * units[linear.indices()[k]]);
        return new SparseVector(linear.indices(), values);
    }
}
