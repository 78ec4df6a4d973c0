package io.minlp.internal.answer;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class SolveLogTest {
    private final List<String> lines = new ArrayList<>();
    private final SolveLog log = new SolveLog(lines::add);

    @Test
    void theSinkGetsOnePrintableLineAtATime() {
        log.note("one\ntwo\u001b");
        assertThat(lines).containsExactly("one", "two?");
    }

    @Test
    void aNewIncumbentIsStarredAndIdleLinesAreThinnedOut() {
        log.progress(0.1, 1, 2, 3, 4);
        log.progress(0.2, 1, 5, 3, 4);
        log.progress(1.5, 1, 9, 3, 4);
        assertThat(lines)
                .map(line -> line.replaceAll(" +", " "))
                .containsExactly(
                        " time iterations nodes bound incumbent gap", "* 0.10 s 1 2 3 4 25%", " 1.50 s 1 9 3 4 25%");
    }
}
