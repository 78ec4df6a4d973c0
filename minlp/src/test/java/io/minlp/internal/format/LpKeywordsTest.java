package io.minlp.internal.format;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A variable's name does not change the model, in the layout of any program. */
class LpKeywordsTest {
    private static final List<String> NAMES =
            List.of(("end End gen Gen gens bin Bin bins int Int st ST s.t. bound bounds free"
                            + " inf infinity min max semi semis sos SOS pwl subject to lazy user scenario S1 e E")
                    .split(" "));

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', textBlock = """
            PuLP   | Maximize;OBJ: @ + b + n;Subject To;_C1: 2 @ + b <= 5;Bounds; @ free;Generals;@;n;Binaries;b;End
            PuLP   | Maximize;OBJ: 2 @ + b + n;Subject To;_C1: @; + b <= 5;Bounds; @ <= 1;Generals;n;Binaries;b;@;End
            CPLEX  | Maximize; obj: @ + b + n;Subject To; c: @ <= 5;Bounds; 0 <= @ <= 4;Binaries; b;Generals; @  n;End
            Gurobi | Maximize;  @;Subject To; c: b + n;   + @ <= 5;Bounds; @ >= 1;Binaries; b;Generals; @ n;End
            HiGHS  | max; obj: +1 @ +1 n;st; c: +1 @ <= +5;bounds; @ <= 4;bin;gen; @; n;semi;end
            HiGHS  | max; obj: +1 @ +1 b;st; c: +1 @ <= +5;bounds;bin; b;gen;semi;end
            JuMP   | maximize;obj: 1 @ + 1 n + 1 b;subject to;c: 1 @ <= 5;Bounds;@ >= 0;General;n;@;Binary;b;End
            Pyomo  | max;o:;+1 @;+1 b;;s.t.;;c_u_c_:;+2 @;<= 5;;bounds;   0 <= @ <= +inf;general;  @;binary;  b;end
            """)
    void aVariableMayBeNamedLikeAKeyword(String program, String layout) throws IOException {
        String expected = Models.describe(Models.read("lp", file(layout, "NAME")));
        for (String name : NAMES) {
            String text = file(layout, name);
            assertThat(Models.describe(Models.read("lp", text))).as(text).isEqualTo(expected.replace("NAME", name));
            assertThat(Models.warnings("lp", text)).as(text).isEmpty();
        }
    }

    private static String file(String layout, String name) {
        return layout.replace(';', '\n').replace("@", name);
    }
}
