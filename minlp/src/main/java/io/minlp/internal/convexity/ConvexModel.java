package io.minlp.internal.convexity;

import io.minlp.internal.convexity.term.Sum;
import io.minlp.internal.convexity.term.Values;
import io.minlp.internal.expression.Formula;
import io.minlp.internal.milp.model.MixedIntegerProgram;
import io.minlp.internal.problem.Problem;
import io.minlp.internal.region.HelperColumn;
import io.minlp.internal.region.Region;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A problem as: minimise a linear cost plus a convex function, over linear rows and convex rows. Its columns are the
 * problem's, followed by helpers for products of binaries, ordered sets, indicators and semi-continuous variables.
 * Immutable.
 */
public final class ConvexModel {
    private final Problem problem;
    private final MixedIntegerProgram linear;
    private final Region region;
    private final List<HelperColumn> helpers;
    private final ConvexFunctions functions;
    private @Nullable ConvexRegions convexRegions;
    private final Restatement restatement;
    private final Proof proof;

    ConvexModel(Proof proof) {
        this.proof = proof;
        LinearPart part = proof.linear();
        functions = proof.functions();
        restatement = proof.restatement();
        problem = restatement.given();
        linear = part.toProgram();
        region = part.region();
        helpers = region.helpers();
    }

    /** The same model with other functions for the same sets. */
    ConvexModel withRows(List<ConvexRow> others) {
        ConvexFunctions changed = new ConvexFunctions(
                objective(), objectiveTerms(), List.copyOf(others), functions.rowTerms(), functions.repairs());
        return new ConvexModel(new Proof(proof.linear(), changed, restatement, proof.assumed(), proof.suspects()));
    }

    List<Suspect> suspects() {
        return proof.suspects();
    }

    /** Whether some function is neither proven convex nor given as code. */
    public boolean hasSuspects() {
        return !proof.suspects().isEmpty();
    }

    public Problem problem() {
        return problem;
    }

    /** How the problem's objective follows from this model's. */
    public ObjectiveTransform transform() {
        return restatement.transform();
    }

    /** In the order in which their values can be computed. */
    public List<DefinedColumn> definedColumns() {
        return restatement.defined();
    }

    /** Bounds, linear rows and the linear part of the minimised objective. The functions' domains are among them. */
    public MixedIntegerProgram linear() {
        return linear;
    }

    /** In the order in which their values can be computed. */
    public List<HelperColumn> helpers() {
        return helpers;
    }

    /** A copy of the bounds and rows of {@link #linear}, with the bounds that they imply, for the caller to extend. */
    public Region newRegion() {
        return region.copy();
    }

    /** The problem's row behind a linear row, with the same sign and scale; −1 for one that the solver added. */
    public int origin(int linearRow) {
        return region.origin(linearRow);
    }

    /** The linear rows that stand for the problem's conditional ones. */
    public List<Region.ConditionalSide> conditionalSides() {
        return region.conditionalSides();
    }

    /** The convex rest of the minimised objective. */
    public @Nullable Formula objective() {
        return functions.objective();
    }

    /** {@link #objective} as a sum of convex terms; null where there is none, or it is only assumed convex. */
    public @Nullable Sum objectiveTerms() {
        return functions.objectiveTerms();
    }

    public List<ConvexRow> rows() {
        return functions.rows();
    }

    /** A sum of convex terms that is at most 0 exactly where this row holds; null where the row is assumed convex. */
    public @Nullable Sum rowTerms(int row) {
        return functions.rowTerms().get(row);
    }

    /** Whether its first columns mean what the problem's do, so that a further row of the problem is one of its own. */
    public boolean keepsColumns() {
        return functions.repairs().isEmpty() && definedColumns().isEmpty();
    }

    /** Whether no function is only assumed to be convex. */
    public boolean isProven() {
        return proof.assumed().isEmpty();
    }

    /** Where one of the functions, or a part of one, is convex. The terms are its proven form, or null. */
    public synchronized ConvexRegion convexRegion(Formula function, @Nullable Sum terms) {
        if (convexRegions == null) {
            convexRegions = new ConvexRegions(region);
        }
        return convexRegions.of(function, terms);
    }

    /** The problem's point for a point of this model, with every relaxed equality made to hold again. Thread-safe. */
    public double[] toOriginal(double[] point) {
        double[] original = Arrays.copyOf(point, problem.columns().size());
        if (!functions.repairs().isEmpty()) {
            Values values = new Values(original);
            for (Repair repair : functions.repairs()) {
                repair.apply(original, values);
            }
        }
        for (DefinedColumn defined : definedColumns()) {
            defined.fill(original);
        }
        return original;
    }

    /** The point of this model for one of the problem, with the helper columns filled in. Thread-safe. */
    public double[] fromOriginal(double[] point) {
        double[] extended = Arrays.copyOf(point, linear.columnCount());
        for (DefinedColumn defined : definedColumns()) {
            extended[defined.column()] = 0;
        }
        for (HelperColumn helper : helpers) {
            helper.fill(extended);
        }
        return extended;
    }
}
