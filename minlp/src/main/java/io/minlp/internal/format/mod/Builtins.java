package io.minlp.internal.format.mod;

import io.minlp.ModelFormatException;
import io.minlp.internal.expression.Node;
import io.minlp.internal.expression.Operator;
import io.minlp.internal.format.draft.NodeAlgebra;
import io.minlp.internal.format.source.Source;
import java.io.IOException;
import java.util.List;

/** The functions that a model can call. */
final class Builtins {
    /** Rounding to more decimals than this changes no double, and to fewer than its negative leaves none. */
    private static final int MOST_DECIMALS = 308;

    private Builtins() {}

    static Object call(Evaluator evaluator, Syntax call, Object[] frame) throws IOException {
        String name = (String) call.detail;
        Syntax[] arguments = call.operands;
        Source source = evaluator.source;
        switch (name) {
            case "card" -> {
                requireArguments(call, 1, 1, source);
                return Node.constant(
                        evaluator.sets().members(arguments[0], frame).members().size());
            }
            case "length" -> {
                requireArguments(call, 1, 1, source);
                return Node.constant(evaluator.text(arguments[0], frame).length());
            }
            case "substr" -> {
                requireArguments(call, 2, 3, source);
                return substring(evaluator, call, frame);
            }
            case "time2str", "str2time" -> {
                requireArguments(call, 2, 2, source);
                String format = evaluator.text(arguments[1], frame);
                Object argument = evaluator.atom(arguments[0], frame);
                source.reach(call.place);
                return name.equals("time2str")
                        ? CalendarTimes.format(Atoms.number(argument), format, source)
                        : Node.constant(CalendarTimes.parse(Atoms.text(argument), format, source));
            }
            case "uniform", "normal" -> throw source.error(call.place, "random numbers are not supported");
            default -> {
                Node[] nodes = evaluator.nodes(arguments, frame);
                source.reach(call.place);
                return numeric(evaluator.build, call, nodes, source);
            }
        }
    }

    private static Node numeric(NodeAlgebra build, Syntax call, Node[] arguments, Source source) throws IOException {
        String name = (String) call.detail;
        if (name.equals("max") || name.equals("min")) {
            return build.extremum(name.equals("max") ? Operator.MAX : Operator.MIN, arguments);
        }
        if (name.equals("signpow")) {
            requireArguments(call, 2, 2, source);
            return build.signedPower(arguments[0], arguments[1]);
        }
        Node last = arguments[arguments.length - 1];
        if (arguments[0].isConstant() && last.isConstant()) {
            if (name.equals("round") || name.equals("trunc")) {
                requireArguments(call, 1, 2, source);
                double decimals = arguments.length == 1 ? 0 : last.number();
                if (decimals % 1 != 0) {
                    throw source.error("'" + name + "' needs a whole number of decimals");
                }
                return Node.constant(rounded(arguments[0].number(), decimals, name.equals("round")));
            }
            if (arguments.length == 2 && (name.equals("atan") || name.equals("atan2"))) {
                return Node.constant(Math.atan2(arguments[0].number(), last.number()));
            }
        }
        Node value = build.function(name, arguments[0]);
        if (value == null) {
            throw source.error("the function '" + name + "' is not supported");
        }
        requireArguments(call, 1, 1, source);
        return value;
    }

    private static double rounded(double value, double decimals, boolean toNearest) {
        double scale = Math.pow(10, Math.max(decimals, -MOST_DECIMALS));
        double scaled = value * scale;
        if (!Double.isFinite(scaled)) {
            return value;
        }
        return (toNearest ? Math.floor(scaled + 0.5) : truncate(scaled)) / scale;
    }

    static double truncate(double value) {
        return value < 0 ? Math.ceil(value) : Math.floor(value);
    }

    private static String substring(Evaluator evaluator, Syntax call, Object[] frame) throws IOException {
        String text = evaluator.text(call.operands[0], frame);
        double from = evaluator.number(call.operands[1], frame) - 1;
        double to = call.operands.length == 2 ? text.length() : from + evaluator.number(call.operands[2], frame);
        if (from % 1 != 0 || to % 1 != 0 || from < 0 || to < from || to > text.length()) {
            throw evaluator.source.error(call.place, "this substring does not lie within '" + text + "'");
        }
        return text.substring((int) from, (int) to);
    }

    private static void requireArguments(Syntax call, int least, int most, Source source) throws ModelFormatException {
        if (call.operands.length < least || call.operands.length > most) {
            List<String> counts = List.of("one", "two", "three");
            String count = counts.get(least - 1) + (most > least ? " or " + counts.get(most - 1) : "");
            throw source.error(
                    call.place, "'" + call.detail + "' takes " + count + (most == 1 ? " argument" : " arguments"));
        }
    }
}
