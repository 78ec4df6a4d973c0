package io.minlp.internal.answer;

import io.minlp.internal.linalg.IntList;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Gathers names that differ only in their subscripts: {@code x[a,1]}, {@code x(1)} or {@code x_1_2}. */
public final class NameGroups {
    /**
     * The names with one stem, or a single name without subscripts.
     *
     * @param label the stem with a star for the subscripts, such as {@code x[*]}
     * @param members the positions of the names, ascending
     */
    public record Group(String label, int[] members) {
        public boolean isIndexed() {
            return members.length > 1;
        }
    }

    private NameGroups() {}

    /** The groups, in the order of their first members. */
    public static List<Group> of(List<String> names) {
        Map<String, IntList> members = new LinkedHashMap<>();
        for (int k = 0; k < names.size(); k++) {
            String label = label(names.get(k));
            IntList list = members.get(label);
            if (list == null) {
                list = new IntList();
                members.put(label, list);
            }
            list.add(k);
        }
        List<Group> groups = new ArrayList<>();
        for (Map.Entry<String, IntList> entry : members.entrySet()) {
            groups.add(new Group(entry.getKey(), entry.getValue().toArray()));
        }
        return groups;
    }

    private static String label(String name) {
        int bracket = name.endsWith("]") ? name.indexOf('[') : name.endsWith(")") ? name.indexOf('(') : -1;
        if (bracket > 0) {
            return name.substring(0, bracket + 1) + "*" + name.charAt(name.length() - 1);
        }
        int stemEnd = name.length();
        for (int k = name.length() - 1; k > 0; k--) {
            if (name.charAt(k) == '_' && k + 1 < stemEnd) {
                stemEnd = k;
            } else if (!Character.isDigit(name.charAt(k))) {
                break;
            }
        }
        return stemEnd == name.length() ? name : name.substring(0, stemEnd) + "_*";
    }

    /**
     * Marks up to {@code most} more of the wanted positions as chosen. The groups take turns, so that a large one does
     * not crowd out the rest. Returns how many it marked.
     */
    public static int choose(List<Group> groups, boolean[] wanted, boolean[] chosen, int most) {
        int[] next = new int[groups.size()];
        int count = 0;
        for (int before = -1; count > before && count < most; ) {
            before = count;
            for (int g = 0; g < next.length && count < most; g++) {
                int[] members = groups.get(g).members();
                while (next[g] < members.length && (!wanted[members[next[g]]] || chosen[members[next[g]]])) {
                    next[g]++;
                }
                if (next[g] < members.length) {
                    chosen[members[next[g]]] = true;
                    count++;
                }
            }
        }
        return count;
    }
}
