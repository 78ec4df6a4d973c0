package io.minlp.internal.format.draft;

import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;

/** Gathers special ordered sets from AMPL's pairs of suffixes: a set's number on each member, and a member's weight. */
public final class SuffixSets {
    private final Map<Integer, Integer> numbers = new TreeMap<>();
    private final Map<Integer, Double> weights = new HashMap<>();

    /** A positive number names a set of type 1, a negative one a set of type 2, and 0 none. */
    public void setNumber(int column, int number) {
        numbers.put(column, number);
    }

    public void setWeight(int column, double weight) {
        weights.put(column, weight);
    }

    public void addTo(ProblemDraft draft) {
        Map<Integer, SetDraft> sets = new HashMap<>();
        for (Map.Entry<Integer, Integer> member : numbers.entrySet()) {
            int number = member.getValue();
            if (number == 0) {
                continue;
            }
            SetDraft set = sets.get(number);
            if (set == null) {
                set = draft.addSet("sos" + (draft.setCount() + 1), number > 0 ? 1 : 2);
                sets.put(number, set);
            }
            set.add(member.getKey(), weights.getOrDefault(member.getKey(), 0.0));
        }
    }
}
