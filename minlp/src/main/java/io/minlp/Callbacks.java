package io.minlp;

import io.minlp.internal.answer.Answer;
import io.minlp.internal.answer.SolveLog;
import io.minlp.internal.lp.LinearRow;
import io.minlp.internal.solve.Carryover;
import io.minlp.internal.solve.LazyRows;
import io.minlp.internal.solve.Monitor;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Carries what happens in one solve to the listener, the log and the lazy constraints of its options. */
final class Callbacks implements Monitor, LazyRows.Source {
    private final ModelSnapshot snapshot;
    private final Options options;
    private final @Nullable Carryover carryover;
    private final @Nullable LazyRows lazy;
    private final @Nullable SolveLog log;
    private final AtomicBoolean stopped = new AtomicBoolean();
    private double @Nullable [] incumbent;

    /** The best objective that the listener has heard of. */
    private double heard = Double.NaN;

    Callbacks(ModelSnapshot snapshot, Options options, @Nullable Carryover carryover) {
        this.snapshot = snapshot;
        this.options = options;
        this.carryover = carryover;
        lazy = options.lazyConstraints() == null ? null : new LazyRows(this, options.feasibilityTolerance());
        Consumer<? super String> sink = options.log();
        log = sink == null ? null : new SolveLog(sink::accept);
        if (log != null) {
            log.begin("minlp", snapshot.problem);
        }
    }

    /** Closes the log. */
    Result finish(Answer answer) {
        Result result =
                new Result(snapshot, answer, lazy != null && !lazy.from(0).isEmpty());
        if (log != null) {
            log.finish(answer);
            log.note(result.toString());
        }
        return result;
    }

    @Override
    public boolean isCancelled() {
        return stopped.get() || options.isCancelled();
    }

    @Override
    public void note(String text) {
        if (log != null) {
            log.note(text);
        }
    }

    @Override
    public void incumbent(double[] point) {
        incumbent = point;
    }

    @Override
    public void progress(double seconds, long iterations, long nodes, double bound, double best) {
        if (log != null) {
            log.progress(seconds, iterations, nodes, bound, best);
        }
        Consumer<? super Progress> listener = options.listener();
        double sense = snapshot.problem.objective().maximize() ? -1 : 1;
        boolean isNew = Double.isFinite(best) && !(sense * best >= sense * heard);
        heard = isNew ? best : heard;
        if (listener != null) {
            listener.accept(new Progress(
                    new Answer.Sample(seconds, bound, best), iterations, nodes, stopped, snapshot, incumbent, isNew));
        }
    }

    @Override
    public @Nullable LazyRows lazyRows() {
        return lazy;
    }

    @Override
    public void separate(double[] point, List<LinearRow> rowsOut) {
        Candidate candidate = new Candidate(snapshot, point);
        Objects.requireNonNull(options.lazyConstraints()).accept(candidate);
        rowsOut.addAll(candidate.close());
    }

    @Override
    public @Nullable Carryover carryover() {
        return carryover;
    }
}
