package io.minlp.internal.format.mod;

import io.minlp.ModelFormatException;
import io.minlp.internal.format.draft.ProblemDraft;
import io.minlp.internal.format.source.Source;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads a model, and expands each statement as it comes. The model is the one at the first {@code solve}. */
public final class ModReader {
    private final ModLexer in;
    private final ProblemDraft draft;
    private final @Nullable Path file;
    private final ModContext context;
    private final List<Source> dataFiles = new ArrayList<>();
    private final Symbols symbols;
    private final Evaluator evaluator;
    private final ModExpressionParser expressions;
    private final ModDeclarations declarations;
    private final ModRows rows;

    /** Variables wait for the first statement that may use them, since a table may first have to fill their sets. */
    private final List<ModDeclarations.Declaration> waiting = new ArrayList<>();

    // Each is made when a statement first needs it, which in many models none does.
    private @Nullable DataIndex data;
    private @Nullable ModAssignments assignments;
    private @Nullable CommandInterpreter interpreter;
    private @Nullable AfterSolve afterSolve;

    private boolean inData;
    private boolean solved;

    /** The file is where the source comes from, if from any. */
    public ModReader(Source source, String name, @Nullable Path file, ModContext context) {
        this.file = file;
        this.context = context;
        in = new ModLexer(source);
        draft = new ProblemDraft(source, name);
        symbols = new Symbols(in, draft);
        evaluator = new Evaluator(source, symbols, draft);
        expressions = new ModExpressionParser(in, symbols, evaluator);
        declarations = new ModDeclarations(in, symbols, expressions, evaluator, draft);
        rows = new ModRows(in, symbols, expressions, evaluator, draft);
    }

    /** Reads the model, and carries out the commands before its {@code solve}. */
    public ProblemDraft read() throws IOException {
        for (Path dataFile : context.dataFiles()) {
            dataFiles.add(in.source.companion(dataFile).asText());
        }
        try {
            in.next();
            if (!dataFiles.isEmpty()) {
                data(in.start);
            }
            readStatements();
            expandVariables();
            checkData();
        } catch (StackOverflowError overflow) {
            throw tooDeep(in.source);
        }
        if (draft.columnCount() == 0 && draft.objectives.count() == 0 && interpreter == null) {
            throw in.source.fileError("the file declares no variable and no objective");
        }
        if (assignments != null) {
            assignments.finish();
        }
        return draft;
    }

    /** Once the model is known to be sound, writes the files of the commands so far. Returns the tables they read. */
    public List<Path> finishCommands() throws IOException {
        if (interpreter == null) {
            return List.of();
        }
        interpreter.files().commit();
        return interpreter.files().tables();
    }

    /** Once the model is read, the commands that wait for its solution; null if there are none. */
    public @Nullable AfterSolve afterSolve() {
        return afterSolve;
    }

    static ModelFormatException tooDeep(Source source) {
        return source.error("this is nested too deeply for the Java stack; give Java more with -Xss");
    }

    private void readStatements() throws IOException {
        while (in.kind != ModLexer.END) {
            if (in.accept(';')) {
                continue;
            }
            String word = in.keyword();
            if (in.peek() == ':' && !(inData && DataIndex.isDataStatement(word)) && !atCommandWithColon(word)) {
                word = "";
            }
            if (word.equals("end") || word.equals("quit") || word.equals("exit")) {
                return;
            }
            inData = word.equals("data") || (inData && DataIndex.isDataStatement(word));
            if (!waiting.isEmpty() && !leavesVariablesWaiting(word)) {
                expandVariables();
            }
            switch (word) {
                case "check", "for", "table" -> command(false);
                case "display", "printf" -> outputCommand();
                default -> {
                    if (!skipHarmless(word)) {
                        readStatement(word);
                    }
                }
            }
        }
    }

    /** Before the solve, {@code check:} with a variable after it is the label of a constraint. */
    private boolean atCommandWithColon(String word) throws IOException {
        if (!word.equals("check") && !word.equals("display") && !word.equals("printf")) {
            return false;
        }
        int start = in.start;
        boolean label = false;
        for (; !solved && in.kind != ';' && in.kind != ModLexer.END; in.next()) {
            Entity entity = in.kind == ModLexer.NAME ? symbols.find() : null;
            label |= entity != null && !entity.isData() && in.peek() != '.';
        }
        in.moveTo(start);
        return !label;
    }

    private void checkData() throws IOException {
        if (data == null) {
            return;
        }
        data.checkAllUsed();
        for (Entity entity : symbols.entities()) {
            if (entity.isData()) {
                evaluator.entities().checkData(entity);
            }
        }
    }

    private void command(boolean optional) throws IOException {
        if (interpreter == null) {
            CommandFiles files = new CommandFiles(in.source, file, context);
            interpreter = new CommandInterpreter(evaluator, symbols, files, context.console());
        }
        expressions.inCommand = true;
        expressions.namesVariable = false;
        ModCommand command = new CommandParser(in, symbols, expressions).parse();
        expressions.inCommand = solved;
        if (!solved) {
            if (expressions.namesVariable) {
                expandVariables();
            }
            if (!optional) {
                interpreter.run(command);
                return;
            }
            ModelFormatException fault = interpreter.attempt(command);
            if (fault != null) {
                throw fault;
            }
            return;
        }
        if (afterSolve == null) {
            afterSolve = new AfterSolve(evaluator, interpreter, symbols);
        }
        afterSolve.add(command);
    }

