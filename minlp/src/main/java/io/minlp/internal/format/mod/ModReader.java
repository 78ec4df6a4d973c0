package io.minlp.internal.format.mod;

import io.minlp.ModelFormatException;
import io.minlp.internal.format.draft.ColumnDraft;
import io.minlp.internal.format.draft.ProblemDraft;
import io.minlp.internal.format.draft.RowDraft;
import io.minlp.internal.format.draft.SuffixSets;
import io.minlp.internal.format.source.Source;
import java.io.IOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads a scalar AMPL model, statement by statement. The model is the one that stands at the first {@code solve}. */
public final class ModReader {
    private final ModLexer in;
    private final ProblemDraft draft;
    private final Symbols symbols;
    private final ModExpressionParser expressions;
    private final ModDeclarations declarations;
    private final Map<String, RowDraft> objectives = new HashMap<>();

    /** The names of the first so many rows; filled only when an assignment asks for one. */
    private final Set<String> rowNames = new HashSet<>();

    private int rowsNamed;
    private final Set<String> declaredSuffixes = new HashSet<>();
    private @Nullable ModParameters parameters;
    private @Nullable SuffixSets sets;

    private boolean inData;
    private boolean solved;

    private ModReader(Source source, String name) {
        in = new ModLexer(source);
        draft = new ProblemDraft(source, name);
        symbols = new Symbols(in);
        expressions = new ModExpressionParser(in, symbols, draft.algebra);
        declarations = new ModDeclarations(in, symbols, expressions, draft);
    }

    public static ProblemDraft read(Source source, String name) throws IOException {
        return new ModReader(source, name).read();
    }

    private ProblemDraft read() throws IOException {
        in.next();
        while (in.kind != ModLexer.END) {
            if (in.accept(';')) {
                continue;
            }
            String word = in.peek() == ':' ? "" : in.keyword();
            if (word.equals("end") || word.equals("quit") || word.equals("exit")) {
                break;
            }
            inData = word.equals("data") || (inData && (word.equals("param") || word.equals("var")));
            if (!skipHarmless(word)) {
                readStatement(word);
            }
        }
        if (draft.columnCount() == 0 && objectives.isEmpty()) {
            throw in.source.fileError("the file declares no variable and no objective");
        }
        if (sets != null) {
            sets.addTo(draft);
        }
        return draft;
    }

    /** Skips a command that cannot change the model. */
    private boolean skipHarmless(String word) throws IOException {
        switch (word) {
            case "display", "print", "printf", "expand", "show", "write" -> {}
            case "suffix" -> {
                in.next();
                declaredSuffixes.add(in.keyword());
            }
            case "solve" -> solved = true;
            case "option", "options" -> checkOption();
            case "model", "data", "reset" -> {
                if (in.peek() != ';') {
                    throw in.error(in.quote() + " with an argument is not supported; put the whole model in one file");
                }
                if (word.equals("reset") && (parameters != null || draft.columnCount() > 0)) {
                    throw in.error("'reset' after a declaration is not supported");
                }
            }
            default -> {
                return false;
            }
        }
        skipCommand();
        return true;
    }

    private void checkOption() throws IOException {
        int start = in.start;
        while (in.kind != ';' && in.kind != ModLexer.END) {
            if (!in.acceptWord("relax_integrality")) {
                in.next();
            } else if (in.kind != ModLexer.NUMBER || in.number != 0) {
                throw in.error("the option relax_integrality is not supported");
            }
        }
        in.moveTo(start);
    }

    /** A command without its semicolon must not swallow the declaration after it. */
    private void skipCommand() throws IOException {
        for (in.next(); in.kind != ModLexer.END && !in.accept(';'); in.next()) {
            switch (in.kind == ModLexer.NAME && symbols.find() == null ? in.text() : "") {
                case "var", "param", "minimize", "maximize", "subject", "s.t.", "let", "fix" ->
                    throw in.expected("';'");
                default -> {}
            }
        }
    }

    private void readStatement(String word) throws IOException {
        if (solved) {
            throw in.error("after 'solve', only commands that show results are supported");
        }
        if (word.isEmpty() && in.kind == ModLexer.NAME) {
            declarations.constraint(label(""));
        } else {
            readKeywordStatement(word);
        }
        in.expect(';', "an operator or ';'");
    }

    private void readKeywordStatement(String word) throws IOException {
        int place = in.start;
        in.expect(ModLexer.NAME, "a statement, such as 'var', 'minimize' or 'subject to'");
        switch (word) {
            case "var", "param" -> {
                if (inData) {
                    assign();
                } else if (word.equals("var")) {
                    declarations.variable();
                } else {
                    parameters().declare();
                }
            }
            case "minimize", "minimise" -> objective(place, false);
            case "maximize", "maximise" -> objective(place, true);
            case "subject", "subj", "s.t." -> {
                if (!word.equals("s.t.") && !in.acceptWord("to")) {
                    throw in.expected("'to'");
                }
                declarations.constraint(label("c" + (draft.rowCount() + 1)));
            }
            case "let" -> assign();
            case "fix" -> fix();
            case "objective" -> chooseObjective();
            default -> {
                in.moveTo(place);
                throw in.unsupportedFeature() != null || in.peek() == '{'
                        ? indexedOrNamed()
                        : in.error("the statement " + in.quote() + " is not supported");
            }
        }
    }

