package io.minlp.internal.tree;

import io.minlp.internal.driver.NonlinearTechnique;
import io.minlp.internal.driver.Run;
import io.minlp.internal.driver.Tangents;
import io.minlp.internal.formulation.Atom;
import io.minlp.internal.formulation.FunctionAtom;
import io.minlp.internal.lp.LinearProgram;
import io.minlp.internal.lp.LinearRow;
import io.minlp.internal.milp.model.Statistics;
import io.minlp.internal.milp.model.Tolerances;
import io.minlp.internal.milp.side.SideHandler;
import io.minlp.internal.nlp.Tangent;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Cuts a point off from the atoms that it breaks, each by its strongest kind of cut. One thread uses it at a time. */
final class AtomSeparator {
    /** No LP can act on a smaller violation. */
    private static final double LEAST_VIOLATION = 1e-9;

    /** Violations are measured against the size of the atom's limit, or against this if that is smaller. */
    private static final double LEAST_SIZE = 1e-2;

    private final List<Atom> atoms;
    private final SlackRows slackRows;
    private final Tangents tangents;
    private final Secants secants;
    private final @Nullable SupportingHyperplanes hyperplanes;
    private final double[] violations;
    private final Statistics.Counter counter;

    AtomSeparator(Run run, Master master, Tangents tangents) {
        this.tangents = tangents;
        atoms = master.formulation().atoms();
        slackRows = master.slackRows();
        secants = new Secants(master.formulation(), run.uses(NonlinearTechnique.SECANTS));
        hyperplanes = run.uses(NonlinearTechnique.SUPPORTING_HYPERPLANES)
                ? new SupportingHyperplanes(tangents, atoms.size())
                : null;
        violations = new double[atoms.size()];
        counter = run.statistics().counter("tangents");
        boolean anyWhole = false;
        for (int a = 0; a < atoms.size(); a++) {
            anyWhole |= isWholeConstraint(a);
        }
        if (anyWhole) {
            lookForInnerPoints(master.formulation().linear().relaxation());
        }
    }

    /** An LP's points lie outside the sets that bind, so the box's middle and two of its corners are tried too. */
    private void lookForInnerPoints(LinearProgram box) {
        for (double share : new double[] {0.5, 0.05, 0.95}) {
            double[] point = new double[box.columnCount()];
            for (int j = 0; j < point.length; j++) {
                double inside = box.lower()[j] + share * (box.upper()[j] - box.lower()[j]);
                point[j] = Double.isFinite(inside) ? inside : Math.max(box.lower()[j], Math.min(box.upper()[j], 0));
            }
            measure(point);
        }
    }

    /** Cuts the atoms that are violated by more than this share of their size. */
    void cutOff(double[] point, SideHandler.Sink sink, double tolerance) {
        long start = System.nanoTime();
        measure(point);
        slackRows.dismiss(point, violations);
        int count = 0;
        for (int a = nextViolated(0, point, tolerance); a >= 0; a = nextViolated(a + 1, point, tolerance)) {
            LinearRow cut = cut(a, point);
            if (cut != null && cut.violation(point) > LEAST_VIOLATION) {
                sink.cut(cut, atoms.get(a) instanceof FunctionAtom);
                count++;
            }
        }
        counter.record(start, count);
    }

    private int nextViolated(int from, double[] point, double tolerance) {
        for (int a = from; a < violations.length; a++) {
            if (!(violations[a] <= 0
                    || violations[a]
                            <= tolerance
                                    * Math.max(
                                            LEAST_SIZE,
                                            Math.abs(atoms.get(a).limit().valueAt(point))))) {
                return a;
            }
        }
        return -1;
    }

    /** Finds each atom's violation, and remembers the point where it lies deep inside a whole function's set. */
    private void measure(double[] point) {
        double[] copy = null;
        for (int a = 0; a < violations.length; a++) {
            double secant = secants.violation(a, point);
            violations[a] = Double.isNaN(secant) ? tangents.violation(a, point) : secant;
            if (hyperplanes != null && violations[a] < 0 && isWholeConstraint(a)) {
                copy = copy == null ? point.clone() : copy;
                hyperplanes.observe(a, copy, violations[a]);
            }
        }
    }

    private boolean isWholeConstraint(int atom) {
        return atoms.get(atom) instanceof FunctionAtom function && function.origin() != Atom.OBJECTIVE;
    }

    private @Nullable LinearRow cut(int atom, double[] point) {
        Tangent secant = secants.at(atom, point);
        if (secant != null) {
            return tangents.toRow(secant);
        }
        LinearRow support = hyperplanes == null ? null : hyperplanes.cut(atom, point);
        return support != null && support.violation(point) > Tolerances.FEASIBILITY
                ? support
                : tangents.cut(atom, point);
    }
}
