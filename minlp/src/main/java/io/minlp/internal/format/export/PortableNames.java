package io.minlp.internal.format.export;

import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;

/** Turns names into distinct ones that every reader of LP and MPS files takes for names. */
final class PortableNames {
    /** CPLEX and GLPK allow 255 characters, and a number may follow. */
    private static final int LONGEST = 240;

    /** Every word that some dialect begins a heading with, or reads as a number or a type. */
    private static final Set<String> KEYWORDS = Set.of(("min minimize minimise minimum max maximize maximise maximum"
                    + " subject subjectto such suchthat st st. s.t s.t. lazy user delayed model bound bounds free inf"
                    + " infinity nan gen gens general generals int ints integer integers bin bins binary binaries semi"
                    + " semis semicontinuous s.c. s.i. sos sos1 sos2 s1 s2 gencons genconstrs g.c. pwl pwlobj scenario"
                    + " partial p.i. end")
            .split(" "));

    private final Set<String> taken = new HashSet<>();

    /** The last number tried after each stem, so that many equal names take linear time. */
    private final Object2IntOpenHashMap<String> lastNumbers = new Object2IntOpenHashMap<>();

    /** Makes {@code x[1,2]} into {@code x(1,2)}, and numbers a name that is taken. */
    String claim(String name) {
        StringBuilder plain = new StringBuilder();
        for (int i = 0; i < Math.min(name.length(), LONGEST); i++) {
            char c = name.charAt(i);
            boolean legal = c < 128 && (Character.isLetterOrDigit(c) || "_.,()".indexOf(c) >= 0);
            plain.append(legal ? c : c == '[' ? '(' : c == ']' ? ')' : '_');
        }
        String stem = startsWell(plain) && !KEYWORDS.contains(plain.toString().toLowerCase(Locale.ROOT))
                ? plain.toString()
                : "_" + plain;
        String unique = stem;
        while (!taken.add(unique)) {
            unique = stem + "_" + (lastNumbers.addTo(stem, 1) + 2);
        }
        return unique;
    }

    /** After a coefficient, {@code e5} would pass for an exponent. */
    private static boolean startsWell(StringBuilder name) {
        char first = name.isEmpty() ? '0' : Character.toLowerCase(name.charAt(0));
        boolean exponent = first == 'e' && (name.length() == 1 || Character.isDigit(name.charAt(1)));
        return (Character.isLetter(first) || first == '_') && !exponent;
    }
}
