package io.minlp.internal.format;

import static io.minlp.internal.format.Models.assertRefused;
import static io.minlp.internal.format.Models.describe;
import static io.minlp.internal.format.Models.read;
import static io.minlp.internal.format.Models.value;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.minlp.internal.problem.Column;
import io.minlp.internal.problem.Problem;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ModTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            -x^2                        | -4
            2^-x*8                      | 2
            x^3^2                       | 512
            12/x/3                      | 2
            12/x*3                      | 18
            1 - x - 3 + x*-x            | -8
            1 - (x - 3)                 | 2
            + - -x**2                   | 4
            max(1, x - 5, min(x, 7))    | 2
            log10(50*x) + SQRT(2*x)     | 4
            1.5e1 + .5 + 1d1 + 2.*x     | 29.5
            signpow(x, 3) + signpow(-8*x, 0.5) | 4
            floor(2.5)*abs(1 - x)       | 2
            (x - 2)^0 + x*log(x/2)      | 1
            tan(atan(x)) + acos(x - 1)  | 2
            if x > 2 then 1             | 0
            1 + if x >= 2 then x else 0 + 5                     | 3
            2*if x < 2 then x else x + 5                        | 14
            if (x = 2) then (3) else (4)                        | 3
            if 1 <= x <= 3 then x^3 else log(-x)                | 8
            if not 3 <= x <= 4 then 1 else 2                    | 1
            if x > 1 or x > 5 and x > 6 then 1 else 2           | 1
            if x != 2 && !(x <> 2) then 1 else 2                | 2
            if x < 0 then 1 else if x < 1 then 2 else 3         | 3
            if x > 0 then if x > 5 then 1 else 2 else 3         | 2
            if x > 0 then 1 + if x > 5 then 1 else 2 else 7     | 3
            max(if x then 4 else 9, 1)                          | 4
            """)
    void arithmeticFollowsAmpl(String expression, double atTwo) throws IOException {
        Problem problem = read("mod", "var x; minimize o: " + expression + ";");
        assertThat(value(problem.objective().body(), 2)).isCloseTo(atTwo, within(1e-12));
    }

    @Test
    void entropyIsZeroAtZero() throws IOException {
        assertThat(value(
                        read("mod", "var x; minimize o: 3*x*log(x);")
                                .objective()
                                .body(),
                        0))
                .isZero();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            var y integer >= -1 <= 2*3 := 1;                   | y [-1, 6] integer
            var y in 1..5;                                     | y [1, 5] integer
            var y in {0, 1};                                   | y [0, 1] integer
            var y <= Infinity, >= -Infinity;                   | y [-inf, inf]
            var y in {0} union integer[2, 5];                  | y [2, 5] integer or 0
            var y >= 1, in {0} union [2, 5];                   | y [2, 5]
            fix x := 3; let x := 4;                            | x [4, 4]
            param p > 0 := 2; param q = 3*p; c: x <= q; let p := 5; | c linear 1.0 [-inf, 15]
            subject to 3 >= x >= 1;                            | c1 linear 1.0 [1, 3]
            subject to option: 3 <= 2*(x + 1);                 | option linear 4.0 [3, inf]
            var d = x + 1; var e = d + d; c: e + d == x;       | c linear 5.0 [0, 0]
            var b binary; c: b = 0 ==> x <= 1 else x >= 2;     | c_else linear 1.0 [2, inf] if 1 is true
            minimize a: x; maximize b: 2*x; objective b;       | max b linear 2.0
            s.t. c: 1, <= 2*x, <= 4;                           | c linear 2.0 [1, 4]
            c: x >= 2; let c.lazy := 1; let c := 3;            | c linear 1.0 [2, inf]
            check: x >= 2; param p := 1; check: p > 0;         | check linear 1.0 [2, inf]
            param p; c: x <= p; let p := card({1..3});         | c linear 1.0 [-inf, 3]
            printf "a; var"; solve; end; anything              | x [-inf, inf]
            """)
    void readsTheWaysOfWriting(String statements, String expected) throws IOException {
        assertThat(describe(read("mod", "reset; var x; " + statements))).contains(expected + "\n");
    }

    @Test
    void aDeclaredSuffixWithoutMeaningIsIgnoredWithAWarning() throws IOException {
        assertThat(Models.warnings("mod", "var x; suffix sosnum IN;\nlet x.sosnum := 1;"))
                .containsExactly("model.mod:2: the suffix 'sosnum' has no meaning here, and is ignored");
    }

    @Test
    void keepsStartsAndPriorities() throws IOException {
        List<Column> columns = read("mod", "var x := 1; var y; let y := 2; let y.priority := 3;")
                .columns();
        assertThat(columns).extracting(Column::start).containsExactly(1.0, 2.0);
        assertThat(columns).extracting(Column::priority).containsExactly(0, 3);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            c: x >= 0 complements x <= 1;          | complementarity
            function f;                            | external functions
            minimize o: floor(x);                  | 'floor'
            minimize o: if x > 0 else 1;           | 'then'
            minimize o: (if x > 0) then 1;         | 'then'
            minimize o: x and 1;                   | outside the condition
            minimize o: <<0; -1, 1>> x;            | piecewise-linear
            c: x < 1;                              | strict inequalities
            c: x <= 1; let c.lazzy := 1;           | 'lazzy' is not supported
            suffix relax IN; let x.relax := 1;     | 'relax' is not supported
            c: x <= 1,5;                           | decimals with a point
            minimize o: signpow(2, x);             | positive number as its exponent
            data other.dat;                        | one file
            drop c;                                | 'drop'
            option relax_integrality 1;            | relax_integrality
            option solver minlp s.t. c: x <= 1;    | expected ';'
            solve; c: x <= 1;                      | after 'solve'
            param p; c: x <= p;                    | 'p' has no value
            param p >= 0 := -1;                    | breaks its declaration
            var x;                                 | already declared
            var y <= x;                            | expected a constant
            var y <= 1,5;                          | decimals with a point
            minimize o: 2 x;                       | expected an operator or ';', not 'x'
            minimize o: (x;                        | ')'
            minimize o: Infinity*x;                | not a finite number
            c: x <= 1                              | before the end of the file
            """)
    void faultsAreNamed(String statements, String cause) {
        assertRefused("mod", "var x; " + statements, cause);
    }
}
