package io.minlp.internal.format;

import static io.minlp.internal.format.Models.assertRefused;
import static io.minlp.internal.format.Models.describe;
import static io.minlp.internal.format.Models.read;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.minlp.Model;
import io.minlp.internal.format.mod.AfterSolve;
import io.minlp.internal.format.mod.ModContext;
import io.minlp.internal.limit.StopSignal;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IndexedModelTest {
    private static final String SETS = "set I := 1..4; set A := {(1,'a'), (1,'b'), (3,'a')};";

    private final StringBuilder console = new StringBuilder();

    @TempDir
    Path folder;

    private ParsedModel parse(String text, StopSignal stop) throws IOException {
        ByteArrayInputStream input = new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8));
        return ModelFiles.read(input, "model.mod", null, OptionalInt.empty(), new ModContext(List.of(), console), stop);
    }

    private String printed(String text) throws IOException {
        parse(text, StopSignal.NEVER);
        return console.toString();
    }

    @Test
    void aStringThatDoublesIsRefusedEarly() {
        assertThatThrownBy(() -> printed(
                        "param s{i in 0..40} symbolic := if i = 0 then 'a' else s[i-1] & s[i-1]; check s[40] <> '';"))
                .hasMessageContaining("more than 1000000 characters");
    }

    @Test
    void anAmpersandThatMayMeanEitherIsRefused() {
        assertThatThrownBy(() -> printed(SETS + "display 'ab' = 'a' & 'b' & 2 > 1;"))
                .hasMessageContaining("write 'and' between conditions");
    }

    @Test
    void javaReadsAModelWithItsDataAndWritesNothing() throws IOException {
        Path log = folder.resolve("log.txt");
        Path file = Files.writeString(
                folder.resolve("m.mod"),
                "set S; param u{S}; var x{s in S} <= u[s]; maximize o: sum{s in S} x[s]; printf 'a' > '" + log + "';");
        Path sets = Files.writeString(folder.resolve("s.dat"), "set S := a b;");
        Path values = Files.writeString(folder.resolve("u.dat"), "param u := a 3 b 4;");
        assertThat(Model.read(file, List.of(sets, values)).variable("x[b]").upper())
                .isEqualTo(4);
        assertThat(log).doesNotExist();
        assertThatThrownBy(() -> Model.read(file, List.of(sets))).hasMessageContaining("'u[a]' has no value");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            sum{i in I} i*2 + 1                          | 21
            -prod{i in I: i > 2} i - 1                   | -13
            max{i in I} min{j in i..4} (j - 2*i)         | -1
            sum{i in I, (i,s) in A} i                    | 5
            sum{(1+2,s) in A} length(s & 'xy')           | 3
            sum{I, {5, 6}} 1                             | 8
            {i in I: i mod 2 = 0} union {7}              | {2, 4, 7}
            I diff {1} inter {1, 2}                      | {2, 3, 4}
            I symdiff 3..5                               | {1, 2, 5}
            {1} cross {'a b', '2'}                       | {(1,'a b'), (1,'2')}
            setof{(i,s) in A} s                          | {a, b}
            10..1 by -4                                  | {10, 6, 2}
            if card(A) > 3 then I else {}                | {}
            (3,'b') not in A and (3,'a') in A            | 1
            {1, 5} within I                              | 0
            forall{i in I} exists{j in I} i + j = 5      | 1
            exists{i in I} i > 4 or 'a' < 'b'            | 1
            if 1 > 2 then 1/0 else 7                     | 7
            -7 mod 3 + 10*(-7 div 2)                     | -28
            1e-200 mod -3e-200                           | -2e-200
            {1, 5} not within I                          | 1
            if 2 > 1 & 1 < 2 then 5 else 7               | 5
            if (2 > 1) & (3 < 2) & 1 = 1 then 5 else 7   | 7
            {i in I: i > 1 & not i = 3 & i in 1..4}      | {2, 4}
            'ab' = 'a' & (if 2 > 1 then 'b') and 1 < 2   | 1
            'a' & 'b' = 'a' & 'b'                        | 1
            'a1' = 'a' & card({i in I: i > 3})           | 1
            1 + 2 less 5 + 4                             | 4
            round(2.567, 2) & '/' & trunc(-2.7)          | 2.57/-2
            substr('it''s so', 3, 2)                     | 's
            time2str(str2time('2024-02-28', '%F') + 86400, '%a %d %b') | Thu 29 Feb
            """)
    void expressionsHaveTheirValues(String expression, String value) throws IOException {
        assertThat(printed(SETS + "display (" + expression + ");")).isEqualTo(value + "\n");
    }

    @Test
    void anAccentMayBeAMarkOfItsOwn() throws IOException {
        assertThat(printed("set S; display 'Z\u00fcrich' in S; data; set S := Zu\u0308rich;"))
                .isEqualTo("1\n");
    }

    @Test
    void formatsAsCDoes() throws IOException {
        assertThat(printed("printf '%5.2f|%-4d|%+03d|%g|%g|%.3g|%.1E|%4.1s|%.0f%%\\n',"
                        + " 3.14159, 6.6, 5, 1e-5, 100000, 1234.5, 250, 'xyz', 2.5;"))
                .isEqualTo(" 3.14|7   |+05|1e-05|100000|1.23e+03|2.5E+02|   x|2%\n");
    }

    @Test
    void expandsVariablesAndConstraints() throws IOException {
        assertThat(describe(read("mod", """
                        set S; param u{S} default 9;
                        var x{s in S, t in 1..2: t = 1 or s = 'a'} >= 0, <= u[s];
                        var twice{s in S} = 2*x[s,1];
                        maximize o: sum{s in S} log(x[s,1] + 1 - x[s,1]);
                        c{s in S}: twice[s] <= u[s] + 1;
                        fix{t in {2}} x['a',t] := t;
                        data; set S := a 'New York'; param u := a 4;
                        """))).isEqualTo("""
                x[a,1] [0, 4]
                x[a,2] [2, 2]
                x['New York',1] [0, 9]
                max o nonlinear 0.0
                c[a] linear 2.0 [-inf, 5]
                c['New York'] linear 6.0 [-inf, 10]
                """);
    }

    @Test
    void aLongRecursionNeedsNoStack() throws IOException {
        assertThat(printed("""
                        param f{n in 0..50000} := if n = 0 then 0 else f[n-1] + 2;
                        set R{n in 1..3} dimen 1 := if n = 1 then {1} else R[n-1] union {n*n};
                        display f[50000], R[3];
                        """)).isEqualTo("f[50000] = 100000\nR[3] = {1, 4, 9}\n");
    }

    @Test
    void commandsAfterTheSolveSeeItsSolution() throws IOException {
        ParsedModel parsed = parse("""
                var x{1..2} >= 1, <= 5; minimize o: x[1] + x[2]^2; c{i in 1..2}: x[i] + 1 <= 4*i;
                printf "before\\n"; solve;
                param total := sum{i in 1..2} x[i];
                for{i in 1..2: x[i] > 1} { display x[i].ub, c[i], c[i].ub, c[i].dual; }
                display total, o, x.status;
                """, StopSignal.NEVER);
        assertThat(console).hasToString("before\n");
        Objects.requireNonNull(parsed.afterSolve())
                .run(new AfterSolve.Solution(parsed.problem(), new double[] {1, 3}, new double[] {7, 8}, null));
        assertThat(console).hasToString("""
                before
                x[2].ub = 5
                c[2] = 3
                c[2].ub = 7
                c[2].dual = 8
                total = 4
                o = 10
                x[1].status = 2
                x[2].status = 1
                """);
    }

    @Test
    void filesAreWrittenOnlyWithAConsole() throws IOException {
        Path text = folder.resolve("out.txt");
        Path table = folder.resolve("out.csv");
        String model =
                SETS + "printf 'lost' > '%s'; printf 'a' > '%1$s'; for{i in 1..2} printf i >> '%1$s';".formatted(text)
                        + "table t{(i,s) in A: i > 1} OUT 'CSV' '" + table + "': i, s & '\"' ~ name;";
        read("mod", model);
        assertThat(folder).isEmptyDirectory();
        assertThat(printed(model)).isEmpty();
        assertThat(text).hasContent("a12");
        assertThat(table).hasContent("i,name\n3,\"a\"\"\"\n");
    }

    @Test
    void dataFilesReplaceTheModelsOwnDataAndAreNamedInErrors() throws IOException {
        Path model = Files.writeString(
                folder.resolve("m.mod"), "set S; param u{S}; var x{s in S} <= u[s];\ndata; set S := z;");
        Path sets = Files.writeString(folder.resolve("a.dat"), "data; set S := a; end;");
        Path values = Files.writeString(folder.resolve("b.dat"), "param u := a 2;");
        ParsedModel parsed = ModelFiles.read(model, List.of(sets, values));
        assertThat(describe(parsed.problem())).startsWith("x[a] [-inf, 2]\nmin");
        assertThat(parsed.warnings()).singleElement().asString().contains("m.mod:2: this data section is ignored");
        Files.writeString(values, "param u := a 2\n b 3;");
        assertThatThrownBy(() -> ModelFiles.read(model, List.of(sets, values)))
                .hasMessageEndingWith("b.dat:2: 'u[b]' is outside the index set of 'u'\n   b 3;\n     ^");
    }

    @Test
    void aScalarModelIsReadDespiteAmplsOwnOutput() throws IOException {
        assertThat(Models.warnings("mod", "var x; solve; display _varname, x.rc;"))
                .containsExactly("model.mod:1: 'display' has a form that is not supported, and is skipped");
    }

    /** Each member visited polls, and a fixed share of the polls asks whether to stop. */
    @Test
    void aBoundIndexIsLookedUpAndExpansionCanBeStopped() throws IOException {
        int few = questions(1_000, Integer.MAX_VALUE);
        assertThat(questions(10_000, Integer.MAX_VALUE)).isBetween(5 * few, 11 * few);
        assertThatThrownBy(() -> questions(1_000, few / 2)).isInstanceOf(InterruptedIOException.class);
    }

    private int questions(int size, int patience) throws IOException {
        AtomicInteger count = new AtomicInteger();
        parse("""
                set V := 1..%d; set A within V cross V := setof{i in V, k in 1..2} (i, 1 + (i + k) mod card(V));
                var x{A};
                c{i in V}: sum{(i,j) in A} x[i,j] = sum{(j,i) in A union A} x[j,i];
                """.formatted(size), () -> count.incrementAndGet() > patience);
        return count.get();
    }

    @Test
    void deepNestingIsAMessage() {
        String sum = "abs(1 + ".repeat(200_000) + "i" + ")".repeat(200_000);
        assertRefused("mod", "var x; c{i in 1..2}: x <= " + sum + ";", "nested too deeply");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            c: x[5] <= 1;                                      | 'x[5]' is outside the index set
            c: x[1,2] <= 1;                                    | takes 1 subscript, not 2
            c{i in I}: sum{i in I} x[i] <= 1;                  | 'i' is already in use
            c: sum{i in I} x[i] + i <= 1;                      | 'i' is not declared
            c{i in A}: x[1] <= 1;                              | dimension 2, not 1
            c{i in I: x[i] > 0}: x[i] <= 1;                    | expected a constant
            c: x[1] <= I;                                      | not a set
            c: x[1] <= x[2].val;                               | only after 'solve'
            c: x[1] mod 2 = 0;                                 | 'mod' of variables
            check{i in I}: i < 3;                              | this check fails for 3
            param p{i in I} := p[5-i]; c: x[1] <= p[1];        | in terms of itself
            param p{I}; c: x[1] <= p[2]; data; param p := 1 1; | 'p[2]' has no value
            param p{I} integer; data; param p := 1 0.5;        | the value 0.5 of 'p[1]' breaks
            param p{I}; data; param p := 1 1 1 2;              | 'p[1]' is given twice
            param p{I}; data; param p := 1 one;                | needs a number, not 'one'
            param p{I}; data; param p := 1 1 2;                | expected the value of 'p[2]'
            param p{I}; data; param: p := 1 1 2;               | last record is incomplete
            param p{I}; let p[1] := 2;                         | 'let' for a set or an indexed parameter
            set S within I; data; set S := 1 9;                | the member 9 of 'S' breaks
            set S; data; set S := a a;                         | listed twice
            data; set I := 1;                                  | computed in the model
            data; param q := 1;                                | 'q' is not declared
            set S ordered;                                     | ordered sets are not supported
            c: x[1] <= Uniform(0, 1);                          | random numbers are not supported
            c: x[1] <= card(1..1e5 cross 1..1e5);              | beyond the limit
            table t IN 'ODBC' 'x': [k];                        | driver 'ODBC' is not supported
            display x.rc;                                      | suffix 'rc' is not supported
            """)
    void faultsAreNamed(String statements, String cause) {
        assertRefused("mod", SETS + "var x{I}; " + statements, cause).hasMessageStartingWith("model.mod:1: ");
    }
}
