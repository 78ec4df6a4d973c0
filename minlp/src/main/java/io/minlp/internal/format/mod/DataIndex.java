package io.minlp.internal.format.mod;

import io.minlp.ModelFormatException;
import io.minlp.internal.format.source.Source;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Where the data of each name stands. Data follows the model that uses it, so a look ahead finds it, and each
 * declaration then fetches its own. As in AMPL, a {@code let} for a parameter counts for the uses before it too.
 */
final class DataIndex {
    /** Where a name stands in a data statement or a {@code let}. */
    private record Mention(
            ModLexer in, int place, boolean let, @Nullable TabbedData table) {}

    private final ModLexer model;
    private final List<Source> dataFiles;
    private final Symbols symbols;
    private final Evaluator evaluator;
    private final Map<String, List<Mention>> mentions = new LinkedHashMap<>();
    private boolean hasTables;

    /** Looks through the data files, and through the model from a statement on. */
    DataIndex(Source source, int start, boolean inData, List<Source> dataFiles, Symbols symbols, Evaluator evaluator)
            throws IOException {
        this.model = new ModLexer(source);
        this.dataFiles = dataFiles;
        this.symbols = symbols;
        this.evaluator = evaluator;
        for (Source file : dataFiles) {
            scanDataFile(new ModLexer(file));
        }
        scanModel(start, inData);
    }

    static boolean isDataStatement(String word) {
        return word.equals("param") || word.equals("set") || word.equals("var");
    }

    static boolean isEnd(String word) {
        return word.equals("end") || word.equals("quit") || word.equals("exit");
    }

    /** Whether a table may yet give data to what has none. */
    boolean hasTables() {
        return hasTables;
    }

    private void scanDataFile(ModLexer in) throws IOException {
        in.next();
        while (in.kind != ModLexer.END && !isEnd(in.keyword())) {
            if (isDataStatement(in.keyword())) {
                note(in);
                in.skipStatement();
            } else if (!in.acceptWord("data")) {
                in.expect(';', "'set', 'param' or 'var' in a data file");
            }
        }
    }

    private void scanModel(int start, boolean startsInData) throws IOException {
        ModLexer in = model;
        boolean inData = startsInData;
        in.moveTo(start);
        while (in.kind != ModLexer.END) {
            if (in.accept('}') || in.accept(';')) {
                continue;
            }
            String word = in.peek() == ':' && !(inData && isDataStatement(in.keyword())) ? "" : in.keyword();
            if (isEnd(word)) {
                return;
            }
            inData = word.equals("data") || (inData && isDataStatement(word));
            hasTables |= word.equals("table");
            if (word.equals("let")) {
                in.next();
                add(new Mention(in, in.start, true, null));
            } else if (inData && !word.equals("data") && dataFiles.isEmpty()) {
                note(in);
            }
            in.skipStatement();
        }
    }

    private void note(ModLexer in) throws IOException {
        in.next();
        if (in.kind == ModLexer.NAME && !in.text().equals("default")) {
            add(new Mention(in, in.start, false, null));
            return;
        }
        TabbedData table = new TabbedData(in);
        int end = in.start;
        for (int place : table.namePlaces()) {
            in.moveTo(place);
            add(new Mention(in, place, false, table));
        }
        in.moveTo(end);
    }

    private void add(Mention mention) {
        String name = mention.in.text();
        List<Mention> known = mentions.get(name);
        if (known == null) {
            known = new ArrayList<>(1);
            mentions.put(name, known);
        }
        known.add(mention);
    }

    /** Gives an entity that has just been declared its data. */
    void supply(Entity entity) throws IOException {
        List<Mention> found = mentions.remove(entity.name);
        for (Mention mention : found == null ? List.<Mention>of() : found) {
            ModLexer in = mention.in;
            boolean scalar = entity.role == Entity.Role.PARAMETER && entity.arity() == 0;
            if (mention.table != null) {
                mention.table.supply(entity, mention.place);
            } else if (scalar && (mention.let || (in == model && !entity.symbolic))) {
                supplyScalar(entity, in, mention.place);
            } else if (!mention.let) {
                new DataStatement(in, entity).read(mention.place);
            }
        }
    }

    /** Within the model's file, the value may be arithmetic on numbers. */
    private void supplyScalar(Entity entity, ModLexer in, int place) throws IOException {
        in.moveTo(place);
        in.next();
        if (!in.accept(ModLexer.ASSIGN) && !in.accept('=') && (in.atWord("default") || in.kind == ';')) {
            new DataStatement(in, entity).read(place);
            return;
        }
        int start = in.start;
        for (; in.kind != ';' && in.kind != ModLexer.END; in.next()) {
            if (in.kind == ModLexer.NAME && in.peek() != '(' && !in.atWord("infinity")) {
                throw in.error("a later value for a parameter may hold only numbers; names there are not supported");
            }
        }
        in.moveTo(start);
        Symbols none = symbols.withoutNames(in);
        Syntax formula = new ModExpressionParser(in, none, evaluator).parse();
        Object value = evaluator.atom(formula, none.newFrame());
        in.expect(';', "';'");
        entity.give(Tuple.EMPTY, new Entity.Datum(value, in.source, start));
    }

    /** Says that the reader has dealt with a name's data itself. */
    void forget(String name) {
        mentions.remove(name);
    }

    /** Refuses data that no declaration has fetched. */
    void checkAllUsed() throws ModelFormatException {
        for (Map.Entry<String, List<Mention>> unused : mentions.entrySet()) {
            for (Mention mention : unused.getValue()) {
                if (!mention.let) {
                    throw mention.in.source.error(
                            mention.place, "'" + unused.getKey() + "' is not declared as a set or a parameter");
                }
            }
        }
    }
}
