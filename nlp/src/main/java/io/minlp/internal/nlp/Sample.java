package io.minlp.internal.nlp;

/**
 * One evaluation of a function.
 *
 * @param level the height of the linearisation at the point: the value, or less where the slope was taken nearby
 * @param slope over the oracle's columns
 * @param freeSlope over the free ones among them
 */
record Sample(double value, double level, double[] slope, double[] freeSlope) {}
