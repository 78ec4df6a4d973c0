package io.minlp.internal.limit;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class MemoryWatchTest {
    private final FakeHeap heap = new FakeHeap();

    /** Keeps a byte at a time, beside so much garbage, until the watch objects; returns how many were kept. */
    private long growUntilRefused(MemoryWatch watch, long garbagePerByte) {
        long kept = 0;
        while (watch.hasRoomFor(0)) {
            heap.allocate(1, garbagePerByte);
            kept++;
        }
        return kept;
    }

    @Test
    void growthEndsShortOfTheCapacityAfterFewCollections() {
        assertThat(growUntilRefused(new MemoryWatch(heap, MemoryWatch.NO_BUDGET, 1), 3))
                .isBetween(7500L, 8750L);
        assertThat(heap.requests).isLessThan(10);
    }

    @Test
    void garbageEndsNothing() {
        MemoryWatch watch = new MemoryWatch(heap, 100, 1);
        for (int step = 0; step < 10_000; step++) {
            heap.allocate(0, 10);
            assertThat(watch.hasRoomFor(0)).isTrue();
        }
    }

    @Test
    void anAmpleHeapIsNeverCollected() {
        MemoryWatch watch = new MemoryWatch(heap, MemoryWatch.NO_BUDGET, 1);
        heap.allocate(2000, 3000);
        assertThat(watch.hasRoomFor(1000)).isTrue();
        assertThat(heap.requests).isZero();
    }

    @Test
    void smallWorkFitsInANearlyFullHeap() {
        heap.live = 9000;
        MemoryWatch watch = new MemoryWatch(heap, MemoryWatch.NO_BUDGET, 1);
        heap.allocate(50, 900);
        assertThat(watch.hasRoomFor(50)).isTrue();
        assertThat(watch.hasRoomFor(900)).isFalse();
    }

    @Test
    void roomIsKeptForTheLargestStep() {
        MemoryWatch watch = new MemoryWatch(heap, MemoryWatch.NO_BUDGET, 1);
        watch.expectStep(4000);
        assertThat(growUntilRefused(watch, 1)).isBetween(4000L, 6000L);
    }

    @Test
    void aBudgetCountsNeitherTheHostsDataNorItsGarbage() {
        heap.live = 3000;
        heap.garbage = 3000;
        assertThat(growUntilRefused(new MemoryWatch(heap, 1000, 1), 2)).isBetween(1000L, 1200L);
    }

    @Test
    void whatOtherThreadsAllocateCostsSmallWorkNoCollection() {
        MemoryWatch watch = new MemoryWatch(heap, 1000, 1);
        heap.live += 5000;
        heap.allocate(10, 10);
        assertThat(watch.hasRoomFor(0)).isTrue();
        assertThat(heap.requests).isZero();
    }

    @Test
    void whereRequestsAreIgnoredTheJvmsOwnCollectionsDecide() {
        heap.obeys = false;
        assertThat(growUntilRefused(new MemoryWatch(heap, MemoryWatch.NO_BUDGET, 1), 3))
                .isBetween(7500L, 9500L);
    }

    /** Collects by itself when it is full. An allocation takes one tick, and a collection three. */
    private static final class FakeHeap implements Heap {
        long live;
        long garbage;
        boolean obeys = true;
        int requests;
        private long allocated;
        private long ticks;

        void allocate(long kept, long dropped) {
            if (used() + kept + dropped > capacity()) {
                garbage = 0;
            }
            live += kept;
            garbage += dropped;
            allocated += kept + dropped;
            ticks++;
            assertThat(used()).as("the heap overflows").isLessThanOrEqualTo(capacity());
        }

        @Override
        public long capacity() {
            return 10_000;
        }

        @Override
        public long used() {
            return live + garbage;
        }

        @Override
        public boolean collect() {
            requests++;
            if (obeys) {
                garbage = 0;
                ticks += 3;
            }
            return obeys;
        }

        @Override
        public long allocatedByThread() {
            return allocated;
        }

        @Override
        public long nanoTime() {
            return ticks;
        }
    }
}
