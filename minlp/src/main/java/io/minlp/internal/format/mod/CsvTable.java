package io.minlp.internal.format.mod;

import io.minlp.ModelFormatException;
import io.minlp.internal.format.source.Source;
import io.minlp.internal.linalg.IntList;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads and writes the tables of the CSV driver: a line of field names, and then one line for each record. */
final class CsvTable {
    /** The position of the field RECNO, which counts the records where the file has no such field. */
    private static final int RECORD_NUMBER = -1;

    private record Cell(String text, boolean quoted, int place) {}

    private final Source file;
    private int position;
    private int separator;

    private CsvTable(Source file) {
        this.file = file;
    }

    static String header(List<String> fields) {
        List<String> cells = new ArrayList<>();
        for (String field : fields) {
            cells.add(Atoms.quoted(field).equals(field) ? field : quoted(field));
        }
        return String.join(",", cells) + "\n";
    }

    static String line(Tuple atoms) {
        List<String> cells = new ArrayList<>();
        for (int k = 0; k < atoms.size(); k++) {
            cells.add(atoms.get(k) instanceof String text ? quoted(text) : Atoms.text(atoms.get(k)));
        }
        return String.join(",", cells) + "\n";
    }

    private static String quoted(String text) {
        return "\"" + text.replace("\"", "\"\"") + "\"";
    }

    static void read(ModCommand.TableIn table, Source file, Source model) throws IOException {
        List<Entity> targets = new ArrayList<>(table.parameters());
        if (table.set() != null) {
            targets.add(table.set());
        }
        for (Entity target : targets) {
            if (target.hasMembers()) {
                throw model.error(table.file().place, "'" + target.name + "' is used before this table gives its data");
            }
        }
        new CsvTable(file).read(table);
    }

    private void read(ModCommand.TableIn table) throws IOException {
        List<Cell> header = readHeader();
        int[] keys = find(table.keys(), header);
        int[] fields = find(table.fields(), header);
        TupleSet members = new TupleSet();
        int number = 0;
        for (List<Cell> cells = nextRecord(); !cells.isEmpty(); cells = nextRecord()) {
            number++;
            checkLength(cells, header);
            Object[] atoms = new Object[keys.length];
            for (int k = 0; k < keys.length; k++) {
                Entity.Datum key = datum(cells, keys[k], number);
                if (key == null) {
                    throw file.error(cells.get(keys[k]).place, "the key '" + header.get(keys[k]).text + "' is empty");
                }
                atoms[k] = key.value();
            }
            Tuple member = new Tuple(atoms);
            if (table.set() != null && !members.add(member)) {
                throw file.error(cells.get(0).place, "the member " + member + " is listed twice");
            }
            for (int k = 0; k < fields.length; k++) {
                Entity.Datum datum = datum(cells, fields[k], number);
                if (datum != null) {
                    table.parameters().get(k).give(member, datum);
                }
            }
        }
        if (table.set() != null) {
            table.set().give(Tuple.EMPTY, new Entity.Datum(members, file, 0));
        }
    }

    /** The separator is the one that a first line {@code sep=} names, or else the first that the header has. */
    private List<Cell> readHeader() throws IOException {
        if (file.lineEnd(0) == "sep=;".length() && file.matches(0, "sep=".length(), "sep=")) {
            position = file.lineEnd(0);
            separator = file.at(position - 1);
        }
        while (file.at(position) == '#' || isLineBreak(file.at(position))) {
            position = file.lineEnd(position) + 1;
        }
        List<Cell> header = nextRecord();
        if (header.isEmpty()) {
            throw file.fileError("the table has no line of field names");
        }
        separator = separator == 0 ? ',' : separator;
        return header;
    }

    /** Spreadsheets pad lines with empty cells, which mean nothing. */
    private void checkLength(List<Cell> cells, List<Cell> header) throws ModelFormatException {
        for (int k = 0; k < Math.max(cells.size(), header.size()); k++) {
            boolean named = k < header.size() && !header.get(k).text.isEmpty();
            if (k >= cells.size()
                    ? named
                    : k >= header.size() && !cells.get(k).text.isEmpty()) {
                throw file.error(
                        cells.get(0).place,
                        "this line has " + cells.size() + " fields, and the header " + header.size());
            }
        }
    }

    /** A name that differs only in case is taken where no other fits. */
    private int[] find(List<String> fields, List<Cell> header) throws ModelFormatException {
        int[] positions = new int[fields.size()];
        for (int k = 0; k < positions.length; k++) {
            String name = fields.get(k);
            IntList exact = new IntList();
            IntList similar = new IntList();
            for (int j = 0; j < header.size(); j++) {
                if (header.get(j).text.equalsIgnoreCase(name)) {
                    (header.get(j).text.equals(name) ? exact : similar).add(j);
                }
            }
            IntList found = exact.isEmpty() ? similar : exact;
            if (found.size() > 1 || (found.isEmpty() && !name.equals("RECNO"))) {
                String count = found.isEmpty() ? "no field" : "more than one field";
                throw file.error(
                        header.get(0).place,
                        "the first line must name the fields, and has " + count + " '" + name + "'");
            }
            positions[k] = found.isEmpty() ? RECORD_NUMBER : found.get(0);
        }
        return positions;
    }

    /** It is null for an empty cell. Quotes make a string of what looks like a number. */
    private Entity.@Nullable Datum datum(List<Cell> cells, int field, int recordNumber) {
        if (field == RECORD_NUMBER) {
            return new Entity.Datum(Atoms.of(recordNumber), file, cells.get(0).place);
        }
        Cell cell = cells.get(field);
        double number = cell.quoted ? Double.NaN : Atoms.parse(cell.text);
        return cell.text.isEmpty() && !cell.quoted
                ? null
                : new Entity.Datum(Double.isNaN(number) ? cell.text : Atoms.of(number), file, cell.place);
    }

    /** The next line that is not blank; no cells at the end. */
    private List<Cell> nextRecord() throws IOException {
        while (file.at(position) >= 0) {
            List<Cell> cells = new ArrayList<>();
            boolean blank = true;
            do {
                file.reach(position);
                Cell cell = readCell();
                blank &= cell.text.isEmpty();
                cells.add(cell);
            } while (file.at(position++) == separator);
            if (!blank) {
                return cells;
            }
        }
        return List.of();
    }

    private Cell readCell() throws ModelFormatException {
        skipSpaces();
        int start = position;
        if (file.at(start) != '"') {
            while (!atCellEnd()) {
                position++;
            }
            return new Cell(Atoms.symbol(file.text(start, position).strip()), false, start);
        }
        for (position++; file.at(position) != '"' || file.at(position + 1) == '"'; position++) {
            if (file.at(position) < 0) {
                throw file.error(start, "this quote is never closed");
            }
            position += file.at(position) == '"' ? 1 : 0;
        }
        String text = file.text(start + 1, position++).replace("\"\"", "\"");
        skipSpaces();
        if (!atCellEnd()) {
            throw file.error(position, "expected the end of the field after its closing quote");
        }
        return new Cell(Atoms.symbol(text), true, start);
    }

    private void skipSpaces() {
        while (file.at(position) == ' ') {
            position++;
        }
    }

    private boolean atCellEnd() {
        int c = file.at(position);
        if (separator == 0 && (c == ',' || c == ';' || c == '\t' || c == '|')) {
            separator = c;
        }
        return c < 0 || (c == separator && c != 0) || isLineBreak(c);
    }

    private static boolean isLineBreak(int c) {
        return c == '\n' || c == '\r';
    }
}
