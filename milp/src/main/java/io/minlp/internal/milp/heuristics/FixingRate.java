package io.minlp.internal.milp.heuristics;

/** The share of the integers that a neighbourhood fixes. It falls while searches are complete, and rises otherwise. */
final class FixingRate {
    private double rate;
    private double step = 0.12;

    FixingRate(double first) {
        rate = first;
    }

    double value() {
        return rate;
    }

    void adapt(boolean searchWasComplete) {
        rate = Math.max(0.2, Math.min(0.95, rate + (searchWasComplete ? -step : step)));
        step = Math.max(0.04, 0.85 * step);
    }
}
