package io.minlp.internal.cli;

import io.minlp.internal.answer.Text;

/**
 * Who gave the options, and so how a message spells them. The solver words its messages for Java, and each of them
 * passes through {@link #reword} on its way to these callers.
 */
enum Caller {
    COMMAND_LINE,
    AMPL;

    private static final String FIRST_OBJECTIVE = "objectives the first is used";

    /** The option's name. */
    String name(Flag flag) {
        return this == AMPL ? Text.key(flag) : flag.toString();
    }

    /** What to type to give the option. */
    String spell(Flag flag) {
        if (this == AMPL) {
            return name(flag) + "=" + (flag.takesValue() ? flag.parameter : "1");
        }
        return flag.takesValue() ? flag + " " + flag.parameter : flag.toString();
    }

    /** The message in this caller's terms. */
    String reword(String message) {
        String text = message.replace("withAssumeConvex(true)", spell(Flag.ASSUME_CONVEX))
                // Java has no such option, so the readers offer none.
                .replace(FIRST_OBJECTIVE, FIRST_OBJECTIVE + "; " + spell(Flag.OBJNO) + " chooses another");
        if (this == COMMAND_LINE) {
            return text;
        }
        // A modelling tool starts the JVM through the launcher.
        return text.replace(Failure.SEE_HELP, " (minlp " + AmplProtocol.LIST_OPTIONS + " lists the options)")
                .replace(Failure.MORE_MEMORY, "give Java more, as with MINLP_JAVA_OPTS=-Xmx8g")
                .replace("more with -Xmx", "more with -Xmx in MINLP_JAVA_OPTS")
                .replace("that java -ea prints", "that MINLP_JAVA_OPTS=-ea prints");
    }
}
