package io.minlp.internal.format.lp;

import io.minlp.internal.expression.Node;
import io.minlp.internal.format.draft.ColumnDraft;
import io.minlp.internal.format.draft.ProblemDraft;
import io.minlp.internal.format.draft.RowDraft;
import io.minlp.internal.format.draft.SetDraft;
import io.minlp.internal.format.source.Source;
import io.minlp.internal.linalg.IntList;
import io.minlp.internal.problem.Row;
import java.io.IOException;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Reads a file in the LP format of CPLEX. */
public final class LpReader {
    private final LpLexer in;
    private final ProblemDraft draft;
    private final LpTerms terms;

    /** Their bounds are set last, since the sections may come in any order. */
    private final IntList binaries = new IntList();

    private @Nullable SetDraft set;

    private LpReader(Source source, String name) {
        in = new LpLexer(source);
        draft = new ProblemDraft(source, name);
        terms = new LpTerms(in, draft);
    }

    public static ProblemDraft read(Source source, String name) throws IOException {
        return new LpReader(source, name).read();
    }

    private ProblemDraft read() throws IOException {
        in.next();
        readObjective();
        LpSection section = null;
        while (true) {
            if (in.kind == LpLexer.END) {
                throw in.error("'End' is missing; the file is truncated");
            }
            LpSection next = isListedVariable(section) ? null : LpSection.at(in);
            if (next == LpSection.END) {
                break;
            } else if (next != null) {
                section = next;
                next.skipKeyword(in);
            } else if (section == null) {
                throw in.expected("'+', '-', or 'Subject To' at the start of a line");
            } else {
                readItem(section);
            }
        }
        for (int k = 0; k < binaries.size(); k++) {
            draft.column(binaries.get(k)).makeBinary();
        }
        return draft;
    }

    /** In a list of variables, an indented name that is known is a variable even if it spells a keyword. */
    private boolean isListedVariable(@Nullable LpSection section) {
        boolean list =
                section == LpSection.GENERAL || section == LpSection.BINARY || section == LpSection.SEMI_CONTINUOUS;
        return list
                && terms.atKnownVariable()
                && Character.isWhitespace(in.source.at(in.start - 1))
                && in.source.lineEnd(in.start - 1) >= in.start;
    }

    private void readItem(LpSection section) throws IOException {
        if (section == LpSection.CONSTRAINTS) {
            readConstraint();
        } else if (section == LpSection.BOUNDS) {
            readBound();
        } else if (section == LpSection.SETS) {
            readSetItem();
        } else if (section == LpSection.BINARY) {
            binaries.add(terms.variable());
        } else if (section == LpSection.GENERAL) {
            draft.column(terms.variable()).integer = true;
        } else {
            draft.column(terms.variable()).semiContinuous = true;
        }
    }

    private void readObjective() throws IOException {
        RowDraft objective = draft.objectives.add("objective", in.start);
        objective.maximize = switch (in.keyword()) {
            case "minimize", "minimise", "minimum", "min" -> false;
            case "maximize", "maximise", "maximum", "max" -> true;
            default -> throw in.expected("'Minimize' or 'Maximize'");
        };
        if (in.atLabel()) {
            throw in.error("the LP format of lp_solve is not supported, only that of CPLEX, which has no colon here");
        }
        if (in.isFollowedBy("multi-objectives")) {
            throw in.error("multiple objectives are not supported");
        }
        in.next();
        objective.name = label(objective.name);
        terms.readSum(objective, true);
        objective.add(Node.constant(terms.constant), 1);
    }

    private String label(String fallback) throws IOException {
        if (!in.atLabel()) {
            return fallback;
        }
        String name = in.text();
        in.next();
        in.next();
        return name;
    }

