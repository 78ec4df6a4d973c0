package io.minlp.internal.format.osil;

import io.minlp.ModelFormatException;
import io.minlp.internal.format.source.Decimals;
import io.minlp.internal.format.source.Source;
import io.minlp.internal.linalg.IntList;
import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Pulls elements from XML, in place. It refuses a document type, so there are no entities but the predefined ones and
 * nothing outside the file is ever opened. The JDK's parser is not used because it limits the depth of elements and
 * takes longer to load than a small model takes to solve.
 */
final class XmlScanner {
    final Source source;

    private final Decimals decimals;
    private int position;

    /** The start and end of the name of each open element. */
    private final IntList open = new IntList();

    /** The start and end of the name, then of the value, of each attribute of the element last opened. */
    private final IntList attributes = new IntList();

    private boolean selfClosed;

    XmlScanner(Source source) {
        this.source = source;
        this.decimals = new Decimals(source.bytes(), false);
    }

    /** Opens the next child of the current element. If there is none, closes that element and returns false. */
    boolean nextChild() throws IOException {
        if (selfClosed) {
            selfClosed = false;
            open.truncate(open.size() - 2);
            return false;
        }
        skipMarkup();
        source.reach(position);
        if (source.at(position) != '<') {
            throw expected("a tag");
        }
        if (source.at(++position) == '/') {
            readEndTag();
            return false;
        }
        open.add(position);
        open.add(skipName());
        readAttributes();
        return true;
    }

    /** The name of the innermost open element, without its prefix. */
    String name() {
        String name = source.text(open.get(open.size() - 2), open.get(open.size() - 1));
        return name.substring(name.indexOf(':') + 1);
    }

    /** Where the innermost open element starts. */
    int place() {
        return open.get(open.size() - 2) - 1;
    }

    /** Opens the next child, which must have this name; or closes the current element and returns false. */
    boolean nextChild(String name) throws IOException {
        boolean found = nextChild();
        if (found && !name().equals(name)) {
            throw unsupported();
        }
        return found;
    }

    /** Closes the current element, which must have no children. */
    void close() throws IOException {
        if (nextChild()) {
            throw unsupported();
        }
    }

    /** Closes the current element, whatever it holds. */
    void skipElement() throws IOException {
        for (int depth = open.size(); open.size() >= depth; nextChild()) {
            while (!selfClosed && source.at(position) >= 0) {
                if (source.at(position) != '<') {
                    position++;
                } else if (!skipBetween("<![CDATA[", "]]>") && !skipComment()) {
                    break;
                }
            }
        }
    }

    /** Only comments may follow the root. */
    void expectEnd() throws IOException {
        skipMarkup();
        if (source.at(position) >= 0) {
            throw expected("the end of the file");
        }
    }

    /** The number that the current element holds, which it closes. */
    double content() throws IOException {
        if (selfClosed) {
            throw source.error("this element must hold a number");
        }
        skipMarkup();
        int start = position;
        while (source.at(position) > ' ' && source.at(position) != '<') {
            position++;
        }
        double value = number(start, position);
        close();
        return value;
    }

    /** An attribute of the element last opened, or null. */
    @Nullable
    String text(String attribute) throws ModelFormatException {
        int k = find(attribute);
        return k < 0 ? null : XmlText.unescape(source, attributes.get(k + 2), attributes.get(k + 3));
    }

    double number(String attribute, double absent) throws ModelFormatException {
        int k = find(attribute);
        return k < 0 ? absent : number(attributes.get(k + 2), attributes.get(k + 3));
    }

    /** A whole number from {@code lowest} to {@code highest}. Only an attribute whose default is in range may be absent. */
    int integer(String attribute, double absent, int lowest, int highest) throws ModelFormatException {
        double value = number(attribute, absent);
        if (!(value >= lowest && value <= highest) || value != Math.rint(value)) {
            int k = find(attribute);
            throw source.error(
                    k < 0 ? source.mark() : attributes.get(k + 2),
                    "'" + attribute + "' must be a whole number from " + lowest + " to " + highest);
        }
        return (int) value;
    }

