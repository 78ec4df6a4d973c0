package io.minlp.internal.format.lp;

import io.minlp.internal.format.draft.ProblemDraft;
import io.minlp.internal.format.draft.RowDraft;
import io.minlp.internal.format.draft.SetDraft;
import java.io.IOException;

/** Reads special ordered sets, {@code [name:] S1:: variable:weight ...}, in their section or among the constraints. */
final class LpSets {
    private final LpLexer in;
    private final ProblemDraft draft;
    private final LpVariables variables;

    LpSets(LpLexer in, ProblemDraft draft, LpVariables variables) {
        this.in = in;
        this.draft = draft;
        this.variables = variables;
    }

    /** Whether the current token is a set's type: a word that two colons follow. */
    boolean atType() {
        return in.atLabel() && in.source.at(in.nextWord(in.following() + 1)) == ':';
    }

    /** Reads a set from its type on. */
    void read(String name) throws IOException {
        if (!atType()) {
            throw in.expected("'S1::' or 'S2::'");
        }
        boolean amongConstraints = !in.inSet;
        in.inSet = true;
        SetDraft set = open(name);
        in.expect(':', "'::'");
        in.expect(':', "'::'");
        while (atMember(amongConstraints)) {
            int column = variables.use();
            in.next();
            set.add(column, in.value());
        }
        in.inSet = !amongConstraints;
        in.moveTo(in.start);
    }

    /** Reads the end of Xpress's form, {@code 1 x + 2 y = S1}, whose coefficients are the weights. */
    void readAfterSum(RowDraft sum) throws IOException {
        open(sum.name).addAll(sum);
    }

    private SetDraft open(String name) throws IOException {
        if (!in.is("s1") && !in.is("s2")) {
            throw in.error("special ordered sets are supported only of the types S1 and S2");
        }
        SetDraft set = draft.addSet(name, in.is("s1") ? 1 : 2);
        in.next();
        return set;
    }

    /** A constraint such as {@code c: 2 x <= 3} starts as a member does, but its number is a coefficient. */
    private boolean atMember(boolean amongConstraints) throws IOException {
        if (!in.atLabel()) {
            return false;
        }
        int start = in.start;
        boolean certain = !amongConstraints || !in.opensLine;
        boolean known = variables.atKnown();
        in.next();
        in.next();
        in.signs();
        boolean member = in.accept(LpLexer.NUMBER);
        if (member && !certain && !in.atLabel()) {
            member = in.opensLine && !in.atRelation() && (known || (in.kind != '+' && in.kind != '-'));
        }
        in.moveTo(start);
        return member;
    }
}
