package io.minlp;

import io.minlp.internal.expression.Formula;
import io.minlp.internal.expression.Node;
import io.minlp.internal.expression.SumFlattener;
import io.minlp.internal.format.ModelFiles;
import io.minlp.internal.format.ParsedModel;
import io.minlp.internal.limit.StopSignal;
import io.minlp.internal.problem.Column;
import io.minlp.internal.problem.Objective;
import io.minlp.internal.problem.OrderedSet;
import io.minlp.internal.problem.Problem;
import io.minlp.internal.problem.Row;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Variables, constraints and an objective, for {@link Solver} to solve. Solving leaves a model unchanged; change it and
 * solve again as often as you like. Without an objective, any feasible point is optimal.
 *
 * <p>Names are not blank, and no two variables or two constraints share one. A missing bound is an infinite one. A
 * method throws {@link IllegalArgumentException}, and changes nothing, if a name breaks those rules, if no number lies
 * between two bounds, or if a variable belongs to another model. An unnamed constraint is called {@code #1}, {@code #2}
 * and so on, by its place among all that the model has made.
 *
 * <p>Several threads may solve one model at once, provided that none is changing it.
 */
public final class Model extends ConstraintFactory {
    final Parameters parameters = new Parameters();
    private final List<Variable> variables = new ArrayList<>();
    private final Map<String, Variable> variablesByName = new HashMap<>();
    private final Set<Constraint> constraints = new LinkedHashSet<>();
    private final Map<String, Constraint> constraintsByName = new HashMap<>();
    private final List<OrderedSet> orderedSets = new ArrayList<>();
    private final SumFlattener flattener = new SumFlattener();
    private String name = "model";
    private Objective objective = new Objective("objective", Formula.of(Node.ZERO), false);
    private List<String> warnings = List.of();

    /** Makes an empty model. */
    public Model() {}

    /**
     * Reads a model from an {@code .nl}, {@code .mod}, {@code .mps}, {@code .lp}, {@code .osil} or {@code .cbf} file,
     * which may be gzipped.
     *
     * @param file the file
     * @return a model that can be changed like any other
     * @throws IOException if the file cannot be read; a {@link ModelFormatException} if its content is at fault
     */
    public static Model read(Path file) throws IOException {
        return of(ModelFiles.read(file, null, OptionalInt.empty(), StopSignal.NEVER));
    }

    /**
     * Reads a model from a stream, in any format that {@link #read(Path)} takes.
     *
     * @param input is read to its end, and left open
     * @param name what messages call it, such as {@code plan.lp}; its extension tells the format, or else the content
     * @return a model that can be changed like any other
     * @throws IOException if the stream cannot be read; a {@link ModelFormatException} if its content is at fault
     */
    public static Model read(InputStream input, String name) throws IOException {
        return of(ModelFiles.read(input, name, null, OptionalInt.empty(), StopSignal.NEVER));
    }

    /**
     * Reads an indexed {@code .mod} file with its data. Its commands print nothing and write no file.
     *
     * @param file the model
     * @param data its data files, in their order
     * @return a model that can be changed like any other
     * @throws IOException if a file cannot be read; a {@link ModelFormatException} if its content is at fault
     */
    public static Model read(Path file, List<Path> data) throws IOException {
        return of(ModelFiles.read(file, List.copyOf(data)));
    }

    private static Model of(ParsedModel parsed) {
        Problem problem = parsed.problem();
        Model model = new Model();
        model.warnings = parsed.warnings();
        for (Column column : problem.columns()) {
            model.add(column);
        }
        for (Row row : problem.rows()) {
            model.add(row);
        }
        model.orderedSets.addAll(problem.orderedSets());
        model.objective = problem.objective();
        model.name = problem.name();
        return model;
    }

    /**
     * {@return where the file that this model was {@linkplain #read(Path) read} from may not say what its author meant}
     * Each warning names the file and the line, and says how it was taken. A model built in code has none.
     */
    public List<String> warnings() {
        return warnings;
    }

    /**
     * Writes this model for another solver or a bug report. The file is replaced whole or not at all.
     *
     * @param file its extension, {@code .nl}, {@code .mod}, {@code .lp} or {@code .mps}, chooses the format
     * @throws IOException if the file cannot be written, or the format cannot express the model, as none can a
     *     function given as code, and the last two nothing beyond quadratics
     */
    public void write(Path file) throws IOException {
        ModelFiles.write(toProblem(), file);
    }

    /**
     * {@return a model that is like this one, and changes independently of it} Its variables and constraints are its
     * own, with the same names and in the same order.
     */
    public Model copy() {
        Model copy = new Model();
        parameters.copyInto(copy);
        for (Variable variable : variables) {
            copy.add(variable.column).copyParametersOf(variable);
        }
        Map<Constraint, Constraint> twins = new HashMap<>();
        for (Constraint constraint : constraints) {
            twins.put(constraint, copy.add(constraint.row));
        }
        for (Map.Entry<Constraint, Constraint> twin : twins.entrySet()) {
            twin.getValue().named = twin.getKey().named;
            twin.getValue().structural = twin.getKey().structural;
            ConditionSlack slack = twin.getKey().slack;
            twin.getValue().slack = slack == null ? null : slack.copy(copy, twins);
        }
        copy.constraintsMade = constraintsMade;
        copy.orderedSets.addAll(orderedSets);
        copy.objective = objective;
        copy.name = name;
        copy.warnings = warnings;
        return copy;
    }

    /**
     * {@return a new number that may change between solves}
     *
     * @param name its name, which no other parameter has
     * @param value its first value
     */
    public Parameter parameter(String name, double value) {
        return parameters.add(this, name, value);
    }

    /**
     * Replaces the objective with one to minimise.
     *
     * @param function a convex function
     */
    public void minimize(Expression function) {
        objective = new Objective(objective.name(), formula(function, "the objective"), false);
    }

    /**
     * Replaces the objective with one to maximise.
     *
     * @param function a concave function
     */
    public void maximize(Expression function) {
        objective = new Objective(objective.name(), formula(function, "the objective"), true);
    }

    /**
     * Lets at most one of the variables be nonzero.
     *
     * @param name the name of the set
     * @param members distinct variables
     */
    public void sos1(String name, Variable... members) {
        addOrderedSet(name, 1, members);
    }

    /**
     * Lets at most two of the variables be nonzero, and only if they are neighbours.
     *
     * @param name the name of the set
     * @param members distinct variables, in their order
     */
    public void sos2(String name, Variable... members) {
        addOrderedSet(name, 2, members);
    }

    /**
     * Asks that all constraints of at least one group hold, where so far all had to. Each group gets a binary variable
     * {@code name[k]} as its {@linkplain Constraint#onlyIf condition}, and a constraint of this name makes one of those
     * 1. If the call is refused, the constraints are removed, as with {@code onlyIf}.
     *
     * @param name the name of the choice
     * @param groups one or more; their constraints are this model's, have no condition, and are in one group each
     * @return the binary variables, in the order of the groups
     */
    @SafeVarargs
    public final Variable[] either(String name, List<Constraint>... groups) {
        List<List<Constraint>> all = new ArrayList<>();
        for (List<Constraint> group : groups) {
            all.add(List.copyOf(group));
        }
        return Disjunctions.either(this, name, all);
    }

    /**
     * Makes a variable that equals a piecewise-linear function of any shape, and keeps the argument between the first
     * and the last breakpoint. It adds weights in a special ordered set, and three constraints, with names that begin
     * with this one. For a function that is used as a convex one, {@link Expressions#piecewiseLinear} is faster.
     *
     * @param name the name of the variable
     * @param argument a linear function
     * @param breakpoints two or more, rising
     * @param values the function's value at each
     * @return the variable
     */
    public Variable piecewiseLinear(String name, Expression argument, double[] breakpoints, double[] values) {
        return new Polyline(breakpoints, values).interpolate(this, name, argument);
    }

    /**
     * Takes a constraint out of the model.
     *
     * @param constraint one of this model's
     */
    public void remove(Constraint constraint) {
        if (!constraints.remove(constraint)) {
            throw new IllegalArgumentException("Constraint " + constraint.name() + " is not in this model");
        }
        constraintsByName.remove(constraint.name(), constraint);
        if (constraint.slack != null) {
            constraint.slack.remove(this);
        }
    }

    /**
     * Makes an earlier result's point the start of later solves. Variables added since keep their own start.
     *
     * @param result a result of this model
     * @throws IllegalStateException if the result has no point
     */
    public void startFrom(Result result) {
        double[] point = result.pointOf(this);
        for (int j = 0; j < point.length; j++) {
            variables.get(j).setStart(point[j]);
        }
    }

    /** {@return an unmodifiable copy of the list of variables, in the order in which they were made} */
    public List<Variable> variables() {
        return List.copyOf(variables);
    }

    /** {@return an unmodifiable copy of the list of constraints, in the order in which they were made} */
    public List<Constraint> constraints() {
        return List.copyOf(constraints);
    }

    /**
     * {@return the variable with a name}
     *
     * @param name its name
     * @throws IllegalArgumentException if there is none
     */
    public Variable variable(String name) {
        return found(variablesByName.get(name), "variable", name);
    }

    /**
     * {@return the parameter with a name}
     *
     * @param name its name
     * @throws IllegalArgumentException if there is none
     */
    public Parameter parameter(String name) {
        return found(parameters.named(name), "parameter", name);
    }

    /**
     * {@return the constraint with a name}
     *
     * @param name its name
     * @throws IllegalArgumentException if there is none
     */
    public Constraint constraint(String name) {
        return found(constraintsByName.get(name), "constraint", name);
    }

    /** {@return the function that is minimised or maximised} */
    public Expression objective() {
        return new Expression(this, objective.body().toNode());
    }

    /** {@return the objective, constraints and variables, one a line and cut short, in a form that may change} */
    @Override
    public String toString() {
        return Notation.of(this, objective.maximize(), constraints, variables, orderedSets);
    }

    Problem toProblem() {
        List<Column> columns = new ArrayList<>(variables.size());
        for (Variable variable : variables) {
            columns.add(variable.currentColumn());
        }
        List<Row> rows = new ArrayList<>(constraints.size());
        for (Constraint constraint : constraints) {
            Row.Condition condition = constraint.row.condition();
            if (condition != null && !variables.get(condition.binary()).isBinary()) {
                throw new IllegalStateException("The condition of " + constraint.name() + " is no longer binary");
            }
            rows.add(parameters.applyTo(constraint.row));
        }
        ConditionSlack.lowerAll(constraints, rows, columns);
        return new Problem(name, columns, parameters.applyTo(objective), rows, List.copyOf(orderedSets));
    }

    /** Of the variable or the parameter that a column of a formula stands for. */
    String nameOf(int column) {
        return column < Parameters.FIRST_COLUMN
                ? variables.get(column).name()
                : parameters.at(column - Parameters.FIRST_COLUMN).name();
    }

    Variable variableAt(int index) {
        return variables.get(index);
    }

    boolean contains(Constraint constraint) {
        return constraints.contains(constraint);
    }

    @Override
    boolean hasVariable(String name) {
        return variablesByName.containsKey(name);
    }

    @Override
    boolean hasConstraint(String name) {
        return constraintsByName.containsKey(name);
    }

    @Override
    Variable add(Column column) {
        Variable variable = new Variable(this, variables.size(), column);
        variables.add(variable);
        variablesByName.putIfAbsent(column.name(), variable);
        return variable;
    }

    @Override
    Constraint add(Row row) {
        Constraint constraint = new Constraint(this, constraintsMade++, row);
        constraints.add(constraint);
        constraintsByName.putIfAbsent(row.name(), constraint);
        return constraint;
    }

    private void addOrderedSet(String name, int width, Variable[] members) {
        int[] columns = new int[members.length];
        Set<Variable> seen = new HashSet<>();
        for (int k = 0; k < members.length; k++) {
            Checks.commonModel(this, members[k]);
            if (!seen.add(members[k])) {
                throw new IllegalArgumentException("Set " + name + " holds " + members[k] + " twice");
            }
            columns[k] = members[k].index;
        }
        orderedSets.add(new OrderedSet(Checks.name(name), width, columns));
    }

    @Override
    Formula formula(Expression expression, String owner) {
        Checks.commonModel(this, expression);
        return Formulas.of(expression.node, owner, flattener);
    }

    private static <T> T found(@Nullable T member, String kind, String name) {
        if (member == null) {
            throw new IllegalArgumentException("The model has no " + kind + " named " + name);
        }
        return member;
    }
}
