package io.minlp.internal.format.mod;

import io.minlp.ModelFormatException;
import io.minlp.internal.expression.Node;
import io.minlp.internal.format.source.Source;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Carries out commands. Without a console it still checks and reads tables, but shows and writes nothing. */
final class CommandInterpreter {
    private final Evaluator evaluator;
    private final Symbols symbols;
    private final Source source;
    private final CommandFiles files;
    private final @Nullable Appendable console;

    CommandInterpreter(Evaluator evaluator, Symbols symbols, CommandFiles files, @Nullable Appendable console) {
        this.evaluator = evaluator;
        this.symbols = symbols;
        this.source = evaluator.source;
        this.files = files;
        this.console = console;
    }

    CommandFiles files() {
        return files;
    }

    /** Carries out a command that only shows something. Returns its fault, if any, instead of throwing it. */
    @Nullable
    ModelFormatException attempt(ModCommand command) throws IOException {
        ModelFormatException fault;
        try {
            run(command);
            return null;
        } catch (ModelFormatException thrown) {
            fault = thrown;
        } catch (StackOverflowError overflow) {
            fault = ModReader.tooDeep(source);
        }
        if (command instanceof ModCommand.Print print && print.file() != null) {
            files.abandon(print.file().place);
        }
        return fault;
    }

    void run(ModCommand command) throws IOException {
        evaluator.readsValues = true;
        try {
            run(command, symbols.newFrame());
        } finally {
            evaluator.readsValues = false;
        }
    }

    private void run(ModCommand command, Object[] frame) throws IOException {
        IndexCursor cursor = new IndexCursor(evaluator, command.indexing(), frame);
        if (command instanceof ModCommand.Check check) {
            while (cursor.next()) {
                if (!evaluator.holds(check.condition(), frame)) {
                    Tuple member = check.indexing().member(frame);
                    throw source.error(
                            check.place(), "this check fails" + (member.size() == 0 ? "" : " for " + member));
                }
            }
        } else if (command instanceof ModCommand.Repeat repeat) {
            while (cursor.next()) {
                for (ModCommand inner : repeat.body()) {
                    run(inner, frame);
                }
            }
        } else if (command instanceof ModCommand.TableIn table) {
            Source file = files.read(evaluator.text(table.file(), frame), table.file().place);
            CsvTable.read(table, file, source);
        } else if (console != null) {
            show(command, cursor, frame, console);
        }
    }

    private void show(ModCommand command, IndexCursor cursor, Object[] frame, Appendable screen) throws IOException {
        if (command instanceof ModCommand.Display display) {
            while (cursor.next()) {
                for (Syntax item : display.items()) {
                    display(item, frame, screen);
                }
            }
        } else if (command instanceof ModCommand.Print print) {
            Syntax file = print.file();
            Appendable out = file == null
                    ? screen
                    : files.write(evaluator.text(file, frame), print.append(), file.place, screen);
            while (cursor.next()) {
                Tuple arguments = evaluator.tuple(print.arguments().toArray(Syntax.NONE), frame);
                String format = evaluator.text(print.format(), frame);
                source.reach(print.format().place);
                out.append(Printf.format(format, arguments, source));
            }
        } else if (command instanceof ModCommand.TableOut table) {
            Appendable out = files.write(evaluator.text(table.file(), frame), false, table.file().place, screen);
            out.append(CsvTable.header(table.fields()));
            while (cursor.next()) {
                out.append(CsvTable.line(evaluator.tuple(table.values().toArray(Syntax.NONE), frame)));
            }
        }
    }

    private void display(Syntax item, Object[] frame, Appendable out) throws IOException {
        if (item.detail instanceof Entity.Use use) {
            if (item.operands.length == use.entity().arity()) {
                displayMember(use, evaluator.tuple(item.operands, frame), item.place, out);
                return;
            }
            Indexing indexing = use.entity().indexing;
            Object[] own = symbols.newFrame();
            for (IndexCursor cursor = new IndexCursor(evaluator, indexing, own); cursor.next(); ) {
                displayMember(use, indexing.member(own), item.place, out);
            }
        } else if (item.dimension > 0) {
            out.append(listing(evaluator.sets().members(item, frame), item.place) + "\n");
        } else {
            Tuple value = evaluator.member(item, frame);
            out.append((value.size() == 1 ? Atoms.text(value.get(0)) : value.toString()) + "\n");
        }
    }

    private void displayMember(Entity.Use use, Tuple subscripts, int place, Appendable out) throws IOException {
        Entity entity = use.entity();
        Object value = entity.role == Entity.Role.SET
                ? listing((TupleSet) evaluator.entities().member(entity, subscripts, place), place)
                : evaluator.reference(use, subscripts, place);
        String text = value instanceof Node node ? Atoms.text(Atoms.of(node.number())) : (String) value;
        String suffix = use.suffix().isEmpty() ? "" : "." + use.suffix();
        out.append(subscripts.subscript(entity.name) + suffix + " = " + text + "\n");
    }

    private String listing(TupleSet set, int place) throws IOException {
        StringBuilder text = new StringBuilder("{");
        for (Tuple member : set.members()) {
            evaluator.step(place);
            text.append(text.length() == 1 ? "" : ", ").append(member);
        }
        return text.append('}').toString();
    }
}