    private ModelFormatException indexedOrNamed() throws IOException {
        if (in.unsupportedFeature() == null) {
            in.next();
        }
        return in.expected("':'");
    }

    private ModParameters parameters() throws IOException {
        if (parameters == null) {
            parameters = new ModParameters(in, symbols, expressions);
        }
        return parameters;
    }

    /** The name before a colon. AMPL requires one; people leave it out. */
    private String label(String fallback) throws IOException {
        int following = in.peek();
        if (in.kind != ModLexer.NAME
                || (following != ':' && following != '{' && following != '"' && following != '\'')) {
            return fallback;
        }
        String name = in.text();
        in.next();
        in.accept(ModLexer.STRING);
        in.expect(':', "':'");
        return name;
    }

    private void objective(int place, boolean maximize) throws IOException {
        RowDraft objective = draft.objectives.add(label("objective"), place);
        objective.maximize = maximize;
        objective.add(expressions.parse(), 1);
        if (objectives.put(objective.name, objective) != null) {
            throw in.source.error(place, "the objective '" + objective.name + "' is declared twice");
        }
    }

    private void chooseObjective() throws IOException {
        RowDraft chosen = objectives.get(in.text());
        if (chosen == null) {
            throw in.expected("the name of an objective");
        }
        draft.objectives.prefer(chosen);
        in.next();
    }

    /** Reads {@code name[.suffix] := value}. A parameter has had its value since its declaration. */
    private void assign() throws IOException {
        if (symbols.find() == null && atRowName()) {
            skipRowHint();
            return;
        }
        Symbols.Symbol symbol = symbols.require();
        ColumnDraft column = symbol.parameter ? null : column(symbol);
        in.next();
        String suffix = column == null ? "" : suffix("priority", "sosno", "ref");
        double value = assignedValue();
        if (column != null) {
            switch (suffix) {
                case "priority" -> column.priority = (int) value;
                case "sosno" -> sets().setNumber(symbol.column, (int) value);
                case "ref" -> sets().setWeight(symbol.column, value);
                case "" -> setValue(symbol, value);
                default -> {}
            }
        }
    }

    private boolean atRowName() {
        for (; rowsNamed < draft.rowCount(); rowsNamed++) {
            rowNames.add(draft.row(rowsNamed).name);
        }
        return rowNames.contains(in.text()) || objectives.containsKey(in.text());
    }

    /** A start for a multiplier, and a lazy constraint, leave the model as it is. */
    private void skipRowHint() throws IOException {
        in.next();
        suffix("lazy");
        assignedValue();
    }

    /** The suffix that comes next, or an empty string. Any other than the known must be declared, as in AMPL. */
    private String suffix(String... known) throws IOException {
        if (!in.accept('.')) {
            return "";
        }
        String suffix = in.keyword();
        if (!List.of(known).contains(suffix)) {
            if (!declaredSuffixes.contains(suffix) || suffix.equals("relax")) {
                throw in.error("the suffix " + in.quote() + " is not supported, only " + String.join(", ", known));
            }
            draft.warnings.add(in.start, "the suffix " + in.quote(), "has no meaning here, and is ignored");
        }
        in.expect(ModLexer.NAME, "a suffix");
        return suffix;
    }

    private double assignedValue() throws IOException {
        if (!in.accept(ModLexer.ASSIGN) && !in.accept('=') && !inData) {
            throw in.expected("':='");
        }
        return expressions.constant();
    }

    private void fix() throws IOException {
        Symbols.Symbol symbol = symbols.require();
        ColumnDraft column = column(symbol);
        in.next();
        symbol.fixed = true;
        column.semiContinuous = false;
        double current = Double.isNaN(column.start) ? 0 : column.start;
        setValue(symbol, in.accept(ModLexer.ASSIGN) ? expressions.constant() : current);
    }

    /** A fixed variable stays at its current value, wherever that moves. */
    private void setValue(Symbols.Symbol symbol, double value) {
        ColumnDraft column = draft.column(symbol.column);
        column.setStart(value);
        if (symbol.fixed) {
            column.lower = value;
            column.upper = value;
        }
    }

    private ColumnDraft column(Symbols.Symbol symbol) throws ModelFormatException {
        if (symbol.column < 0) {
            throw in.error(in.quote() + " is not a variable with a value of its own");
        }
        return draft.column(symbol.column);
    }

    private SuffixSets sets() {
        if (sets == null) {
            sets = new SuffixSets();
        }
        return sets;
    }
}
