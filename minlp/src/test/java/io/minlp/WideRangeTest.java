package io.minlp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Models with numbers so far apart that the small ones could pass for rounding errors of the large. */
class WideRangeTest {
    @TempDir
    private Path folder;

    private void assertOptimum(String text, double expected) throws IOException {
        Model model = Model.read(Files.writeString(folder.resolve("model.mod"), text));
        for (boolean reformulate : new boolean[] {true, false}) {
            Result result = Solver.solve(model, Options.defaults().withReformulate(reformulate));
            assertThat(result.status()).isEqualTo(Status.OPTIMAL);
            assertThat(result.objective()).isCloseTo(expected, withinPercentage(0.011));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"2 <= 1e10*b", "x^2 <= 0.999 + 1e7*b", "x <= 1e10*b + 1e10*c"})
    void aTinyShareOfABigMStillSwitchesItOn(String row) throws IOException {
        assertOptimum(
                "var x >= 1, <= 1; var b binary; var c binary; var y; minimize o: b + 2*c + y^2; r: " + row + ";", 1);
    }

    @Test
    void aTinyEntryOfAnUnboundedColumnIsNoProofOfInfeasibility() throws IOException {
        assertOptimum("""
                var x in {0} union interval[1000, 5000]; var y; var b binary; var c binary; var d binary;
                minimize o: 1e7*(4.95 - y)^(-0.5) + (4.86 - c)*log(4.86 - c) + 0.001*abs(0.001*x - 0.81)
                    + abs(y - 1.38) + abs(b - 1.39) + 0.001*(c - 2.73)^2;
                r: -sqrt(c + b + 2.24) + 0.001*x - y <= 1e6;
                s: d = 1 ==> c >= 1.25 else y >= 2.4;
                """, 1e7 / Math.sqrt(2.55) + 3.86 * Math.log(3.86) + 1.41);
    }

    @Test
    void aDualProofKeepsTheSmallCoefficientOfAnUnboundedInteger() throws IOException {
        assertOptimum("""
                var n integer >= 0; var m integer >= 0, <= 10; var u; var v;
                minimize o: (10*u)^2 - log(10*v) + 1.4e-11*n;
                r: m - 10*u = 3.49;
                s: 1e-10*n - 10*v = -1;
                """, 0.49 * 0.49 + Math.log(0.14) + 0.86);
    }

    @Test
    void aFineIntegerIsNotRoundedPastItsRow() throws IOException {
        assertOptimum("""
                var n integer >= 0; var m integer >= 0, <= 10; var u;
                minimize o: (m - 8.86)^2 - 3e-6*n;
                r: exp(u) <= 1;
                s: 3e-6*n - u = 5.33;
                """, 0.14 * 0.14 - 5.33);
    }

    @Test
    void aPointOnTheEdgeOfADomainCanBeEvaluatedPlainly() {
        Model model = new Model();
        Variable x = model.continuous("x");
        model.equal("fixes", x.times(3), -0.30000000000000004);
        model.minimize(Expressions.sqrt(x.plus(0.1)).times(-1));
        Result result = Solver.solve(model);
        assertThat(result.status()).isEqualTo(Status.OPTIMAL);
        assertThat(Math.sqrt(result.value(x) + 0.1)).isLessThan(1e-8).isNotNaN();
    }

    @Test
    void tangentsOfALogSumExpHoldFromFarOut() throws IOException {
        assertOptimum("""
                var x; var n integer >= -1e6, <= 1e6; var b binary;
                minimize o: abs(n - 1.28) + 10000*log(exp(-n - 1.25) + exp(3.09)) + (1000*x - 2.11)^2
                    + (n - 2.68)^2 + 1.53*b;
                r: log(exp(1000*x - 0.46) + exp(1000*x + 2.73)) <= 0.5 + 1e10*b;
                """, 2.72 + 10000 * Math.log(Math.exp(-5.25) + Math.exp(3.09)) + 1.32 * 1.32 + 1.53);
    }
}
