package io.minlp.internal.nlp;

/** A point of a reduced program inside every domain, with a sample of each constraint and then of the objective. */
record Iterate(double[] point, Sample[] samples) {
    double value(int function) {
        return samples[function].value();
    }

    double largestViolation() {
        double largest = 0;
        for (int i = 0; i < samples.length - 1; i++) {
            largest = Math.max(largest, value(i));
        }
        return largest;
    }

    double summedViolation() {
        double sum = 0;
        for (int i = 0; i < samples.length - 1; i++) {
            sum += Math.max(0, value(i));
        }
        return sum;
    }
}