    /** Refuses an attribute that is not among these, since a misspelt bound would otherwise be dropped. */
    void allowOnly(String... names) throws ModelFormatException {
        for (int k = 0; k < attributes.size(); k += 4) {
            boolean known = false;
            for (String name : names) {
                known |= isNamed(k, name);
            }
            if (!known) {
                int start = attributes.get(k);
                throw source.error(
                        start, "the attribute " + source.quote(start, attributes.get(k + 1)) + " is not supported");
            }
        }
    }

    ModelFormatException unsupported() {
        return source.error(place(), "the element <" + name() + "> is not supported here");
    }

    private int find(String attribute) {
        for (int k = 0; k < attributes.size(); k += 4) {
            if (isNamed(k, attribute)) {
                return k;
            }
        }
        return -1;
    }

    private boolean isNamed(int k, String name) {
        return attributes.get(k + 1) - attributes.get(k) == name.length() && startsWith(attributes.get(k), name);
    }

    private double number(int from, int to) throws ModelFormatException {
        int start = from;
        int end = to;
        while (start < end && source.at(start) <= ' ') {
            start++;
        }
        while (end > start && source.at(end - 1) <= ' ') {
            end--;
        }
        double value = decimals.parse(start, end);
        if (Double.isNaN(value)) {
            throw source.error(start, "expected a number, not " + source.quote(start, end));
        }
        return value;
    }

    private void readAttributes() throws IOException {
        attributes.clear();
        for (skipBlanks(); source.at(position) != '>' && source.at(position) != '/'; skipBlanks()) {
            source.poll();
            attributes.add(position);
            attributes.add(skipName());
            skipBlanks();
            skip('=');
            skipBlanks();
            int quote = source.at(position) == '\'' ? '\'' : '"';
            skip(quote);
            attributes.add(position);
            while (source.at(position) != quote && source.at(position) != '<' && source.at(position) >= 0) {
                position++;
            }
            attributes.add(position);
            skip(quote);
        }
        selfClosed = source.at(position) == '/';
        position += selfClosed ? 1 : 0;
        skip('>');
    }

    private void readEndTag() throws ModelFormatException {
        int start = ++position;
        int end = skipName();
        if (open.isEmpty()) {
            throw source.error("this tag closes nothing");
        }
        byte[] bytes = source.bytes();
        if (!Arrays.equals(bytes, start, end, bytes, open.get(open.size() - 2), open.get(open.size() - 1))) {
            throw source.error("expected </" + name() + ">");
        }
        open.truncate(open.size() - 2);
        skipBlanks();
        skip('>');
    }

    private int skipName() throws ModelFormatException {
        int start = position;
        for (int c = source.at(position); c > ' ' && c != '>' && c != '/' && c != '=' && c != '<'; ) {
            c = source.at(++position);
        }
        if (position == start) {
            throw expected("a name");
        }
        return position;
    }

    /** Skips blanks, comments and processing instructions. */
    private void skipMarkup() throws ModelFormatException {
        do {
            skipBlanks();
        } while (skipComment());
    }

    private boolean skipComment() throws ModelFormatException {
        if (source.at(position + 1) != '!' && source.at(position + 1) != '?') {
            return false;
        }
        if (startsWith(position, "<!DOCTYPE") || startsWith(position, "<!ENTITY")) {
            throw source.error(position, "document types and entities (DOCTYPE) are not supported");
        }
        return skipBetween("<!--", "-->") || skipBetween("<?", "?>");
    }

    private boolean skipBetween(String opening, String closing) throws ModelFormatException {
        if (!startsWith(position, opening)) {
            return false;
        }
        for (position += opening.length(); !startsWith(position, closing); position++) {
            if (source.at(position) < 0) {
                throw expected("'" + closing + "'");
            }
        }
        position += closing.length();
        return true;
    }

    private void skipBlanks() {
        while (source.at(position) >= 0 && source.at(position) <= ' ') {
            position++;
        }
    }

    private void skip(int character) throws ModelFormatException {
        if (source.at(position) != character) {
            throw expected("'" + (char) character + "'");
        }
        position++;
    }

    private boolean startsWith(int start, String text) {
        for (int i = 0; i < text.length(); i++) {
            if (source.at(start + i) != text.charAt(i)) {
                return false;
            }
        }
        return true;
    }

    private ModelFormatException expected(String what) {
        return source.error(
                position, source.at(position) < 0 ? "the file ends early; it is truncated" : "expected " + what);
    }
}