    private void readConstraint() throws IOException {
        String name = label("c" + (draft.rowCount() + 1));
        int place = in.start;
        RowDraft row = readComparison(name);
        if (in.accept(LpLexer.IMPLIES)) {
            if (!row.isOneColumn() || row.lower != row.upper || (row.lower != 0 && row.lower != 1)) {
                throw in.source.error(place, "an indicator's condition is 'binary = 0' or 'binary = 1'");
            }
            Row.Condition condition = new Row.Condition(row.lastColumn(), row.lower == 1);
            row = readComparison(name);
            row.condition = condition;
        }
        draft.addRow(row);
        if (!in.opensLine && in.kind != LpLexer.END && !in.atLabel()) {
            throw in.error("a constraint ends with one number; move any variables to the left");
        }
    }

    /** Reads {@code sum relation number}, or {@code number relation sum [relation number]}. */
    private RowDraft readComparison(String name) throws IOException {
        RowDraft row = new RowDraft(name);
        terms.readSum(row, false);
        double left = terms.constant;
        int relation = in.relation();
        if (terms.variableTerms > 0 || isLoneNumber()) {
            setSide(row, relation, ProblemDraft.boundOrInfinity(in.value()) - left);
            return row;
        }
        terms.readSum(row, false);
        setSide(row, mirror(relation), ProblemDraft.boundOrInfinity(left) - terms.constant);
        if (in.atRelation()) {
            if (in.kind != relation || relation == '=') {
                throw in.error("the two relations of a range must point the same way");
            }
            setSide(row, in.relation(), ProblemDraft.boundOrInfinity(in.value()) - terms.constant);
        }
        return row;
    }

    /** Whether one number is all that is left on this line, as in a row without variables. */
    private boolean isLoneNumber() throws IOException {
        int start = in.start;
        in.signs();
        boolean lone = (in.accept(LpLexer.NUMBER) && in.opensLine) || in.kind == LpLexer.END;
        in.end = start;
        in.next();
        return lone;
    }

    private static void setSide(RowDraft row, int relation, double side) {
        if (relation != '<') {
            row.lower = side;
        }
        if (relation != '>') {
            row.upper = side;
        }
    }

    private static int mirror(int relation) {
        return relation == '<' ? '>' : relation == '>' ? '<' : relation;
    }

    private void readBound() throws IOException {
        boolean valueFirst = in.kind != LpLexer.NAME || (in.atInfinity() && !terms.atKnownVariable());
        double value = valueFirst ? in.value() : 0;
        int relation = valueFirst ? in.relation() : 0;
        ColumnDraft column = draft.column(terms.variable());
        if (valueFirst) {
            setBound(column, mirror(relation), value);
        }
        if (in.atRelation()) {
            setBound(column, in.relation(), in.value());
        } else if (!valueFirst) {
            if (!in.keyword().equals("free")) {
                throw in.expected("'<=', '>=', '=' or 'free'");
            }
            column.lower = Double.NEGATIVE_INFINITY;
            column.upper = Double.POSITIVE_INFINITY;
            in.next();
        }
    }

    private static void setBound(ColumnDraft column, int relation, double value) {
        if (relation != '<') {
            column.lower = ProblemDraft.boundOrInfinity(value);
        }
        if (relation != '>') {
            column.upper = ProblemDraft.boundOrInfinity(value);
        }
    }

    /** A set is {@code [name:] S1:: variable:weight ...}. */
    private void readSetItem() throws IOException {
        int start = in.start;
        String name = in.text();
        if (!in.atLabel()) {
            throw in.expected("'S1::', 'S2::' or 'variable:weight'");
        }
        in.next();
        in.next();
        if (in.kind == ':' || in.kind == LpLexer.NAME) {
            boolean named = in.kind == LpLexer.NAME;
            String type = named ? in.keyword() : name.toLowerCase(Locale.ROOT);
            if (!type.equals("s1") && !type.equals("s2")) {
                throw in.error("special ordered sets are supported only of the types S1 and S2");
            }
            set = draft.addSet(named ? name : "sos" + (draft.setCount() + 1), type.equals("s1") ? 1 : 2);
            if (in.accept(LpLexer.NAME)) {
                in.expect(':', "'::'");
            }
            in.expect(':', "'::'");
            return;
        }
        in.end = start;
        in.next();
        if (set == null) {
            throw in.expected("'S1::' or 'S2::'");
        }
        int column = terms.variable();
        in.next();
        set.add(column, in.value());
    }
}
