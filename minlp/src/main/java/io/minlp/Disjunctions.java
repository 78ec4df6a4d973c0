package io.minlp;

import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Turns groups of constraints into a choice among them. */
final class Disjunctions {
    private Disjunctions() {}

    static Variable[] either(Model model, String name, List<List<Constraint>> groups) {
        Variable[] chosen;
        try {
            check(model, name, groups);
            chosen = model.binaryArray(name, groups.size());
        } catch (RuntimeException refusal) {
            withdraw(model, groups);
            throw refusal;
        }
        model.equal(name, Expressions.sum(chosen), 1).structural = true;
        for (int k = 0; k < chosen.length; k++) {
            for (Constraint constraint : groups.get(k)) {
                constraint.onlyIf(chosen[k]);
            }
        }
        return chosen;
    }

    private static void check(Model model, String name, List<List<Constraint>> groups) {
        if (model.hasConstraint(Checks.name(name))) {
            throw new IllegalArgumentException("The model already has a constraint named " + name);
        }
        if (groups.isEmpty()) {
            throw new IllegalArgumentException("The choice " + name + " needs at least one group");
        }
        Set<Constraint> seen = new HashSet<>();
        for (List<Constraint> group : groups) {
            for (Constraint constraint : group) {
                if (!model.contains(constraint)) {
                    throw new IllegalArgumentException("Constraint " + constraint.name() + " is not in this model");
                }
                if (constraint.row.condition() != null || !seen.add(constraint)) {
                    throw new IllegalArgumentException("Constraint " + constraint.name()
                            + " would have two conditions: it has one already, or is given twice");
                }
            }
        }
    }

    /** Left in the model, the constraints would all hold at once. */
    private static void withdraw(Model model, List<List<Constraint>> groups) {
        for (List<Constraint> group : groups) {
            for (Constraint constraint : group) {
                if (model.contains(constraint) && constraint.row.condition() == null) {
                    model.remove(constraint);
                }
            }
        }
    }
}
