package io.minlp.internal.format;

import static io.minlp.internal.format.Models.assertRefused;
import static io.minlp.internal.format.Models.read;
import static io.minlp.internal.format.Models.sample;
import static io.minlp.internal.format.Models.value;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.minlp.internal.problem.Problem;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OsilTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            <minus>X<number value='5'/></minus>                   | -3
            <product>X X<variable idx='0' coef='-2'/></product>   | -16
            <divide><ln><E/></ln>X</divide>                       | 0.5
            <squareRoot><times>X X</times></squareRoot>           | 2
            <max>X<negate>X</negate><sum/></max>                  | 2
            <cos><times><PI/>X</times></cos>                      | 1
            """)
    void operatorsHaveTheirValues(String expression, double atTwo) throws IOException {
        Problem problem = read("osil", objective(expression.replace("X", "<variable idx='0'/>")));
        assertThat(value(problem.objective().body(), 2)).isCloseTo(atTwo, within(1e-12));
    }

    @Test
    void namesMayHoldReferences() throws IOException {
        Problem problem = read("osil", sample("osil").replace("name=\"x\"", "name=\"a&lt;&#246;&#x41;\""));
        assertThat(problem.columns().get(0).name()).isEqualTo("a<öA");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            <osil               | <!DOCTYPE osil [<!ENTITY e SYSTEM "other.txt">]><osil | DOCTYPE
            name="x"            | name="&e;"                    | entities are not supported
            square>             | erf>                          | <erf>
            specialOrderedSets  | cones                         | <cones>
            type="I"            | type="S"                      | type 'S'
            ub="9"              | up="9"                        | 'up'
            <obj name           | <obj mult="2" name            | on an objective
            Variables="5"       | Variables="1000000000"        | but there are 5
            <var name="x"       | <var mult="2000000000" name="x" | too many
            <el mult="3">       | <el mult="2000000000">        | too many
            <el>5</el>          | <el>2</el>                    | the start 2
            <nl idx="3">        | <nl idx="4">                  | from -1 to 3
            </plus>             | </sum>                        | expected </plus>
            </osil>             | ``                            | truncated
            """)
    void faultsAreNamed(String good, String bad, String cause) throws IOException {
        assertRefused("osil", sample("osil").replace(good, bad), cause);
    }

    static String objective(String expression) {
        return "<osil><instanceData><variables><var/></variables><nonlinearExpressions><nl idx='-1'>" + expression
                + "</nl></nonlinearExpressions></instanceData></osil>";
    }
}
