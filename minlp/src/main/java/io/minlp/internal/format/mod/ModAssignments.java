package io.minlp.internal.format.mod;

import io.minlp.ModelFormatException;
import io.minlp.internal.expression.Node;
import io.minlp.internal.format.draft.ColumnDraft;
import io.minlp.internal.format.draft.ProblemDraft;
import io.minlp.internal.format.draft.SuffixSets;
import java.io.IOException;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads {@code let} and {@code fix}, which give variables their starts, suffixes and fixed values. */
final class ModAssignments {
    private final ModLexer in;
    private final Symbols symbols;
    private final ModExpressionParser expressions;
    private final Evaluator evaluator;
    private final ProblemDraft draft;
    private final Set<String> declaredSuffixes = new HashSet<>();
    private final BitSet fixed = new BitSet();
    private @Nullable SuffixSets sets;

    ModAssignments(
            ModLexer in, Symbols symbols, ModExpressionParser expressions, Evaluator evaluator, ProblemDraft draft) {
        this.in = in;
        this.symbols = symbols;
        this.expressions = expressions;
        this.evaluator = evaluator;
        this.draft = draft;
    }

    void declareSuffix(String name) {
        declaredSuffixes.add(name);
    }

    /** Reads {@code [indexing] name[.suffix] := value}. A scalar parameter has had its value since its declaration. */
    void let(boolean inData) throws IOException {
        Indexing indexing = expressions.indexing();
        int place = in.start;
        Entity entity = symbols.require();
        boolean row = entity.role == Entity.Role.CONSTRAINT || entity.role == Entity.Role.OBJECTIVE;
        if (entity.isData()
                && (entity.dimension + entity.arity() > 0 || !indexing.loops().isEmpty())) {
            throw in.error("'let' for a set or an indexed parameter is not supported; give it as data");
        }
        if (!row && !entity.isData()) {
            requireVariable(entity);
        }
        in.next();
        Syntax[] subscripts = expressions.subscripts(entity, place);
        // A start for a multiplier, and a lazy constraint, leave the model as it is.
        String suffix = entity.isData() ? "" : row ? suffix("lazy") : suffix("priority", "sosno", "ref");
        if (!in.accept(ModLexer.ASSIGN) && !in.accept('=') && !inData) {
            throw in.expected("':='");
        }
        Syntax formula = expressions.parse();
        symbols.closeScope(indexing);
        Object[] frame = symbols.newFrame();
        for (IndexCursor cursor = new IndexCursor(evaluator, indexing, frame); !entity.isData() && cursor.next(); ) {
            double value = evaluator.number(formula, frame);
            if (!row) {
                assign(column(entity, evaluator.tuple(subscripts, frame), place), suffix, value);
            }
        }
    }

    private void assign(int column, String suffix, double value) {
        switch (suffix) {
            case "priority" -> draft.column(column).priority = (int) value;
            case "sosno" -> sets().setNumber(column, (int) value);
            case "ref" -> sets().setWeight(column, value);
            case "" -> setValue(column, value);
            default -> {}
        }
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

    void fix() throws IOException {
        Indexing indexing = expressions.indexing();
        int place = in.start;
        Entity entity = symbols.require();
        requireVariable(entity);
        in.next();
        Syntax[] subscripts = expressions.subscripts(entity, place);
        Syntax formula = in.accept(ModLexer.ASSIGN) ? expressions.parse() : null;
        symbols.closeScope(indexing);
        Object[] frame = symbols.newFrame();
        for (IndexCursor cursor = new IndexCursor(evaluator, indexing, frame); cursor.next(); ) {
            int index = column(entity, evaluator.tuple(subscripts, frame), place);
            ColumnDraft column = draft.column(index);
            fixed.set(index);
            column.semiContinuous = false;
            double current = Double.isNaN(column.start) ? 0 : column.start;
            setValue(index, formula == null ? current : evaluator.number(formula, frame));
        }
    }

    /** Takes the data of a variable that has just been declared, and whose columns start here, as its starts. */
    void startFromData(Entity variable, int firstColumn) throws IOException {
        Entity.Datum fallback = variable.fallback;
        for (int j = firstColumn; fallback != null && j < draft.columnCount(); j++) {
            setValue(j, number(fallback));
        }
        for (Map.Entry<Tuple, Entity.Datum> given : variable.data().entrySet()) {
            Entity.Datum datum = given.getValue();
            if (!(variable.member(given.getKey()) instanceof Node node)) {
                throw datum.source().error(datum.place(), EntityValues.outside(variable, given.getKey()));
            }
            setValue(node.column(), number(datum));
        }
    }

    private static double number(Entity.Datum datum) throws ModelFormatException {
        double number = Atoms.number(datum.value());
        if (Double.isNaN(number)) {
            throw datum.source().error(datum.place(), "expected a number");
        }
        return number;
    }

    /** A fixed variable stays at its current value, wherever that moves. */
    private void setValue(int index, double value) {
        ColumnDraft column = draft.column(index);
        column.setStart(value);
        if (fixed.get(index)) {
            column.lower = value;
            column.upper = value;
        }
    }

    private void requireVariable(Entity entity) throws ModelFormatException {
        if (entity.role != Entity.Role.VARIABLE) {
            throw in.error(in.quote() + " is not a variable with a value of its own");
        }
    }

    private int column(Entity variable, Tuple subscripts, int place) throws IOException {
        return ((Node) evaluator.entities().member(variable, subscripts, place)).column();
    }

    private SuffixSets sets() {
        if (sets == null) {
            sets = new SuffixSets();
        }
        return sets;
    }

    /** Adds the ordered sets that the suffixes describe. */
    void finish() {
        if (sets != null) {
            sets.addTo(draft);
        }
    }
}