    /** Scalar models come with all of AMPL's ways to show a result, none of which is a reason not to solve them. */
    private void outputCommand() throws IOException {
        int place = in.start;
        try {
            command(!symbols.isIndexed());
        } catch (ModelFormatException | StackOverflowError fault) {
            if (symbols.isIndexed()) {
                throw fault;
            }
            expressions.reset();
            expressions.inCommand = solved;
            in.moveTo(place);
            draft.warnings.add(place, in.quote(), "has a form that is not supported, and is skipped");
            skipCommand();
        }
    }

    /** Skips a command that cannot change the model. */
    private boolean skipHarmless(String word) throws IOException {
        switch (word) {
            case "print", "expand", "show", "write" -> {}
            case "suffix" -> {
                in.next();
                assignments().declareSuffix(in.keyword());
            }
            case "solve" -> {
                solved = true;
                expressions.inCommand = true;
            }
            case "option", "options" -> checkOption();
            case "model", "data", "reset" -> {
                if (in.peek() != ';') {
                    throw in.error(in.quote() + " with an argument is not supported; put the whole model in one file,"
                            + " and name its data files after it");
                }
                if (word.equals("reset") && !symbols.entities().isEmpty()) {
                    throw in.error("'reset' after a declaration is not supported");
                }
                if (word.equals("data") && !dataFiles.isEmpty()) {
                    draft.warnings.add(in.start, "this data section", "is ignored, since a data file is given");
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
        if (inData) {
            passData();
            return;
        }
        if (solved && !word.equals("param") && !word.equals("set")) {
            throw in.error("after 'solve', only sets, parameters and commands that show results are supported");
        }
        if (word.isEmpty() && in.kind == ModLexer.NAME) {
            rows.constraint();
        } else {
            readKeywordStatement(word);
        }
        in.expect(';', "an operator or ';'");
    }

    /** Declarations have fetched their data. What is left is a scalar variable's start, which counts in its turn. */
    private void passData() throws IOException {
        DataIndex index = data(in.start);
        in.next();
        Entity entity = in.kind == ModLexer.NAME && dataFiles.isEmpty() ? symbols.findAny() : null;
        if (entity == null || entity.isData() || (entity.arity() > 0 && entity.role == Entity.Role.VARIABLE)) {
            in.skipStatement();
            return;
        }
        index.forget(entity.name);
        assignments().let(true);
        in.expect(';', "an operator or ';'");
    }

    private void readKeywordStatement(String word) throws IOException {
        int place = in.start;
        in.expect(ModLexer.NAME, "a statement, such as 'var', 'minimize' or 'subject to'");
        switch (word) {
            case "var" -> variable(place);
            case "param" -> parameter(place, Entity.Role.PARAMETER);
            case "set" -> parameter(place, Entity.Role.SET);
            case "minimize", "minimise" -> rows.objective(place, false);
            case "maximize", "maximise" -> rows.objective(place, true);
            case "subject", "subj", "s.t." -> {
                if (!word.equals("s.t.") && !in.acceptWord("to")) {
                    throw in.expected("'to'");
                }
                rows.constraint();
            }
            case "let" -> assignments().let(false);
            case "fix" -> assignments().fix();
            case "objective" -> rows.chooseObjective();
            default -> {
                boolean labelled = (in.kind == '{' && !word.equals("repeat")) || in.kind == ModLexer.STRING;
                in.moveTo(place);
                if (!labelled || word.equals("include") || word.equals("commands")) {
                    throw in.unsupportedFeature() != null
                            ? in.expected("a statement")
                            : in.error("the statement " + in.quote() + " is not supported");
                }
                rows.constraint();
            }
        }
    }

    private void variable(int place) throws IOException {
        ModDeclarations.Declaration declaration = declarations.variable();
        Entity variable = declaration.variable();
        if (variable.role == Entity.Role.VARIABLE && (variable.arity() > 0 || !dataFiles.isEmpty())) {
            data(place).supply(variable);
        }
        waiting.add(declaration);
        if (data == null || !data.hasTables()) {
            expandVariables();
        }
    }

    private void expandVariables() throws IOException {
        for (int k = 0; k < waiting.size(); k++) {
            int firstColumn = draft.columnCount();
            declarations.expand(waiting.get(k));
            if (waiting.get(k).variable().hasData()) {
                assignments().startFromData(waiting.get(k).variable(), firstColumn);
            }
        }
        waiting.clear();
    }

    /** Declarations and commands do, unless a command names a variable. */
    private static boolean leavesVariablesWaiting(String word) {
        return DataIndex.isDataStatement(word)
                || List.of("table", "check", "for", "display", "printf").contains(word);
    }

    /** A scalar whose value is settled is evaluated at once, so that expressions can take it as a number. */
    private void parameter(int place, Entity.Role role) throws IOException {
        Entity entity = new ModParameters(in, symbols, expressions).declare(role);
        DataIndex index = data(place);
        index.supply(entity);
        boolean given = entity.hasData() || entity.formula != null;
        if (given && !solved && !symbols.isIndexed() && !index.hasTables()) {
            evaluator.entities().member(entity, Tuple.EMPTY, entity.place);
        }
    }

    private DataIndex data(int statement) throws IOException {
        if (data == null) {
            data = new DataIndex(in.source, statement, inData, dataFiles, symbols, evaluator);
        }
        return data;
    }

    private ModAssignments assignments() {
        if (assignments == null) {
            assignments = new ModAssignments(in, symbols, expressions, evaluator, draft);
        }
        return assignments;
    }
}
