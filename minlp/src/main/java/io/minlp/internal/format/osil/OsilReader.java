package io.minlp.internal.format.osil;

import io.minlp.ModelFormatException;
import io.minlp.internal.expression.Node;
import io.minlp.internal.format.draft.ColumnDraft;
import io.minlp.internal.format.draft.ProblemDraft;
import io.minlp.internal.format.draft.RowDraft;
import io.minlp.internal.format.draft.SetDraft;
import io.minlp.internal.format.source.Source;
import java.io.IOException;
import java.util.Objects;

/** Reads an OSiL instance. */
public final class OsilReader {
    /** What a variable or a constraint takes while it is read, with its name. */
    private static final int BYTES_PER_ITEM = 200;

    private final XmlScanner in;
    private final ProblemDraft draft;

    private OsilReader(Source source, String name) {
        in = new XmlScanner(source);
        draft = new ProblemDraft(source, name);
    }

    public static ProblemDraft read(Source source, String name) throws IOException {
        return new OsilReader(source, name).read();
    }

    /** The attribute {@code mult}, by which a few bytes could ask for any amount of memory. */
    static int repeats(XmlScanner in, int present, int bytesEach) throws ModelFormatException {
        int repeats = in.integer("mult", 1, 1, Integer.MAX_VALUE);
        long room = Math.min(Runtime.getRuntime().maxMemory() / bytesEach, Integer.MAX_VALUE / 2);
        if ((long) present + repeats > room) {
            throw in.source.error(((long) present + repeats) + " items are too many for the Java heap; see -Xmx");
        }
        return repeats;
    }

    private ProblemDraft read() throws IOException {
        in.nextChild();
        if (!in.name().equals("osil")) {
            throw in.source.error("this is not OSiL, whose root element is <osil>");
        }
        boolean hasData = false;
        while (in.nextChild()) {
            if (in.name().equals("instanceHeader")) {
                in.skipElement();
            } else if (in.name().equals("instanceData") && !hasData) {
                hasData = true;
                readData();
            } else {
                throw in.unsupported();
            }
        }
        if (!hasData) {
            throw in.source.error("<instanceData> is missing");
        }
        in.expectEnd();
        return draft;
    }

    private void readData() throws IOException {
        while (in.nextChild()) {
            switch (in.name()) {
                case "variables" -> readList("numberOfVariables", "var");
                case "objectives" -> readList("numberOfObjectives", "obj");
                case "constraints" -> readList("numberOfConstraints", "con");
                case "linearConstraintCoefficients" -> new OsilMatrixReader(in, draft).read();
                case "quadraticCoefficients" -> readList("numberOfQuadraticTerms", "qTerm");
                case "nonlinearExpressions" -> readList("numberOfNonlinearExpressions", "nl");
                case "specialOrderedSets" -> readList("numberOfSOS", "sos");
                default -> throw in.unsupported();
            }
        }
    }

    /** Reads the children of the current element, and checks their number against its claim. */
    private void readList(String countAttribute, String child) throws IOException {
        int place = in.place();
        int claimed = in.integer(countAttribute, -1, -1, Integer.MAX_VALUE);
        long count = 0;
        while (in.nextChild(child)) {
            int repeats = repeats(in, draft.columnCount() + draft.rowCount(), BYTES_PER_ITEM);
            switch (child) {
                case "var" -> readVariables(repeats);
                case "con" -> readConstraints(repeats);
                case "obj" -> readObjective(repeats);
                case "qTerm" -> readQuadraticTerm();
                case "nl" -> row().add(new OsilExpressionReader(in, draft).read(), 1);
                default -> readSet();
            }
            count += repeats;
        }
        if (claimed >= 0 && count != claimed) {
            throw in.source.error(place, countAttribute + " is " + claimed + ", but there are " + count);
        }
    }

