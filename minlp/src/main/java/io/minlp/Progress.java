package io.minlp;

import io.minlp.internal.answer.Answer;
import io.minlp.internal.answer.Text;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/**
 * The state of a running solve, in the model's own sense.
 *
 * @see Options#withListener(Consumer)
 */
public final class Progress {
    private final Answer.Sample sample;
    private final long iterations;
    private final long nodes;
    private final AtomicBoolean stopped;
    private final ModelSnapshot snapshot;
    private final double @Nullable [] point;
    private final boolean newPoint;

    Progress(
            Answer.Sample sample,
            long iterations,
            long nodes,
            AtomicBoolean stopped,
            ModelSnapshot snapshot,
            double @Nullable [] point,
            boolean newPoint) {
        this.snapshot = snapshot;
        this.point = point;
        this.newPoint = newPoint;
        this.sample = sample;
        this.iterations = iterations;
        this.nodes = nodes;
        this.stopped = stopped;
    }

    /** {@return the time since the solve began} */
    public Duration elapsed() {
        return Duration.ofNanos(Math.round(sample.seconds() * 1e9));
    }

    /** {@return how many subproblems with fixed integers have been solved} */
    public long iterations() {
        return iterations;
    }

    /** {@return how many branch-and-bound nodes have been solved} */
    public long nodes() {
        return nodes;
    }

    /** {@return whether a feasible point has been found} */
    public boolean hasPoint() {
        return Double.isFinite(sample.incumbent());
    }

    /**
     * {@return the objective of the incumbent, the best solution so far}
     *
     * @throws IllegalStateException if there is no point yet
     */
    public double objective() {
        point();
        return sample.incumbent();
    }

    /** {@return whether the incumbent is better than in all earlier calls of the listener} */
    public boolean hasNewPoint() {
        return newPoint;
    }

    /**
     * {@return the value of a variable or an expression at the incumbent}
     *
     * @param expression over the model's variables
     * @throws IllegalStateException if there is no point yet
     */
    public double value(Expression expression) {
        return snapshot.value(expression, point());
    }

    /**
     * {@return the values of variables or expressions at the incumbent, in their order}
     *
     * @param expressions over the model's variables
     * @throws IllegalStateException if there is no point yet
     */
    public double[] values(Expression... expressions) {
        return snapshot.values(expressions, point());
    }

    private double[] point() {
        if (point == null || !hasPoint()) {
            throw new IllegalStateException("No feasible point has been found yet");
        }
        return point;
    }

    /** {@return the value that no feasible point can beat, which is infinite until one is proven} */
    public double bound() {
        return sample.bound();
    }

    /** {@return the relative gap, which is infinite without a point or a finite bound} */
    public double gap() {
        return Answer.gap(sample.bound(), sample.incumbent());
    }

    /** Ends the solve soon, as {@link Status#INTERRUPTED} unless it ends otherwise first. Any thread may call this. */
    public void stop() {
        stopped.set(true);
    }

    /** {@return a line for a log, whose form may change} */
    @Override
    public String toString() {
        return Text.seconds(sample.seconds()) + ", " + Text.count(nodes, "node") + ", bound " + Text.number(bound())
                + ", incumbent " + Text.number(sample.incumbent()) + ", gap " + Text.percent(gap());
    }
}
