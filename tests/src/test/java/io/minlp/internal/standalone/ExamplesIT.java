package io.minlp.internal.standalone;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs each example as its comment tells a reader to. The optima come from enumerating the integer choices. */
class ExamplesIT {
    @TempDir
    Path directory;

    private Program.Ended run(String name) throws Exception {
        String source = Program.ROOT.resolve("examples/" + name + ".java").toString();
        Program.Ended ended = Program.java(directory, "-Duser.language=en", "-cp", Program.JAR.toString(), source)
                .run();
        assertThat(ended.code()).as(ended.err()).isZero();
        return ended;
    }

    @Test
    void generators() throws Exception {
        assertThat(run("Generators").out()).contains("cost 2323.8", "oil 0.0 MW", "one more MW costs 27.4");
    }

    @Test
    void portfolio() throws Exception {
        assertThat(run("Portfolio").out())
                .contains("2 holdings: risk 14.88%", "3 holdings: risk 12.84%", "4 holdings: risk 12.29%");
    }

    @Test
    void robustRegressionRecoversThePlantedSlopesAndTheLibraryPrintsNothing() throws Exception {
        Program.Ended ended = run("RobustRegression");
        assertThat(ended.out().lines())
                .containsExactly("OPTIMAL", "x1 has slope 3.0", "x4 has slope -2.0", "x7 has slope 1.5");
        assertThat(ended.err()).isEmpty();
    }

    @Test
    void facilityLocation() throws Exception {
        assertThat(run("FacilityLocation").out())
                .contains("cost 25.18, of which rent 13", "INFEASIBLE: [rent budget, three depots]");
    }

    @Test
    void travellingSalesman() throws Exception {
        assertThat(run("TravellingSalesman").out().lines())
                .containsExactly("length 273.89", "length 274.11", "length 276.76");
    }

    @Test
    void controller() throws Exception {
        assertThat(run("Controller").out()).contains("after 4 s: place 2, speed -2", "after 7 s: place 0, speed 0");
    }

    @Test
    void functionAsCode() throws Exception {
        assertThat(run("FunctionAsCode").out()).contains("panels 14, turbines 1, grid 41.8 kW, cost 160.3");
    }
}
