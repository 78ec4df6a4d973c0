package io.minlp.internal.formulation;

import io.minlp.internal.convexity.term.Elimination;
import io.minlp.internal.convexity.term.QuadraticForm;
import io.minlp.internal.convexity.term.Square;
import io.minlp.internal.linalg.SparseAccumulator;
import io.minlp.internal.linalg.SparseVector;
import io.minlp.internal.lp.LinearRow;
import io.minlp.internal.milp.model.MixedIntegerProgram;
import io.minlp.internal.milp.model.Switch;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Splits a convex quadratic form into squares. It first pulls out a diagonal part on the integer columns and on those
 * that a binary switches off, because secants and perspectives make such squares stronger than their convex relaxation.
 */
final class QuadraticRules {
    private final Draft draft;
    private final MixedIntegerProgram linear;
    private final BooleanSupplier stop;
    private boolean @Nullable [] discrete;

    QuadraticRules(Draft draft, MixedIntegerProgram linear, BooleanSupplier stop) {
        this.draft = draft;
        this.linear = linear;
        this.stop = stop;
    }

    /** An affine function that is at least {@code weight · form}, and can equal it. */
    Affine above(QuadraticForm form, double weight) {
        List<Square> squares = Objects.requireNonNull(form.squares());
        boolean[] wanted = new boolean[form.size()];
        boolean any = false;
        for (int i = 0; i < wanted.length; i++) {
            wanted[i] = discreteColumns()[form.column(i)];
            any |= wanted[i];
        }
        if (any) {
            List<Square> split = withDiagonal(form, DiagonalPart.of(form, wanted, stop));
            squares = split == null ? squares : split;
        }
        List<Affine> parts = new ArrayList<>();
        for (Square square : squares) {
            SparseVector leg = form.inColumns(square.leg()).times(Math.sqrt(weight * square.weight()));
            parts.add(draft.aboveSquare(new Affine(leg, 0)));
        }
        return draft.total(parts);
    }

    /** Null where the rest of the form fails to factorise. */
    private @Nullable List<Square> withDiagonal(QuadraticForm form, double[] diagonal) {
        List<Square> squares = new ArrayList<>();
        SparseVector[] rest = new SparseVector[form.size()];
        SparseAccumulator row = new SparseAccumulator(rest.length);
        for (int i = 0; i < rest.length; i++) {
            row.add(form.row(i), 1);
            if (diagonal[i] > 0) {
                squares.add(new Square(diagonal[i], SparseVector.of(i, 1), i));
                row.add(i, -diagonal[i]);
            }
            rest[i] = row.drain();
        }
        List<Square> ofRest = squares.isEmpty() ? null : Elimination.squares(rest, stop);
        if (ofRest == null) {
            return null;
        }
        squares.addAll(ofRest);
        return squares;
    }

    /** The integer columns, and those that share a switch or a row of two entries with a binary. */
    private boolean[] discreteColumns() {
        if (discrete == null) {
            discrete = linear.integer().clone();
            for (LinearRow row : linear.relaxation().rows()) {
                int[] columns = row.coefficients().indices();
                for (int k = 0; columns.length == 2 && k < 2; k++) {
                    discrete[columns[k]] |= linear.isBinary(columns[1 - k]);
                }
            }
            for (Switch onOff : linear.switches()) {
                discrete[onOff.column()] = true;
            }
        }
        return discrete;
    }
}
