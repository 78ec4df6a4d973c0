package io.minlp.internal.limit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LockstepTest {
    private final Lockstep lockstep = new Lockstep();
    private final StringBuffer log = new StringBuffer();

    @Test
    void turnsAndDeferredWritesComeInOrderHoweverLateAThreadIs() throws InterruptedException {
        List<Thread> threads = IntStream.range(0, 3)
                .mapToObj(k -> new Thread(() -> takeTurns(k)))
                .toList();
        lockstep.begin(threads);
        threads.forEach(Thread::start);
        for (Thread thread : threads) {
            thread.join();
        }
        assertThat(log).hasToString("d0d1d2".repeat(3));
    }

    private void takeTurns(int position) {
        for (int round = 0; round < 3; round++) {
            LockSupport.parkNanos((2 - position) * 2_000_000L);
            lockstep.defer(() -> log.append('d'));
            lockstep.enter();
            lockstep.enter();
            log.append(position);
            lockstep.leave();
            lockstep.leave();
        }
    }

    @Test
    void anEndReleasesAThreadThatWaits() throws InterruptedException {
        Thread waiting = new Thread(lockstep::enter);
        lockstep.begin(List.of(Thread.currentThread(), waiting));
        assertThat(lockstep.isApart()).isTrue();
        waiting.start();
        lockstep.end();
        waiting.join();
        assertThat(lockstep.isApart()).isFalse();
    }
}
