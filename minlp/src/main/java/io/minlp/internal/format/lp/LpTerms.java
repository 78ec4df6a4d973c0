package io.minlp.internal.format.lp;

import io.minlp.ModelFormatException;
import io.minlp.internal.expression.Node;
import io.minlp.internal.format.draft.Algebra;
import io.minlp.internal.format.draft.ProblemDraft;
import io.minlp.internal.format.draft.RowDraft;
import io.minlp.internal.format.source.NameTable;
import java.io.IOException;

/** Reads the sums of an LP file, and declares each variable where it first appears. */
final class LpTerms {
    private final LpLexer in;
    private final ProblemDraft draft;
    private final NameTable names;

    /** The constant part of the sum last read, and how many of its terms have a variable. */
    double constant;

    int variableTerms;

    LpTerms(LpLexer in, ProblemDraft draft) {
        this.in = in;
        this.draft = draft;
        this.names = new NameTable(in.source.bytes());
    }

    boolean atKnownVariable() {
        return in.kind == LpLexer.NAME && names.find(in.start, in.end) >= 0;
    }

    /** Moves past a variable, and returns its column. */
    int variable() throws IOException {
        if (in.kind != LpLexer.NAME) {
            throw in.expected("a variable");
        }
        int column = names.find(in.start, in.end);
        if (column < 0) {
            column = names.add(in.start, in.end);
            draft.addColumn(in.text()).lower = 0;
        }
        in.next();
        return column;
    }

    /** Adds the terms with variables to a row. The sum may be empty. */
    void readSum(RowDraft row, boolean objective) throws IOException {
        constant = 0;
        variableTerms = 0;
        if (in.atRelation() || (objective && !atTerm())) {
            return;
        }
        do {
            double sign = in.signs();
            if (in.accept('[')) {
                readQuadratic(row, sign, objective);
            } else if (in.kind == LpLexer.NUMBER || (in.atInfinity() && !atKnownVariable())) {
                readNumberedTerm(row, sign * in.value());
            } else {
                addLinear(row, sign);
            }
        } while (in.kind == '+' || in.kind == '-' || (in.kind == '[' && objective));
    }

    private boolean atTerm() throws ModelFormatException {
        return in.kind != LpLexer.END && LpSection.at(in) == null;
    }

    private void readNumberedTerm(RowDraft row, double number) throws IOException {
        if (in.accept('*') || (in.kind == LpLexer.NAME && !in.atLabel() && atTerm())) {
            addLinear(row, number);
        } else {
            constant += number;
        }
    }

    private void addLinear(RowDraft row, double coefficient) throws IOException {
        row.add(variable(), coefficient);
        variableTerms++;
        if (in.kind == '^' || in.kind == '*') {
            throw in.error("quadratic terms belong between '[' and ']'");
        }
    }

    /** Solvers disagree on what brackets without {@code / 2} mean in an objective, so there it is required. */
    private void readQuadratic(RowDraft row, double sign, boolean objective) throws IOException {
        Node sum = Node.ZERO;
        while (in.kind != ']') {
            if (!sum.isConstant() && in.kind != '+' && in.kind != '-') {
                throw in.expected("'+', '-' or ']'");
            }
            double coefficient = in.signs();
            if (in.kind == LpLexer.NUMBER) {
                coefficient *= in.value();
                in.accept('*');
            }
            sum = Algebra.sum(sum, readProduct(), coefficient);
            variableTerms++;
        }
        in.next();
        boolean halved = in.accept('/');
        if (halved || objective) {
            if (!halved || in.kind != LpLexer.NUMBER || in.number != 2) {
                throw in.expected("'/ 2' after the quadratic terms");
            }
            in.next();
        }
        row.add(sum, halved ? sign / 2 : sign);
    }

    /** SCIP leaves out the star of a product. */
    private Node readProduct() throws IOException {
        int first = variable();
        if (in.accept('^')) {
            if (in.kind != LpLexer.NUMBER || in.number != 2) {
                throw in.error("powers other than 2 are not supported in an LP file");
            }
            in.next();
            return draft.algebra.quadratic(first, first);
        }
        if (!in.accept('*') && in.kind != LpLexer.NAME) {
            throw in.expected("'^ 2' or '* variable'");
        }
        return draft.algebra.quadratic(first, variable());
    }
}
