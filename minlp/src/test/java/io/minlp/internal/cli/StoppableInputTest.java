package io.minlp.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.PipedInputStream;
import java.io.PipedOutputStream;
import java.util.Random;
import org.junit.jupiter.api.Test;

class StoppableInputTest {
    @Test
    void passesEveryByteOn() throws IOException {
        byte[] bytes = new byte[1_000_000];
        new Random(1).nextBytes(bytes);
        assertThat(StoppableInput.of(new ByteArrayInputStream(bytes), () -> false)
                        .readAllBytes())
                .isEqualTo(bytes);
    }

    @Test
    void hearsAStopWhileTheWriterIsSilent() throws IOException {
        try (PipedOutputStream writer = new PipedOutputStream()) {
            int[] polls = {0};
            InputStream input = StoppableInput.of(new PipedInputStream(writer), () -> ++polls[0] == 3);
            assertThatThrownBy(input::readAllBytes).isInstanceOf(InterruptedIOException.class);
        }
    }

    @Test
    void passesAFailureOn() {
        InputStream unconnected = StoppableInput.of(new PipedInputStream(), () -> false);
        assertThatThrownBy(unconnected::readAllBytes).hasMessageContaining("not connected");
    }
}