    private void readVariables(int repeats) throws IOException {
        in.allowOnly("name", "type", "lb", "ub", "mult", "init");
        String type = Objects.requireNonNullElse(in.text("type"), "C");
        if (type.length() != 1 || "CBIDJ".indexOf(type.charAt(0)) < 0) {
            throw in.source.error("variables of type '" + type + "' are not supported, only C, B, I, D and J");
        }
        for (int k = 0; k < repeats; k++) {
            in.source.poll();
            ColumnDraft column = draft.addColumn(name("x", draft.columnCount(), repeats));
            column.lower = in.number("lb", 0);
            column.upper = in.number("ub", Double.POSITIVE_INFINITY);
            column.setStart(in.number("init", Double.NaN));
            column.integer = type.equals("I") || type.equals("J");
            column.semiContinuous = type.equals("D") || type.equals("J");
            if (type.equals("B")) {
                column.makeBinary();
            }
        }
        in.close();
    }

    private void readConstraints(int repeats) throws IOException {
        in.allowOnly("name", "lb", "ub", "constant", "mult");
        for (int k = 0; k < repeats; k++) {
            in.source.poll();
            RowDraft row = draft.addRow(name("c", draft.rowCount(), repeats));
            row.lower = in.number("lb", Double.NEGATIVE_INFINITY);
            row.upper = in.number("ub", Double.POSITIVE_INFINITY);
            row.add(Node.constant(in.number("constant", 0)), 1);
        }
        in.close();
    }

    private String name(String prefix, int index, int repeats) throws ModelFormatException {
        String name = in.text("name");
        if (name == null || name.isEmpty()) {
            return prefix + (index + 1);
        }
        return repeats == 1 ? name : name + "_" + (index + 1);
    }

    /** Only one objective is solved, so its weight plays no part. */
    private void readObjective(int repeats) throws IOException {
        if (repeats > 1) {
            throw in.source.error("'mult' on an objective is not supported");
        }
        in.allowOnly("name", "maxOrMin", "constant", "weight", "numberOfObjCoef", "mult");
        String sense = Objects.requireNonNullElse(in.text("maxOrMin"), "min");
        RowDraft objective = draft.objectives.add(Objects.requireNonNullElse(in.text("name"), "objective"), in.place());
        objective.maximize = sense.equalsIgnoreCase("max");
        if (!objective.maximize && !sense.equalsIgnoreCase("min")) {
            throw in.source.error("maxOrMin must be 'min' or 'max'");
        }
        objective.add(Node.constant(in.number("constant", 0)), 1);
        while (in.nextChild("coef")) {
            in.allowOnly("idx");
            objective.add(column("idx"), in.content());
        }
    }

    private void readQuadraticTerm() throws IOException {
        in.allowOnly("idx", "idxOne", "idxTwo", "coef");
        row().add(draft.algebra.quadratic(column("idxOne"), column("idxTwo")), in.number("coef", 1));
        in.close();
    }

    /** A set in the form that SCIP and SHOT read. The members come in order. */
    private void readSet() throws IOException {
        String name = Objects.requireNonNullElse(in.text("name"), "sos" + (draft.setCount() + 1));
        SetDraft set = draft.addSet(name, in.integer("type", 1, 1, 2));
        while (in.nextChild("var")) {
            in.allowOnly("idx");
            set.add(column("idx"), set.size());
            in.close();
        }
    }

    /** The objectives have the indices -1, -2 and so on. A lone one need not be declared. */
    private RowDraft row() throws ModelFormatException {
        int index = in.integer("idx", Double.NaN, -Math.max(1, draft.objectives.count()), draft.rowCount() - 1);
        if (index < 0 && draft.objectives.count() == 0) {
            draft.objectives.add("objective", in.place());
        }
        return index < 0 ? draft.objectives.get(-1 - index) : draft.row(index);
    }

    private int column(String attribute) throws ModelFormatException {
        return in.integer(attribute, Double.NaN, 0, draft.columnCount() - 1);
    }
}
